#include "host/lib/link/registers.h"

#include "host/lib/display/geometry.h"
#include "host/lib/settings/timing.h"

#include <string.h>

/* The library's use of the settings' note, which the engine only stores. */
enum { NOTE_MODULE = SETTINGS_NOTE, NOTE_SIZE, NOTE_ROM, NOTE_OSC_KHZ };

enum {
    /* The datasheets measure between thresholds, and allow an edge to take this long. */
    EDGE_NS = 25,
    TRANSLATOR_ROUND_TRIP_NS = 50,
    /* No datasheet says when the LCD lets go after a read; allow this, or its read delay. */
    RELEASE_NS = 200,
    ROOM_UNIT_US = 1024,
};

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static uint32_t pulse_ns(const struct settings *settings)
{
    const uint32_t read_ns = timing_figure_ns(settings, FIGURE_READ_DELAY);

    /* Data is set up with RS, so a pulse as long as the data setup always covers it. */
    return larger(larger(timing_figure_ns(settings, FIGURE_PULSE),
                         timing_figure_ns(settings, FIGURE_DATA_SETUP)),
                  timing_reads(settings) ? read_ns + TRANSLATOR_ROUND_TRIP_NS : 0);
}

static uint8_t mode_of(const struct settings *settings)
{
    const uint32_t *values = settings->values;

    return (uint8_t)(timing_is_eight_bit(settings) << MODE_EIGHT_BIT_BIT |
                     timing_reads(settings) << MODE_READ_BIT |
                     (values[SETTING_WIRING] == WIRING_BACKPACK) << MODE_BACKPACK_BIT |
                     geometry_of(values[SETTING_SIZE]).two_line << MODE_TWO_LINE_BIT |
                     module_at(values[SETTING_MODULE])->pauses_after_busy << MODE_BUSY_PAUSE_BIT);
}

static enum icelcd_status put_times(const struct settings *settings, uint32_t clock_hz,
                                    uint8_t registers[SETTINGS_BYTES], struct failure *failure)
{
    const struct {
        const char *name;
        size_t at, bytes;
        uint32_t unit_cycles, time_ns;
    } times[] = {
        {"setup", SETTINGS_SETUP_CYCLES, 1, 1, timing_figure_ns(settings, FIGURE_SETUP)},
        {"pulse", SETTINGS_PULSE_CYCLES, 1, 1, pulse_ns(settings)},
        {"hold", SETTINGS_HOLD_CYCLES, 1, 1, timing_figure_ns(settings, FIGURE_HOLD)},
        {"cycle", SETTINGS_PERIOD_CYCLES, 1, 1, timing_figure_ns(settings, FIGURE_CYCLE)},
        {"read delay", SETTINGS_RELEASE_CYCLES, 1, 1,
         larger(RELEASE_NS, timing_figure_ns(settings, FIGURE_READ_DELAY))},
        {"instruction", SETTINGS_COMMAND_CYCLES, 2, 1,
         timing_blind_wait_ns(settings, FIGURE_INSTRUCTION)},
        {"data", SETTINGS_DATA_CYCLES, 2, 1, timing_blind_wait_ns(settings, FIGURE_DATA)},
        {"clear", SETTINGS_CLEAR_CYCLES16, 2, 16, timing_blind_wait_ns(settings, FIGURE_CLEAR)},
    };

    for (size_t at = 0; at < sizeof times / sizeof *times; at++) {
        const uint64_t divisor = UINT64_C(1000000000) * times[at].unit_cycles;
        const uint64_t units =
            (((uint64_t)times[at].time_ns + EDGE_NS) * clock_hz + divisor - 1) / divisor;

        if (units >> (8 * times[at].bytes))
            return failed(failure, ICELCD_ERR_SETTING,
                          "a %s time of %u ns is more than this board's %u Hz engine can count; "
                          "give a shorter one",
                          times[at].name, times[at].time_ns, clock_hz);
        put_number(registers + times[at].at, times[at].bytes, (uint32_t)units);
    }
    return ICELCD_OK;
}

enum icelcd_status registers_from_settings(const struct settings *settings, uint32_t clock_hz,
                                           uint8_t registers[SETTINGS_BYTES],
                                           struct failure *failure)
{
    const uint32_t *values = settings->values;
    const uint32_t room = timing_repair_block_us(settings) / ROOM_UNIT_US + 1;

    memset(registers, 0, SETTINGS_BYTES);
    registers[SETTINGS_MODE] = mode_of(settings);
    registers[SETTINGS_I2C_ADDRESS] = (uint8_t)values[SETTING_I2C_ADDRESS];
    registers[SETTINGS_REPAIR_ROOM_MS] = (uint8_t)(room > UINT8_MAX ? UINT8_MAX : room);
    put_number(registers + SETTINGS_REPAIR_MS, 2, values[SETTING_REPAIR_MS]);
    registers[NOTE_MODULE] = (uint8_t)values[SETTING_MODULE];
    registers[NOTE_SIZE] = (uint8_t)values[SETTING_SIZE];
    registers[NOTE_ROM] = (uint8_t)values[SETTING_ROM];
    put_number(registers + NOTE_OSC_KHZ, 2, values[SETTING_OSC_KHZ]);
    return put_times(settings, clock_hz, registers, failure);
}

static enum wiring_choice wiring_of(uint8_t mode)
{
    const bool is_eight_bit = mode >> MODE_EIGHT_BIT_BIT & 1;

    if (mode >> MODE_BACKPACK_BIT & 1)
        return WIRING_BACKPACK;
    if (mode >> MODE_READ_BIT & 1)
        return is_eight_bit ? WIRING_8BIT_RW : WIRING_4BIT_RW;
    return is_eight_bit ? WIRING_8BIT : WIRING_4BIT;
}

void registers_to_settings(const uint8_t registers[SETTINGS_BYTES], struct settings *settings)
{
    settings_adopt(settings, SETTING_WIRING, wiring_of(registers[SETTINGS_MODE]));
    settings_adopt(settings, SETTING_I2C_ADDRESS, registers[SETTINGS_I2C_ADDRESS]);
    settings_adopt(settings, SETTING_REPAIR_MS, get_number(registers + SETTINGS_REPAIR_MS, 2));
    settings_adopt(settings, SETTING_MODULE, registers[NOTE_MODULE]);
    settings_adopt(settings, SETTING_SIZE, registers[NOTE_SIZE]);
    settings_adopt(settings, SETTING_ROM, registers[NOTE_ROM]);
    settings_adopt(settings, SETTING_OSC_KHZ, get_number(registers + NOTE_OSC_KHZ, 2));
}
