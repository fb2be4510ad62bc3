#include "sim/board/wiring.h"

#include "sim/board/fpga.h"

#define STEADY_LIGHT_PS (500 * PS_PER_US)

/* Weak pull-ups everywhere, against the resistors that hold E and the backlight low. */
const uint32_t wiring_floating_pins = FPGA_RS | FPGA_RW | FPGA_DIR;

static bool has_translator(const struct wiring *wiring)
{
    return wiring->kind == SIM_WIRING_4BIT_RW || wiring->kind == SIM_WIRING_8BIT_RW;
}

static uint8_t wired_lines(const struct wiring *wiring)
{
    return wiring->kind == SIM_WIRING_8BIT || wiring->kind == SIM_WIRING_8BIT_RW ? 0xFF : 0xF0;
}

static uint8_t with_faults(const struct wire_faults *faults, uint8_t levels)
{
    if ((levels & faults->bridged) != faults->bridged)
        levels &= (uint8_t)~faults->bridged;
    return (uint8_t)((levels | faults->stuck_high) & ~faults->stuck_low);
}

static struct lcd_pins fpga_source_pins(const struct wiring *wiring)
{
    const uint32_t pins = wiring->fpga_pins;
    const uint8_t fpga_driven = (uint8_t)(pins >> FPGA_DB_DRIVEN_SHIFT);
    uint8_t driven = fpga_driven;

    if (has_translator(wiring))
        driven = pins & FPGA_DIR ? 0xFF : 0;
    return (struct lcd_pins){
        .e = pins & FPGA_E,
        .e2 = pins & FPGA_E2,
        .rs = pins & FPGA_RS,
        .rw = has_translator(wiring) && pins & FPGA_RW,
        .data = (uint8_t)(pins | (uint8_t)~fpga_driven),
        .driven = driven & wired_lines(wiring),
    };
}

static struct lcd_pins faulty_pins(struct wiring *wiring)
{
    struct wire_faults *faults = &wiring->faults;
    struct lcd_pins pins = wiring->kind == SIM_WIRING_BACKPACK
                               ? lcd_backpack_pins(&wiring->model.backpack)
                               : fpga_source_pins(wiring);
    const uint8_t strobes = (uint8_t)(pins.e | pins.e2 << 1);
    const uint8_t struck = strobes & (uint8_t)~wiring->source_strobes & faults->swallowed_next;

    wiring->swallowed = (wiring->swallowed & strobes) | struck;
    wiring->source_strobes = strobes;
    faults->swallowed_next ^= struck;

    const uint8_t levels = (strobes ^ wiring->swallowed) | faults->held_high;

    pins.e = levels & 1;
    pins.e2 = levels >> 1;
    pins.data = with_faults(faults, pins.data | (uint8_t)~pins.driven);
    pins.driven |= (uint8_t)~pins.data;
    return pins;
}

static uint8_t data_lines(const struct wiring *wiring, uint64_t now_ps)
{
    if (wiring->kind == SIM_WIRING_BACKPACK || !model_is_being_read(&wiring->model, now_ps))
        return wiring->lcd_pins.data;
    return with_faults(&wiring->faults,
                       wiring->lcd_pins.data & model_output_at(&wiring->model, now_ps).data);
}

static uint32_t traced_levels(const struct wiring *wiring, uint8_t data)
{
    struct lcd_pins pins = wiring->lcd_pins;

    pins.data = data;
    return trace_levels(pins, wiring->scl, wiring->sda);
}

void wiring_init(struct wiring *wiring, const struct model_spec *spec, uint64_t seed,
                 struct verdict *verdict, FILE *trace_file)
{
    *wiring = (struct wiring){
        .kind = spec->wiring,
        .verdict = verdict,
        .fpga_pins = wiring_floating_pins,
        .scl = true,
        .sda = true,
    };
    model_init(&wiring->model, spec, seed, fpga_source_pins(wiring));
    wiring->lcd_pins = faulty_pins(wiring);
    trace_begin(&wiring->trace, trace_file, "icelcd-sim", spec,
                traced_levels(wiring, wiring->lcd_pins.data));
}

/* The backpack answers a change of the lines, which may change SDA again. */
static void settle_i2c(struct wiring *wiring, uint64_t now_ps)
{
    for (unsigned round = 0; round < 2; round++) {
        const bool scl = !(wiring->fpga_pins & FPGA_SCL_LOW);
        const bool sda = !(wiring->fpga_pins & FPGA_SDA_LOW) && !wiring->model.backpack.pulls_sda;

        if (wiring->model.halves[0].is_powered && (scl != wiring->scl || sda != wiring->sda))
            lcd_backpack_set_lines(&wiring->model.backpack, now_ps, scl, sda);
        wiring->scl = scl;
        wiring->sda = sda;
    }
}

static void check_translator(struct wiring *wiring, uint64_t now_ps)
{
    const bool is_contending =
        !(wiring->fpga_pins & FPGA_DIR) && (uint8_t)(wiring->fpga_pins >> FPGA_DB_DRIVEN_SHIFT);

    if (is_contending && !wiring->is_contending)
        verdict_misconduct(wiring->verdict, now_ps, "the FPGA drives against the translator");
    wiring->is_contending = is_contending;
}

void wiring_update(struct wiring *wiring, uint64_t now_ps)
{
    if (wiring->kind == SIM_WIRING_BACKPACK)
        settle_i2c(wiring, now_ps);
    if (has_translator(wiring))
        check_translator(wiring, now_ps);

    const struct lcd_pins pins = faulty_pins(wiring);
    const struct lcd_pins *before = &wiring->lcd_pins;

    if (pins.e != before->e || pins.e2 != before->e2 || pins.rs != before->rs ||
        pins.rw != before->rw || pins.data != before->data || pins.driven != before->driven) {
        wiring->lcd_pins = pins;
        model_set_pins(&wiring->model, now_ps, pins);
    }
    if (wiring->trace.file)
        trace_set(&wiring->trace, now_ps, traced_levels(wiring, data_lines(wiring, now_ps)));
}

void wiring_set_fpga_pins(struct wiring *wiring, uint64_t now_ps, uint32_t fpga_pins)
{
    const uint32_t changed = wiring->fpga_pins ^ fpga_pins;

    wiring->fpga_pins = fpga_pins;
    if (changed & FPGA_BACKLIGHT) {
        *(fpga_pins & FPGA_BACKLIGHT ? &wiring->light_off_ps : &wiring->light_on_ps) =
            now_ps - wiring->light_changed_ps;
        wiring->light_changed_ps = now_ps;
    }
    if (changed & fpga_pins & FPGA_WRONGLY_HIGH)
        verdict_misconduct(wiring->verdict, now_ps, "the FPGA drives SCL or SDA high");
    if (changed & ~(uint32_t)(FPGA_BACKLIGHT | FPGA_MISO | FPGA_MISO_DRIVEN))
        wiring_update(wiring, now_ps);
}

void wiring_set_power(struct wiring *wiring, uint64_t now_ps, bool is_on)
{
    icelcd_model_set_power(&wiring->model, now_ps, false);
    wiring_update(wiring, now_ps);
    if (is_on) {
        wiring->scl = wiring->sda = true;
        icelcd_model_set_power(&wiring->model, now_ps, true);
    }
}

uint32_t wiring_fpga_inputs(struct wiring *wiring, uint64_t now_ps)
{
    uint8_t levels = 0xFF;

    if (has_translator(wiring) && !(wiring->fpga_pins & FPGA_DIR)) {
        const uint8_t lines = data_lines(wiring, now_ps);

        levels = lines | (uint8_t)~wired_lines(wiring);
        if (wiring->trace.file)
            trace_set(&wiring->trace, now_ps, traced_levels(wiring, lines));
    }
    return levels | (wiring->sda && !(wiring->fpga_pins & FPGA_SDA_LOW) ? FPGA_IN_SDA : 0U);
}

uint8_t wiring_backlight(const struct wiring *wiring, uint64_t now_ps)
{
    const uint64_t period_ps = wiring->light_on_ps + wiring->light_off_ps;

    if (!wiring->model.halves[0].is_powered)
        return 0;
    if (wiring->kind == SIM_WIRING_BACKPACK)
        return lcd_backpack_is_lit(&wiring->model.backpack) ? UINT8_MAX : 0;
    if (now_ps - wiring->light_changed_ps > STEADY_LIGHT_PS || period_ps > STEADY_LIGHT_PS ||
        !period_ps)
        return wiring->fpga_pins & FPGA_BACKLIGHT ? UINT8_MAX : 0;
    return (uint8_t)((wiring->light_on_ps * UINT8_MAX + period_ps / 2) / period_ps);
}
