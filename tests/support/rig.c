#include "tests/support/rig.h"

#include "host/lib/handle.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>

const char *const rig_wirings[5] = {"4bit", "8bit", "4bit-rw", "8bit-rw", "backpack"};

static struct rig the_rig;
static bool is_running;
static char first_report[512];

int usb_link_open(void)
{
    static int last_link;

    return is_running ? ++last_link : -1;
}

void usb_link_call(int link, struct usb_call *call)
{
    call->result = USB_ERROR_NO_DEVICE;
    if (is_running && the_rig.before_usb_call)
        the_rig.before_usb_call(&the_rig);
    if (is_running)
        usb_bus_call(&the_rig.bus, link, call);
    if (is_running && the_rig.after_usb_call)
        the_rig.after_usb_call(&the_rig, call);
}

void usb_link_close(int link)
{
    usb_bus_drop_link(&the_rig.bus, link);
}

void rig_check(const struct icelcd *lcd, enum icelcd_status status, const char *file, int line)
{
    if (status != ICELCD_OK) {
        print_error("status %d: %s\n", status, icelcd_message(lcd));
        _fail(file, line);
    }
}

static void keep_first_report(void *context, const char *line)
{
    (void)context;
    if (!first_report[0] && !the_rig.board.verdict.is_excusing)
        snprintf(first_report, sizeof first_report, "%s", line);
}

struct icelcd *rig_new_handle(const struct rig *rig)
{
    struct icelcd *lcd = icelcd_new();
    char name[32], value[96];
    int used_bytes = 0;

    for (enum sim_setting at = 0; at < SIM_OSC_KHZ; at++)
        if (rig->setup.given[at])
            rig_check(lcd, icelcd_set(lcd, spec_option(at) + strlen("--"), rig->setup.given[at]),
                      __FILE__, __LINE__);
    for (const char *text = rig->options.settings;
         text && sscanf(text, " %31[^=]=%95s%n", name, value, &used_bytes) == 2; text += used_bytes)
        rig_check(lcd, icelcd_set(lcd, name, value), __FILE__, __LINE__);
    return lcd;
}

static void power_off(void)
{
    if (is_running) {
        icelcd_free(the_rig.lcd);
        board_free(&the_rig.board);
    }
    is_running = false;
}

struct rig *rig_power_on(struct rig_options options)
{
    struct rig *rig = &the_rig;

    power_off(); /* a test that failed has left its board on */
    *rig = (struct rig){
        .options = options,
        .setup = {.given = {options.module, options.wiring, options.size, options.rom,
                            options.backpack, options.i2c_khz}},
        .display = &rig->board.wiring.model,
        .model = rig->board.wiring.model.halves,
    };
    assert_true(sim_setup_finish(&rig->setup));
    rig->setup.spec.policy.is_strict = true;
    if (options.model_khz)
        rig->setup.spec.osc_khz[0] = options.model_khz;
    rig->setup.spec.osc_khz[1] =
        options.model2_khz ? options.model2_khz : rig->setup.spec.osc_khz[0];
    assert_true(board_init(&rig->board, &rig->setup.spec, options.seed + 1, NULL));
    rig->board.verdict.on_report = keep_first_report;
    first_report[0] = '\0';
    usb_bus_init(&rig->bus, &rig->board);
    is_running = true;
    rig->lcd = rig_new_handle(rig);
    return rig;
}

struct rig *rig_start(struct rig_options options)
{
    struct rig *rig = rig_power_on(options);

    usb_bus_run_until(&rig->bus, BOARD_WARM_UP_PS);
    rig_ok(rig, icelcd_open(rig->lcd));
    rig_ok(rig, icelcd_wait(rig->lcd));
    return rig;
}

void rig_stop(struct rig *rig)
{
    const struct verdict verdict = rig->board.verdict;

    power_off();
    if (verdict.violations || verdict.notes)
        fail_msg("%s: %s", spec_text(&rig->setup.spec, (char[SPEC_TEXT_BYTES]){0}), first_report);
}

void rig_show(struct rig *rig)
{
    rig_ok(rig, icelcd_send(rig->lcd));
    rig_ok(rig, icelcd_wait(rig->lcd));
}

void rig_run_ms(struct rig *rig, uint32_t run_ms)
{
    usb_bus_run_until(&rig->bus, rig->board.now_ps + run_ms * PS_PER_MS);
}

void rig_inject_in_half(struct rig *rig, int half, enum fault_kind kind, uint32_t argument)
{
    struct fault fault = fault_at(kind, argument, rig->board.now_ps);

    fault.half = (uint8_t)half;
    assert_true(board_add_fault(&rig->board, fault));
    usb_bus_run_until(&rig->bus, rig->board.now_ps + PS_PER_US);
}

void rig_inject(struct rig *rig, enum fault_kind kind, uint32_t argument)
{
    rig_inject_in_half(rig, 0, kind, argument);
}

void rig_press(struct rig *rig, enum key key, uint32_t delay_ms)
{
    const uint64_t start_ps = rig->board.now_ps + delay_ms * PS_PER_MS;

    assert_true(keys_add(&rig->board.keys, (struct key_press){key, start_ps, KEYS_USUAL_HOLD_PS}));
}

struct icelcd_report rig_report(struct rig *rig)
{
    struct icelcd_report report;

    rig_ok(rig, icelcd_query(rig->lcd, &report, sizeof report));
    return report;
}

const char *rig_screen(const struct rig *rig)
{
    static char text[LCD_TEXT_BYTES];
    char *end = text;

    for (const char *from = model_text(rig->display, text); *from; from++) {
        while (*from == '\n' && end > text && end[-1] == ' ')
            end--;
        *end++ = *from;
    }
    *end = '\0';
    return text;
}

/* A WS0010's lines are too long to shift, so the library rotates their first 40 cells itself. */
static uint8_t address_of(const struct rig *rig, const struct frame *frame, size_t index)
{
    const struct geometry *geometry = &rig->lcd->drawing.geometry;
    const size_t line_cells = (size_t)geometry_line_cells(geometry);
    const size_t rotation = rig->model->controller.is_ws0010 ? frame->modes.shift_left_cells : 0;

    return geometry_address(geometry, index / line_cells * line_cells +
                                          (index + line_cells - rotation) % line_cells);
}

/* The frame with its codes and glyphs replaced by those that the controllers hold. */
static struct frame read_ram(const struct rig *rig, struct frame frame)
{
    const size_t halves = (size_t)rig->setup.spec.size.halves;

    for (size_t index = 0; index < halves * DDRAM_CELLS; index++)
        frame.codes[index] =
            rig->model[index / DDRAM_CELLS].controller.ddram[address_of(rig, &frame, index)];
    for (size_t slot = 0; slot < halves * ICELCD_GLYPH_SLOTS; slot++) {
        const uint8_t *cgram = rig->model[slot / ICELCD_GLYPH_SLOTS].controller.cgram;

        frame.glyphs[slot] =
            dots_from_rows(&cgram[slot % ICELCD_GLYPH_SLOTS * ICELCD_CELL_HEIGHT_DOTS]);
    }
    return frame;
}

struct frame rig_glass(const struct rig *rig)
{
    struct frame blank = {.modes = rig_sent(rig)->modes};

    memset(blank.codes, ' ', sizeof blank.codes);
    return read_ram(rig, blank);
}

bool rig_holds_ram(const struct rig *rig, const struct frame *frame)
{
    const struct frame held = read_ram(rig, *frame);

    return memcmp(held.codes, frame->codes, sizeof held.codes) == 0 &&
           memcmp(held.glyphs, frame->glyphs, sizeof held.glyphs) == 0;
}

static bool half_is_set_up(const struct rig *rig, const struct lcd *half)
{
    const struct lcd_controller *controller = &half->controller;
    const struct model_spec *spec = &rig->setup.spec;
    const bool has_eight_lines =
        spec->wiring == SIM_WIRING_8BIT || spec->wiring == SIM_WIRING_8BIT_RW;

    return half->is_powered && !half->awaits_low_nibble &&
           controller->eight_bits == has_eight_lines &&
           controller->two_lines == rig->lcd->drawing.geometry.two_line && !controller->tall_font &&
           controller->increments && !controller->shifts_on_write && !controller->is_graphic &&
           !controller->converter_is_off &&
           (spec->rom < ROM_WS0010_0 ||
            lcd_glass_rom(rig->display->glass, controller) == spec->rom);
}

static bool half_holds_modes(const struct rig *rig, const struct frame *frame, int half)
{
    const struct lcd_controller *controller = &rig->model[half].controller;
    const struct modes *modes = &frame->modes;
    const bool has_cursor = modes->cursor_index / DDRAM_CELLS == half;
    const bool cursor_is_placed =
        !controller->in_cgram && controller->address == address_of(rig, frame, modes->cursor_index);

    return controller->display_on == modes->display_on &&
           controller->cursor_on == (has_cursor && modes->underline) &&
           controller->blink_on == (has_cursor && modes->blink) &&
           controller->shift == (controller->is_ws0010 ? 0 : modes->shift_left_cells) &&
           (cursor_is_placed || !(controller->cursor_on || controller->blink_on));
}

bool rig_holds_state(const struct rig *rig, const struct frame *frame)
{
    for (int half = 0; half < rig->setup.spec.size.halves; half++)
        if (!half_is_set_up(rig, &rig->model[half]) || !half_holds_modes(rig, frame, half))
            return false;
    return rig_holds_ram(rig, frame);
}

const struct frame *rig_sent(const struct rig *rig)
{
    return &rig->lcd->sent;
}

void rig_put_codes(struct rig *rig, const uint8_t *codes)
{
    const int second_half_address = 0x80;

    rig_ok(rig, icelcd_put_ddram(rig->lcd, 0, codes, DDRAM_CELLS));
    if (rig->setup.spec.size.halves > 1)
        rig_ok(rig,
               icelcd_put_ddram(rig->lcd, second_half_address, codes + DDRAM_CELLS, DDRAM_CELLS));
}

void rig_draw_random(struct rig *rig, uint64_t *seed)
{
    const struct frame *before = rig_sent(rig);
    uint8_t codes[GEOMETRY_MAX_CELLS];

    for (size_t index = 0; index < geometry_cells(&rig->lcd->drawing.geometry); index++)
        codes[index] = (uint8_t)(before->codes[index] ^ (1 + random_below(seed, 255)));
    rig_put_codes(rig, codes);
    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++) {
        uint8_t rows[ICELCD_CELL_HEIGHT_DOTS];

        dots_to_rows(before->glyphs[slot], rows);
        for (size_t row = 0; row < sizeof rows; row++)
            rows[row] ^= (uint8_t)(1 + random_below(seed, 31));
        rig_ok(rig, icelcd_define_glyph(rig->lcd, slot, rows));
    }
}

struct rig *rig_start_with_picture(struct rig_options options)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start(options);

    rig_draw_random(rig, &seed);
    rig_show(rig);
    return rig;
}
