#include "sim/board/injection.h"

#include <string.h>

enum { CORRUPTED_CELLS = 8, CORRUPTED_GLYPH_ROWS = 4 };

/* One byte in each stretch of the RAM, so that none is hit twice. */
static void corrupt_ram(const struct injection *injection, struct lcd_controller *controller)
{
    const unsigned line_cells = controller->two_lines ? LCD_MOST_COLUMNS / 2 : LCD_MOST_COLUMNS;

    for (unsigned stretch = 0; stretch < CORRUPTED_CELLS; stretch++) {
        const unsigned cell = stretch * 10 + injection->random(injection->context) % 10;

        controller->ddram[cell / line_cells * LCD_SECOND_LINE + cell % line_cells] ^=
            (uint8_t)(1 + injection->random(injection->context) % 255);
    }
    for (unsigned stretch = 0; stretch < CORRUPTED_GLYPH_ROWS; stretch++)
        controller->cgram[stretch * 16 + injection->random(injection->context) % 16] ^=
            (uint8_t)(1 + injection->random(injection->context) % 31);
}

static void set_mask(uint8_t *mask, uint32_t lines, bool is_set)
{
    *mask = (uint8_t)(is_set ? *mask | lines : *mask & ~lines);
}

static void apply(const struct injection *injection, uint64_t now_ps, const struct fault *fault,
                  bool is_on)
{
    struct wiring *wiring = injection->wiring;
    struct lcd *lcd = &wiring->model.halves[fault->half];

    model_scan_until(&wiring->model, now_ps);
    switch (fault->kind) {
    case FAULT_STRAY_STROBE:
        set_mask(&wiring->faults.held_high, 1U << fault->half, is_on);
        break;
    case FAULT_LOST_STROBE:
        set_mask(&wiring->faults.swallowed_next, 1U << fault->half, is_on);
        break;
    case FAULT_INSTRUCTION:
        wiring->model.monitor->half = fault->half;
        if (is_on)
            lcd_inject_instruction(lcd, now_ps, (uint8_t)fault->argument);
        wiring->model.monitor->half = 0;
        break;
    case FAULT_CORRUPT_RAM:
        if (is_on)
            corrupt_ram(injection, &lcd->controller);
        break;
    case FAULT_STUCK_BUSY:
        lcd->busy_flag_is_stuck = is_on;
        break;
    case FAULT_STUCK_LOW:
        set_mask(&wiring->faults.stuck_low, fault->argument, is_on);
        break;
    case FAULT_STUCK_HIGH:
        set_mask(&wiring->faults.stuck_high, fault->argument, is_on);
        break;
    case FAULT_BRIDGE:
        set_mask(&wiring->faults.bridged, fault->argument, is_on);
        break;
    default:
        injection->strike_board(injection->context, fault, is_on);
    }
    wiring_update(wiring, now_ps);
}

/* The other faults give the engine no reason to break a datasheet's rule. */
static bool excuses_violations(enum fault_kind kind)
{
    return kind != FAULT_SPI_NOISE && kind != FAULT_CORRUPT_RAM && kind != FAULT_STUCK_BUSY;
}

/* Returns the time of the fault's next change, or 0 once it is over. */
static uint64_t advance(const struct injection *injection, uint64_t now_ps,
                        struct scheduled_fault *entry)
{
    struct fault *fault = &entry->fault;

    if (!entry->has_begun) {
        if (fault->start_ps > now_ps)
            return fault->start_ps;
        entry->has_begun = true;
        fault->start_ps = now_ps;
        if (excuses_violations(fault->kind))
            verdict_begin_fault(injection->wiring->verdict);
        apply(injection, now_ps, fault, true);
    }
    if (fault->length_ps == PS_NEVER)
        return PS_NEVER;
    if (fault->start_ps + fault->length_ps > now_ps)
        return fault->start_ps + fault->length_ps;
    /* A strobe that goes missing is soon followed by more, so looking now and then will do. */
    if (fault->kind == FAULT_LOST_STROBE &&
        injection->wiring->faults.swallowed_next >> fault->half & 1)
        return now_ps + 20 * PS_PER_US;
    apply(injection, now_ps, fault, false);
    if (excuses_violations(fault->kind))
        verdict_end_fault(injection->wiring->verdict);
    return 0;
}

uint64_t injection_run(struct injection *injection, uint64_t now_ps)
{
    uint64_t next_ps = PS_NEVER;

    for (size_t at = 0; at < injection->count;) {
        const uint64_t change_ps = advance(injection, now_ps, &injection->faults[at]);

        if (change_ps) {
            next_ps = change_ps < next_ps ? change_ps : next_ps;
            at++;
        } else {
            memmove(&injection->faults[at], &injection->faults[at + 1],
                    (--injection->count - at) * sizeof *injection->faults);
        }
    }
    return next_ps;
}
