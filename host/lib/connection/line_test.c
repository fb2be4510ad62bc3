/*
 * Finds a faulty data line from status reads alone, since with one the controller may not even
 * have its bus width right. Data writes walk the address counter whatever their value, and the
 * busy flag is high just after each, so every sound line takes both levels and no two agree always.
 */
#include "host/lib/connection/connect.h"
#include "host/lib/link/registers.h"
#include "host/lib/settings/timing.h"

#include <string.h>

enum {
    LINES = 8,
    HIGH_LINES = 0xF0,
    WIDTH_LINE = 0x10,
    BUSY_LINE = 0x80,
    /* These keep their kind in either bus width and from either nibble. */
    SET_DDRAM_ADDRESS = 0x88,
    SET_CGRAM_ADDRESS = 0x44,
    SET_ADDRESS_TO_ONES = 0xFF,
    RETURN_HOME = 0x02,
    PROBE_RETRY_US = 200,
};

struct sightings {
    uint8_t ever_high;
    uint8_t ever_low;
    uint8_t ever_unlike[LINES]; /* for each line, those that have differed from it */
};

static void record(struct sightings *seen, uint8_t levels)
{
    seen->ever_high |= levels;
    seen->ever_low |= (uint8_t)~levels;
    for (unsigned line = 0; line < LINES; line++)
        seen->ever_unlike[line] |= (uint8_t)(levels >> line & 1 ? ~levels : levels);
}

static bool uses_eight_lines(const struct icelcd *lcd)
{
    return registers_have_mode(lcd->connection->registers, MODE_EIGHT_BIT_BIT);
}

/* Leaves the probe's results in the session's reply. */
static enum icelcd_status probe(struct icelcd *lcd, bool is_data, uint8_t byte,
                                struct sightings *seen)
{
    struct session *session = &lcd->connection->session;
    struct request request = {.opcode = OP_PROBE,
                              .length = PROBE_BYTES,
                              .payload = {[PROBE_RS] = is_data, [PROBE_DATA] = byte}};
    enum icelcd_status status = session_deliver(session, &request, PROBE_RETRY_US);

    if (!status)
        status = session_await_low(session, FLAG_APPLYING_BIT);
    if (!status)
        status = session_ask(session, OP_READ_COUNTERS);
    for (size_t at = COUNTERS_PROBE_FIRST; !status && at <= COUNTERS_PROBE_LAST; at++) {
        record(seen, session->reply.body[at]);
        if (!uses_eight_lines(lcd))
            record(seen, (uint8_t)(session->reply.body[at] << 4));
    }
    return status;
}

static bool has_fault(const struct icelcd_line_test *result)
{
    return result->stuck_low_mask || result->stuck_high_mask || result->bridged_mask;
}

static void blame(const struct sightings *seen, uint8_t lines, struct icelcd_line_test *result)
{
    const uint8_t moving = seen->ever_high & seen->ever_low & lines;

    result->stuck_low_mask = lines & (uint8_t)~seen->ever_high;
    result->stuck_high_mask = lines & (uint8_t)~seen->ever_low;
    for (unsigned line = 0; line < LINES; line++)
        if (moving >> line & 1)
            result->bridged_mask |= (uint8_t)(moving & ~seen->ever_unlike[line] & ~(1U << line));
}

static enum icelcd_status measure_oscillator(struct icelcd *lcd, struct icelcd_line_test *result)
{
    const struct session *session = &lcd->connection->session;
    const uint64_t home_ns =
        module_at(lcd->settings.values[SETTING_MODULE])->figures_ns[FIGURE_CLEAR];
    struct sightings unused = {0};
    const enum icelcd_status status = probe(lcd, false, RETURN_HOME, &unused);
    const uint64_t busy_ns = get_number(session->reply.body + COUNTERS_PROBE_CYCLES, 4) *
                             UINT64_C(1000000000) / session->clock_hz;

    if (!status && busy_ns)
        result->osc_khz = (uint32_t)((home_ns * MODULE_NOMINAL_KHZ + busy_ns / 2) / busy_ns);
    return status;
}

/* Ends any probes and restores the picture, with these settings. */
static enum icelcd_status restart(struct icelcd *lcd, const uint8_t *registers)
{
    memcpy(lcd->connection->registers, registers, ALL_SETTINGS_BYTES);

    const enum icelcd_status status = connection_configure(lcd);

    return status ? status : session_await_low(&lcd->connection->session, FLAG_DRAWING_BIT);
}

/* Through both RAMs: only DDRAM has address bit 6, and only CGRAM has bits 4 and 5 together. */
static enum icelcd_status walk(struct icelcd *lcd, const uint8_t *registers, struct sightings *seen)
{
    enum icelcd_status status = restart(lcd, registers);

    for (unsigned step = 0; !status && step < BODY_BYTES; step++) {
        if (step == BODY_CGRAM || step == BODY_DDRAM)
            status = probe(lcd, false, step ? SET_DDRAM_ADDRESS : SET_CGRAM_ADDRESS, seen);
        if (!status)
            status = probe(lcd, true, ' ', seen);
    }
    /* A bridge may have spoilt those addresses. This one survives any, but names no real cell. */
    if (!status && seen->ever_high < (uses_eight_lines(lcd) ? UINT8_MAX : HIGH_LINES))
        status = probe(lcd, false, SET_ADDRESS_TO_ONES, seen);
    return status;
}

/* A fault on a high line can keep the controller off the low ones, so four bits come first. */
static enum icelcd_status find_faults(struct icelcd *lcd, const uint8_t *registers,
                                      struct icelcd_line_test *result)
{
    uint8_t narrow_registers[ALL_SETTINGS_BYTES];
    struct sightings narrow = {0};
    struct sightings wide = {0};

    memcpy(narrow_registers, registers, sizeof narrow_registers);
    registers_narrow(narrow_registers);

    enum icelcd_status status = walk(lcd, narrow_registers, &narrow);

    *result = (struct icelcd_line_test){.display_answers =
                                            narrow.ever_high & narrow.ever_low & HIGH_LINES};
    blame(&narrow, HIGH_LINES, result);
    if (status || has_fault(result))
        return status;
    if (registers_have_mode(registers, MODE_EIGHT_BIT_BIT)) {
        status = walk(lcd, registers, &wide);
        blame(&wide, UINT8_MAX, result);
    }
    /* DB4 was sound alone, so a low line holds it down, and with it the width and the flag. */
    if (result->stuck_low_mask & WIDTH_LINE) {
        result->bridged_mask = result->stuck_low_mask & (uint8_t)~BUSY_LINE;
        result->stuck_low_mask = result->stuck_high_mask = 0;
    }
    /* A WS0010's sheet gives Return Home no time to go by. */
    if (status || has_fault(result) || module_at(lcd->settings.values[SETTING_MODULE])->is_ws0010)
        return status;
    return measure_oscillator(lcd, result);
}

static enum icelcd_status test_lines(struct icelcd *lcd, void *argument)
{
    uint8_t registers[ALL_SETTINGS_BYTES];

    memcpy(registers, lcd->connection->registers, sizeof registers);

    const enum icelcd_status status = find_faults(lcd, registers, argument);

    memcpy(lcd->connection->registers, registers, sizeof registers);
    return status ? status : restart(lcd, registers);
}

enum icelcd_status icelcd_test_lines(struct icelcd *lcd, struct icelcd_line_test *result,
                                     size_t result_bytes)
{
    struct icelcd_line_test whole;
    enum icelcd_status status = handle_check_pointer(lcd, result, "result");

    if (!status && !timing_reads(&lcd->settings))
        status = failed(&lcd->failure, ICELCD_ERR_SETTING,
                        "the data lines can be tested only on wiring 4bit-rw or 8bit-rw");
    if (!status)
        status = connection_try(lcd, test_lines, &whole);
    if (!status)
        connection_copy_out(result, result_bytes, &whole, sizeof whole);
    return status;
}
