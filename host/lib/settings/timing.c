#include "host/lib/settings/timing.h"

#include "host/lib/display/geometry.h"
#include "host/shared/rom/rom.h"

enum { PORT_WRITE_NS = 90000, RAM_BYTES = 144 };

static uint32_t given(const struct settings *settings, enum figure figure)
{
    return settings->values[SETTING_CYCLE_NS + figure];
}

static bool is_ws0010(const struct settings *settings)
{
    return module_at(settings->values[SETTING_MODULE])->is_ws0010;
}

static uint32_t figure_at(const struct settings *settings, enum figure figure, uint32_t osc_khz)
{
    const bool is_execution = figure >= FIGURE_INSTRUCTION;
    uint64_t figure_ns = module_at(settings->values[SETTING_MODULE])->figures_ns[figure];

    if (given(settings, figure) != SETTING_FROM_MODULE)
        figure_ns = (uint64_t)given(settings, figure) * (is_execution ? 1000 : 1);
    if (is_execution)
        figure_ns = (figure_ns * MODULE_NOMINAL_KHZ + osc_khz - 1) / osc_khz;
    return (uint32_t)figure_ns;
}

uint32_t timing_figure_ns(const struct settings *settings, enum figure figure)
{
    return figure_at(settings, figure, settings->values[SETTING_OSC_KHZ]);
}

uint32_t timing_blind_wait_ns(const struct settings *settings, enum figure execution)
{
    return timing_reads(settings) && !is_ws0010(settings)
               ? figure_at(settings, execution, MODULE_SLOWEST_KHZ)
               : timing_figure_ns(settings, execution);
}

static enum icelcd_status check_font_table(const struct settings *settings, struct failure *failure)
{
    const uint32_t rom = settings->values[SETTING_ROM];

    if (rom >= ROM_WS0010_0 && !is_ws0010(settings))
        return failed(failure, ICELCD_ERR_SETTING, "rom %s needs --module ws0010", rom_name(rom));
    if (is_ws0010(settings) && rom != ROM_A00 && rom < ROM_WS0010_0)
        return failed(failure, ICELCD_ERR_SETTING,
                      "a ws0010 has no rom %s; use one of its font tables, ws0010-0 to ws0010-3",
                      rom_name(rom));
    if ((rom == ROM_WS0010_1 || rom == ROM_WS0010_3) && !timing_is_eight_bit(settings))
        return failed(failure, ICELCD_ERR_SETTING,
                      "a ws0010 forbids rom %s on four wires; use wiring 8bit or 8bit-rw, or rom "
                      "ws0010-0 or ws0010-2",
                      rom_name(rom));
    return ICELCD_OK;
}

enum icelcd_status timing_check(const struct settings *settings, struct failure *failure)
{
    const uint32_t cycle_ns = given(settings, FIGURE_CYCLE);
    const uint32_t pulse_ns = timing_figure_ns(settings, FIGURE_PULSE);

    if (cycle_ns != SETTING_FROM_MODULE && cycle_ns <= pulse_ns)
        return failed(failure, ICELCD_ERR_SETTING,
                      "cycle-ns %u is impossible, since E is high for %u ns of each cycle; "
                      "raise it, or lower pulse-ns",
                      cycle_ns, pulse_ns);
    return check_font_table(settings, failure);
}

bool timing_reads(const struct settings *settings)
{
    const uint32_t wiring = settings->values[SETTING_WIRING];

    return wiring == WIRING_4BIT_RW || wiring == WIRING_8BIT_RW;
}

bool timing_is_eight_bit(const struct settings *settings)
{
    const uint32_t wiring = settings->values[SETTING_WIRING];

    return wiring == WIRING_8BIT || wiring == WIRING_8BIT_RW;
}

static uint32_t port_write_ns(const struct settings *settings)
{
    return settings->values[SETTING_I2C_KHZ] == I2C_400_KHZ ? PORT_WRITE_NS / 4 : PORT_WRITE_NS;
}

uint32_t timing_operation_us(const struct settings *settings, enum figure execution)
{
    const uint32_t execution_ns = timing_figure_ns(settings, execution);
    const uint32_t halves = (uint32_t)geometry_of(settings->values[SETTING_SIZE]).halves;

    if (settings->values[SETTING_WIRING] == WIRING_BACKPACK) {
        /* The port write that raises E next overlaps the wait, which starts a little late. */
        const uint32_t write_ns = port_write_ns(settings);
        const uint32_t wait_ns = execution_ns + write_ns / 9;

        return ((4 * halves - 1) * write_ns + (wait_ns > write_ns ? wait_ns : write_ns) + 999) /
               1000;
    }

    const uint32_t cycle_ns = timing_figure_ns(settings, FIGURE_CYCLE);
    const uint32_t phases_ns = timing_figure_ns(settings, FIGURE_SETUP) +
                               timing_figure_ns(settings, FIGURE_PULSE) +
                               timing_figure_ns(settings, FIGURE_HOLD) + 400;
    const uint32_t strobe_ns = cycle_ns + 100 > phases_ns ? cycle_ns + 100 : phases_ns;
    const uint32_t strobes =
        halves * (timing_is_eight_bit(settings) ? 1U : 2U) * (timing_reads(settings) ? 3U : 1U);
    const uint32_t pause_ns = timing_reads(settings) ? execution_ns / 16 : 0;

    return (execution_ns + pause_ns + strobes * strobe_ns + 999) / 1000;
}

static uint32_t slowest_operation_us(const struct settings *settings)
{
    return timing_reads(settings) ? timing_blind_wait_ns(settings, FIGURE_CLEAR) / 1000
                                  : timing_operation_us(settings, FIGURE_CLEAR);
}

/*
 * Return Home or the first nibble of a resync, the longest shift, and the display control. On four
 * lines a WS0010's resync has two long waits.
 */
uint32_t timing_repair_block_us(const struct settings *settings)
{
    const struct geometry geometry = geometry_of(settings->values[SETTING_SIZE]);
    const int line_cells = geometry_line_cells(&geometry);
    const uint32_t long_waits = is_ws0010(settings) && !timing_is_eight_bit(settings) ? 2 : 1;

    return long_waits * slowest_operation_us(settings) +
           ((uint32_t)line_cells / 2 + 2) * timing_operation_us(settings, FIGURE_INSTRUCTION);
}

uint32_t timing_pass_us(const struct settings *settings, uint32_t data_writes,
                        uint32_t instructions)
{
    const uint64_t interval_us = (uint64_t)settings->values[SETTING_REPAIR_MS] * 1000;
    const uint64_t data_us = timing_operation_us(settings, FIGURE_DATA);
    /* Through a backpack, RS takes a port write to fall and another to rise again. */
    const uint64_t instruction_us =
        timing_operation_us(settings, FIGURE_INSTRUCTION) +
        (settings->values[SETTING_WIRING] == WIRING_BACKPACK ? 2 * port_write_ns(settings) / 1000
                                                             : 0);
    const uint64_t pass_us = data_writes * data_us + instructions * instruction_us;
    const uint64_t round_us = 2 * (uint64_t)slowest_operation_us(settings) +
                              timing_repair_block_us(settings) +
                              data_us * RAM_BYTES * (timing_reads(settings) ? 2 : 1);

    if (!interval_us)
        return (uint32_t)pass_us;
    /* However short the interval, frames get at least about half of the bus. */
    return (uint32_t)(interval_us > 2 * round_us ? pass_us * interval_us / (interval_us - round_us)
                                                 : 2 * pass_us);
}
