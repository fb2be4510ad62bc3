#include "sim/model/model.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* By then the engine has waited for power, and written the whole greeting. */
#define GREETING_PS (99 * PS_PER_MS)

static void keep_violation(void *context, const struct lcd_violation *violation)
{
    struct icelcd_model *model = context;
    const uint64_t earlier = model->findings.counts[violation->severity];

    if (violation->severity != LCD_ALLOWED && earlier < ICELCD_MODEL_KEPT_VIOLATIONS)
        model->kept[violation->severity][earlier] = *violation;
    lcd_findings_add(&model->findings, violation);
    if (model->on_violation)
        model->on_violation(model->context, violation);
}

static void pass_operation_on(void *context, const struct lcd_operation *operation)
{
    const struct icelcd_model *model = context;

    if (model->on_operation)
        model->on_operation(model->context, operation);
}

static struct lcd_pins pins_of_half(struct lcd_pins pins, int half)
{
    pins.e = half ? pins.e2 : pins.e;
    return pins;
}

void model_init(struct icelcd_model *model, const struct model_spec *spec, uint64_t seed,
                struct lcd_pins pins)
{
    memset(model, 0, sizeof *model);
    model->spec = *spec;
    model->limits = spec_limits(spec);
    model->glass = (struct lcd_glass){&model->spec.size, spec->rom};
    model->monitor = &model->halves[0].monitor;
    lcd_backpack_init(&model->backpack, spec->i2c_address, model->monitor);
    model->backpack.layout = spec->layout;
    model->backpack.is_fast = spec->i2c_is_fast || spec->layout.is_mcp23008;
    if (spec->size.halves > 1)
        lcd_layout_rewire_for_e2(&model->backpack.layout);
    if (spec->wiring == SIM_WIRING_BACKPACK)
        pins = lcd_backpack_pins(&model->backpack);
    for (int half = 0; half < spec->size.halves; half++) {
        struct lcd *lcd = &model->halves[half];

        lcd_init(lcd, &model->limits, spec->osc_khz[half], half ? ~seed : seed,
                 pins_of_half(pins, half));
        if (spec->start_state.is_given)
            lcd_start_warm(lcd, (int)spec->start_state.value);
        lcd->first_half = half ? &model->halves[0] : NULL;
        lcd->on_operation = pass_operation_on;
        lcd->context = model;
    }
    model->monitor->policy = spec->policy;
    model->monitor->on_violation = keep_violation;
    model->monitor->context = model;
}

void model_scan_until(struct icelcd_model *model, uint64_t now_ps)
{
    if (model->crystal)
        lcd_crystal_scan_until(model->crystal, model->glass, model->halves, now_ps);
}

/* As a read of one half begins, the other must have let go of the data lines. */
static void check_change_of_half(struct icelcd_model *model, int half, uint64_t now_ps)
{
    const struct lcd_strobe *own = &model->halves[half].strobe;
    const struct lcd_strobe *other = &model->halves[!half].strobe;

    if (own->rw && other->rw)
        lcd_monitor_since(model->monitor, LCD_RULE_BOTH_HALVES,
                          other->fall_ps == PS_NEVER ? now_ps : other->fall_ps, now_ps,
                          LCD_RELEASE_PS);
}

void model_set_pins(struct icelcd_model *model, uint64_t now_ps, struct lcd_pins pins)
{
    model->now_ps = now_ps;
    model_scan_until(model, now_ps);
    if (model->spec.size.halves == 1) {
        lcd_set_pins(&model->halves[0], now_ps, pins);
        return;
    }
    for (int half = 0; half < LCD_MOST_HALVES; half++) {
        const struct lcd_pins own = pins_of_half(pins, half);
        const bool e_rises = own.e && !model->halves[half].pins.e;

        model->monitor->half = (uint8_t)half;
        lcd_set_pins(&model->halves[half], now_ps, own);
        if (e_rises)
            check_change_of_half(model, half, now_ps);
    }
    model->monitor->half = 0;
}

struct lcd_output model_output_at(const struct icelcd_model *model, uint64_t now_ps)
{
    const struct lcd_output first = lcd_output_at(&model->halves[0], now_ps);
    const struct lcd_output second = lcd_output_at(&model->halves[1], now_ps);

    return (struct lcd_output){first.data & second.data, first.driven | second.driven};
}

uint64_t model_next_output_ps(const struct icelcd_model *model, uint64_t now_ps)
{
    const uint64_t first_ps = lcd_next_output_ps(&model->halves[0], now_ps);
    const uint64_t second_ps = lcd_next_output_ps(&model->halves[1], now_ps);

    return first_ps < second_ps ? first_ps : second_ps;
}

void model_see_read(struct icelcd_model *model, uint8_t data)
{
    for (int half = 0; half < model->spec.size.halves; half++)
        if (model->halves[half].pins.e)
            lcd_see_read(&model->halves[half], data);
}

/* Levels given at time 0 are not edges. */
void model_set_i2c(struct icelcd_model *model, uint64_t now_ps, bool scl, bool sda)
{
    struct lcd_backpack *backpack = &model->backpack;
    const uint64_t earlier_reads = backpack->port_reads;

    model->now_ps = now_ps;
    if (!model->halves[0].is_powered)
        return;
    if (now_ps == 0) {
        backpack->scl = scl;
        backpack->sda = sda;
        return;
    }
    lcd_backpack_hear(backpack, model_output_at(model, now_ps).data);
    /* The backpack's answer may change SDA again. */
    for (int round = 0; round < 2; round++)
        if (lcd_backpack_set_lines(backpack, now_ps, scl, sda && !backpack->pulls_sda))
            model_set_pins(model, now_ps, lcd_backpack_pins(backpack));
    if (backpack->port_reads > earlier_reads)
        model_see_read(model, backpack->read_data);
}

bool model_fail(struct icelcd_model *model, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(model->message, sizeof model->message, format, arguments);
    va_end(arguments);
    return false;
}

void model_allow_greeting(struct icelcd_model *model, uint64_t now_ps)
{
    if (model->spec.datasheet->is_ws0010)
        model->halves[0].haste_excused_until_ps = now_ps + GREETING_PS;
}

const char *model_text(const struct icelcd_model *model, char text[LCD_TEXT_BYTES])
{
    *text = '\0';
    for (int half = 0; half < model->spec.size.halves; half++)
        lcd_glass_text(model->glass, &model->halves[half].controller, text + strlen(text));
    return text;
}
