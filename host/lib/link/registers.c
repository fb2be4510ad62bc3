#include "host/lib/link/registers.h"

#include "host/lib/display/geometry.h"
#include "host/lib/link/scripts.h"
#include "host/lib/settings/backpack.h"
#include "host/lib/settings/timing.h"
#include "host/shared/rom/rom.h"

#include <string.h>

/* The library's use of the host's bytes in the settings, which the engine only stores. */
enum {
    HOST_MODULE = SETTINGS_NOTE,
    HOST_SIZE,
    HOST_ROM,
    HOST_OSC_KHZ,
    HOST_HAS_FIGURES = HOST_OSC_KHZ + 2
};

enum {
    /* The datasheets measure between thresholds, and allow an edge to take this long. */
    EDGE_NS = 25,
    TRANSLATOR_ROUND_TRIP_NS = 50,
    /* No datasheet says when the LCD lets go after a read; allow this, or its read delay. */
    RELEASE_NS = 200,
    ROOM_UNIT_US = 1024,
    POWER_ON_UNIT_MS = 4,
    PORT_JOBS_BYTES = 3,
    SCALE_FIGURE = 1000,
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

/* A read delay lengthens the pulse too, so it comes first. */
static const struct timed_register {
    const char *name;
    size_t at, bytes;
    uint32_t unit_cycles;
    enum figure figure;
} timed_registers[] = {
    {"read delay", SETTINGS_RELEASE_CYCLES, 1, 1, FIGURE_READ_DELAY},
    {"setup", SETTINGS_SETUP_CYCLES, 1, 1, FIGURE_SETUP},
    {"pulse", SETTINGS_PULSE_CYCLES, 1, 1, FIGURE_PULSE},
    {"hold", SETTINGS_HOLD_CYCLES, 1, 1, FIGURE_HOLD},
    {"cycle", SETTINGS_PERIOD_CYCLES, 1, 1, FIGURE_CYCLE},
    {"instruction", SETTINGS_COMMAND_CYCLES, 2, 1, FIGURE_INSTRUCTION},
    {"data", SETTINGS_DATA_CYCLES, 2, 1, FIGURE_DATA},
    {"clear", SETTINGS_CLEAR_CYCLES16, 2, 16, FIGURE_CLEAR},
};

enum { TIMED_REGISTERS = sizeof timed_registers / sizeof *timed_registers };

static uint32_t time_ns(const struct settings *settings, enum figure figure)
{
    if (figure >= FIGURE_INSTRUCTION)
        return timing_blind_wait_ns(settings, figure);
    if (figure == FIGURE_READ_DELAY)
        return larger(RELEASE_NS, timing_figure_ns(settings, figure));
    return figure == FIGURE_PULSE ? pulse_ns(settings) : timing_figure_ns(settings, figure);
}

static uint64_t units_of(const struct timed_register *timed, const struct settings *settings,
                         uint32_t clock_hz)
{
    const uint64_t divisor = UINT64_C(1000000000) * timed->unit_cycles;

    return (((uint64_t)time_ns(settings, timed->figure) + EDGE_NS) * clock_hz + divisor - 1) /
           divisor;
}

static enum icelcd_status put_times(const struct settings *settings, uint32_t clock_hz,
                                    uint8_t registers[ALL_SETTINGS_BYTES], struct failure *failure)
{
    for (size_t at = 0; at < TIMED_REGISTERS; at++) {
        const struct timed_register *timed = &timed_registers[at];
        const uint64_t units = units_of(timed, settings, clock_hz);

        if (units >> (8 * timed->bytes))
            return failed(failure, ICELCD_ERR_SETTING,
                          "a %s time of %u ns is more than this board's %u Hz engine can count; "
                          "give a shorter one",
                          timed->name, time_ns(settings, timed->figure), clock_hz);
        put_number(registers + timed->at, timed->bytes, (uint32_t)units);
    }
    return ICELCD_OK;
}

static size_t mode_byte_of(unsigned bit)
{
    return bit < 8 ? SETTINGS_MODE : SETTINGS_MORE_MODE;
}

bool registers_have_mode(const uint8_t registers[ALL_SETTINGS_BYTES], unsigned bit)
{
    return registers[mode_byte_of(bit)] >> bit % 8 & 1;
}

void registers_set_mode(uint8_t registers[ALL_SETTINGS_BYTES], unsigned bit, bool is_set)
{
    uint8_t *byte = &registers[mode_byte_of(bit)];

    *byte = (uint8_t)((*byte & ~(1U << bit % 8)) | (unsigned)is_set << bit % 8);
}

static void put_backpack(const struct settings *settings, uint8_t registers[ALL_SETTINGS_BYTES])
{
    const uint32_t layout = settings->values[SETTING_BACKPACK];

    registers_set_mode(registers, MODE_BACKPACK_BIT, true);
    registers_set_mode(registers, MODE_MCP23008_BIT, layout & BACKPACK_MCP23008);
    registers_set_mode(registers, MODE_LIGHT_LOW_BIT, layout & BACKPACK_LIGHT_LOW);
    registers_set_mode(registers, MODE_FAST_I2C_BIT,
                       settings->values[SETTING_I2C_KHZ] == I2C_400_KHZ);
    put_number(registers + SETTINGS_PORT_JOBS, PORT_JOBS_BYTES, layout);
}

/* Its first font table has the layout of A00, the default. */
static void put_ws0010(const struct settings *settings, uint8_t registers[ALL_SETTINGS_BYTES])
{
    const uint32_t rom = settings->values[SETTING_ROM];

    registers_set_mode(registers, MODE_LONG_LINES_BIT, true);
    registers_set_mode(registers, MODE_OWN_SCRIPT_BIT, true);
    registers[SETTINGS_POWER_ON_4MS] = WS0010_POWER_ON_MS / POWER_ON_UNIT_MS + 1;
    script_for_ws0010(timing_is_eight_bit(settings),
                      registers_have_mode(registers, MODE_TWO_LINE_BIT),
                      rom < ROM_WS0010_0 ? 0 : rom - ROM_WS0010_0, registers + SETTINGS_SCRIPT);
}

enum icelcd_status registers_from_settings(const struct settings *settings, uint32_t clock_hz,
                                           uint8_t registers[ALL_SETTINGS_BYTES],
                                           struct failure *failure)
{
    const uint32_t *values = settings->values;
    const struct geometry geometry = geometry_of(values[SETTING_SIZE]);
    const struct module *module = module_at(values[SETTING_MODULE]);
    const uint32_t room = timing_repair_block_us(settings) / ROOM_UNIT_US + 1;

    memset(registers, 0, ALL_SETTINGS_BYTES);
    registers_set_mode(registers, MODE_EIGHT_BIT_BIT, timing_is_eight_bit(settings));
    registers_set_mode(registers, MODE_READ_BIT, timing_reads(settings));
    registers_set_mode(registers, MODE_TWO_LINE_BIT, geometry.two_line);
    registers_set_mode(registers, MODE_BUSY_PAUSE_BIT, module->pauses_after_busy);
    registers_set_mode(registers, MODE_TWO_HALVES_BIT, geometry.halves > 1);
    registers[SETTINGS_I2C_ADDRESS] = (uint8_t)values[SETTING_I2C_ADDRESS];
    registers[SETTINGS_REPAIR_ROOM_MS] = (uint8_t)(room > UINT8_MAX ? UINT8_MAX : room);
    put_number(registers + SETTINGS_REPAIR_MS, 2, values[SETTING_REPAIR_MS]);
    registers[HOST_MODULE] = (uint8_t)values[SETTING_MODULE];
    registers[HOST_SIZE] = (uint8_t)values[SETTING_SIZE];
    registers[HOST_ROM] = (uint8_t)values[SETTING_ROM];
    put_number(registers + HOST_OSC_KHZ, 2, values[SETTING_OSC_KHZ]);
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++)
        registers[HOST_HAS_FIGURES] |= values[SETTING_CYCLE_NS + figure] != SETTING_FROM_MODULE;
    if (values[SETTING_WIRING] == WIRING_BACKPACK)
        put_backpack(settings, registers);
    if (module->is_ws0010)
        put_ws0010(settings, registers);
    return put_times(settings, clock_hz, registers, failure);
}

void registers_narrow(uint8_t registers[ALL_SETTINGS_BYTES])
{
    if (!registers_have_mode(registers, MODE_EIGHT_BIT_BIT))
        return;
    registers_set_mode(registers, MODE_EIGHT_BIT_BIT, false);
    if (registers_have_mode(registers, MODE_OWN_SCRIPT_BIT))
        script_for_ws0010(false, registers_have_mode(registers, MODE_TWO_LINE_BIT), 0,
                          registers + SETTINGS_SCRIPT);
}

bool registers_name_another_display(const uint8_t one[ALL_SETTINGS_BYTES],
                                    const uint8_t other[ALL_SETTINGS_BYTES])
{
    const unsigned passing_modes = 1U << MODE_RESTART_BIT % 8 | 1U << MODE_FAST_I2C_BIT % 8;
    const size_t rest_at = SETTINGS_MORE_MODE + 1;

    return (one[SETTINGS_MORE_MODE] ^ other[SETTINGS_MORE_MODE]) & ~passing_modes ||
           memcmp(one + rest_at, other + rest_at, ALL_SETTINGS_BYTES - rest_at) != 0;
}

static enum wiring_choice wiring_of(const uint8_t registers[ALL_SETTINGS_BYTES])
{
    const bool is_eight_bit = registers_have_mode(registers, MODE_EIGHT_BIT_BIT);

    if (registers_have_mode(registers, MODE_BACKPACK_BIT))
        return WIRING_BACKPACK;
    if (registers_have_mode(registers, MODE_READ_BIT))
        return is_eight_bit ? WIRING_8BIT_RW : WIRING_4BIT_RW;
    return is_eight_bit ? WIRING_8BIT : WIRING_4BIT;
}

/* Several figures make the same count of cycles, and the slowest of them is safe. */
static void adopt_slower_figure(const struct timed_register *timed, uint32_t units,
                                uint32_t clock_hz, struct settings *settings)
{
    const enum setting setting = SETTING_CYCLE_NS + timed->figure;
    struct settings scale = *settings;

    if (units <= units_of(timed, settings, clock_hz))
        return;

    const uint64_t held_ns = UINT64_C(1000000000) * units * timed->unit_cycles / clock_hz - EDGE_NS;

    scale.values[setting] = SCALE_FIGURE;

    const uint64_t scale_ns =
        timed->figure >= FIGURE_INSTRUCTION ? time_ns(&scale, timed->figure) : SCALE_FIGURE;
    const uint64_t figure = held_ns * SCALE_FIGURE / scale_ns;

    settings_adopt_at_most(settings, setting, figure > UINT32_MAX ? UINT32_MAX : (uint32_t)figure);
}

bool registers_to_settings(const uint8_t registers[ALL_SETTINGS_BYTES], uint32_t clock_hz,
                           struct settings *settings)
{
    const uint32_t osc_khz = get_number(registers + HOST_OSC_KHZ, 2);

    settings_adopt(settings, SETTING_WIRING, wiring_of(registers));
    settings_adopt(settings, SETTING_I2C_ADDRESS, registers[SETTINGS_I2C_ADDRESS]);
    settings_adopt(settings, SETTING_REPAIR_MS, get_number(registers + SETTINGS_REPAIR_MS, 2));
    settings_adopt(settings, SETTING_MODULE, registers[HOST_MODULE]);
    settings_adopt(settings, SETTING_SIZE, registers[HOST_SIZE]);
    settings_adopt(settings, SETTING_ROM, registers[HOST_ROM]);
    settings_adopt(settings, SETTING_OSC_KHZ, osc_khz);
    settings_adopt(settings, SETTING_I2C_KHZ, registers_have_mode(registers, MODE_FAST_I2C_BIT));
    settings_adopt(
        settings, SETTING_BACKPACK,
        get_number(registers + SETTINGS_PORT_JOBS, PORT_JOBS_BYTES) |
            (registers_have_mode(registers, MODE_MCP23008_BIT) ? BACKPACK_MCP23008 : 0U) |
            (registers_have_mode(registers, MODE_LIGHT_LOW_BIT) ? BACKPACK_LIGHT_LOW : 0U));
    for (size_t at = 0; osc_khz && at < TIMED_REGISTERS; at++) {
        const struct timed_register *timed = &timed_registers[at];

        adopt_slower_figure(timed, get_number(registers + timed->at, timed->bytes), clock_hz,
                            settings);
    }
    return osc_khz != 0;
}

bool registers_have_figures(const uint8_t registers[ALL_SETTINGS_BYTES])
{
    return registers[HOST_HAS_FIGURES];
}

size_t registers_encode_figures(const struct settings *settings,
                                uint8_t block[MEMORY_FIGURES_BYTES])
{
    struct cursor cursor = block_begin(block, MEMORY_FIGURES_BYTES);

    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++)
        pass_number(&cursor, settings->values[SETTING_CYCLE_NS + figure], 4);
    return block_seal(&cursor);
}

void registers_decode_figures(uint8_t block[MEMORY_FIGURES_BYTES],
                              const uint8_t registers[ALL_SETTINGS_BYTES], uint32_t clock_hz,
                              struct settings *settings)
{
    struct cursor cursor = block_open(block, MEMORY_FIGURES_BYTES);
    struct settings given = *settings;
    uint8_t made[ALL_SETTINGS_BYTES];

    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        const enum setting setting = SETTING_CYCLE_NS + figure;
        const uint32_t value = pass_number(&cursor, 0, 4);

        if (value != given.values[setting])
            settings_adopt(&given, setting, value);
    }
    if (!cursor.has_failed &&
        !registers_from_settings(&given, clock_hz, made, &(struct failure){0}) &&
        memcmp(made, registers, sizeof made) == 0)
        *settings = given;
}
