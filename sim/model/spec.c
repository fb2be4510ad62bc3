#include "sim/model/spec.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    USUAL_OSC_KHZ = 270,
    FIRST_ADDRESS = 0x20,
    LAST_MCP23008_ADDRESS = 0x27,
    USUAL_PCF8574_ADDRESS = 0x27,
    ADVICE_BYTES = 200,
};

static const struct {
    const char *option;
    uint32_t least, most; /* for a number */
} settings[SIM_SETTING_COUNT] = {
    [SIM_MODULE] = {.option = "--module"},
    [SIM_WIRING] = {.option = "--wiring"},
    [SIM_SIZE] = {.option = "--size"},
    [SIM_ROM] = {.option = "--rom"},
    [SIM_BACKPACK] = {.option = "--backpack"},
    [SIM_I2C_KHZ] = {.option = "--i2c-khz"},
    [SIM_OSC_KHZ] = {"--osc-khz", 10, 2000},
    [SIM_OSC2_KHZ] = {"--osc2-khz", 10, 2000},
    [SIM_I2C_ADDRESS] = {.option = "--i2c-address"},
    [SIM_START_STATE] = {"--start-state", 0, LCD_START_STATES - 1},
    [SIM_CYCLE_NS] = {"--cycle-ns", 1, 20000},
    [SIM_PULSE_NS] = {"--pulse-ns", 1, 20000},
    [SIM_SETUP_NS] = {"--setup-ns", 0, 20000},
    [SIM_HOLD_NS] = {"--hold-ns", 0, 20000},
    [SIM_DATA_SETUP_NS] = {"--data-setup-ns", 0, 20000},
    [SIM_READ_DELAY_NS] = {"--read-delay-ns", 0, 20000},
    [SIM_INSTRUCTION_US] = {"--instruction-us", 1, 1000},
    [SIM_DATA_US] = {"--data-us", 1, 1000},
    [SIM_CLEAR_US] = {"--clear-us", 1, 15000},
};

const char *spec_option(enum sim_setting setting)
{
    return settings[setting].option;
}

static const char *module_choice(size_t position)
{
    return lcd_datasheet_at(position) ? lcd_datasheet_at(position)->name : NULL;
}

static const char *wiring_choice(size_t position)
{
    static const char *const names[] = {"4bit", "8bit", "4bit-rw", "8bit-rw", "backpack", NULL};

    return names[position];
}

static const char *i2c_khz_choice(size_t position)
{
    static const char *const names[] = {"100", "400", NULL};

    return names[position];
}

const char *sim_wiring_name(enum sim_wiring wiring)
{
    return wiring_choice(wiring);
}

/* The first choice is the default. If the text is none of them, `advice` lists them all. */
static size_t choose(const char *(*choice)(size_t), const char *text, char advice[ADVICE_BYTES])
{
    for (size_t at = 0; choice(at); at++)
        if (!text || strcasecmp(choice(at), text) == 0)
            return at;
    for (size_t at = 0; choice(at); at++) {
        const char *joint = choice(at + 1) ? ", " : " or ";

        snprintf(advice + strlen(advice), ADVICE_BYTES - strlen(advice), "%s%s",
                 at ? joint : "use ", choice(at));
    }
    return 0;
}

/* With no text, *value stays. If the text is wrong, `range` says what would be right. */
static const char *read_number(enum sim_setting setting, const char *text, uint32_t *value,
                               char range[ADVICE_BYTES])
{
    char *end = NULL;

    if (!text)
        return NULL;

    const unsigned long number = strtoul(text, &end, 10);

    *value = (uint32_t)number;
    if (!isdigit((unsigned char)*text) || *end || number < settings[setting].least ||
        number > settings[setting].most)
        snprintf(range, ADVICE_BYTES, "use a whole number from %u to %u", settings[setting].least,
                 settings[setting].most);
    return range;
}

static const char *read_address(const char *text, struct model_spec *spec)
{
    const bool is_mcp23008 = spec->layout.is_mcp23008;
    char *end = NULL;

    spec->i2c_address = is_mcp23008 ? FIRST_ADDRESS : USUAL_PCF8574_ADDRESS;
    if (!text)
        return NULL;

    const unsigned long number = strtoul(text, &end, 16);

    spec->i2c_address = (uint8_t)number;
    if (*end || number > UINT8_MAX || !lcd_backpack_can_have_address(spec->i2c_address))
        return "no backpack has that address; use 20 to 27 or 38 to 3F";
    return is_mcp23008 && number > LAST_MCP23008_ADDRESS ? "an MCP23008 is at 20 to 27" : NULL;
}

/* As for icelcd, the word "module" stands for the module's own figure. */
static const char *read_figure(struct spec_number *figure, enum sim_setting setting,
                               const char *text, char range[ADVICE_BYTES])
{
    figure->is_given = text && strcasecmp(text, "module") != 0;
    return figure->is_given ? read_number(setting, text, &figure->value, range) : NULL;
}

/* Returns what is wrong, or NULL or "". Some defaults depend on earlier settings. */
static const char *read_setting(struct model_spec *spec, enum sim_setting setting, const char *text,
                                char advice[ADVICE_BYTES])
{
    switch (setting) {
    case SIM_MODULE:
        spec->datasheet = lcd_datasheet_at(choose(module_choice, text, advice));
        return advice;
    case SIM_WIRING:
        spec->wiring = (enum sim_wiring)choose(wiring_choice, text, advice);
        return advice;
    case SIM_SIZE:
        return lcd_size_parse(text ? text : "20x4", &spec->size);
    case SIM_ROM:
        spec->rom = !text && spec->datasheet->is_ws0010 ? ROM_WS0010_0
                                                        : (enum rom)choose(rom_name, text, advice);
        return advice;
    case SIM_BACKPACK:
        return lcd_layout_parse(text ? text : lcd_layout_name_at(0), &spec->layout);
    case SIM_I2C_KHZ:
        spec->i2c_is_fast = choose(i2c_khz_choice, text, advice);
        return advice;
    case SIM_OSC_KHZ:
        spec->osc_khz[0] = USUAL_OSC_KHZ;
        return read_number(setting, text, &spec->osc_khz[0], advice);
    case SIM_OSC2_KHZ:
        spec->osc_khz[1] = spec->osc_khz[0];
        return read_number(setting, text, &spec->osc_khz[1], advice);
    case SIM_I2C_ADDRESS:
        return read_address(text, spec);
    case SIM_START_STATE:
        spec->start_state.is_given = text != NULL;
        return read_number(setting, text, &spec->start_state.value, advice);
    default:
        return read_figure(&spec->figures[setting - SIM_CYCLE_NS], setting, text, advice);
    }
}

bool spec_parse(struct model_spec *spec, const char *const texts[SIM_SETTING_COUNT],
                const char *const sources[SIM_SETTING_COUNT], char reason[SPEC_REASON_BYTES])
{
    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++) {
        char advice[ADVICE_BYTES] = "";
        const char *source = sources[setting] ? sources[setting] : spec_option(setting);
        const char *fault = read_setting(spec, setting, texts[setting], advice);

        if (fault && *fault) {
            snprintf(reason, SPEC_REASON_BYTES,
                     *advice && !settings[setting].most ? "unknown %s '%.64s'; %s"
                                                        : "%s '%.64s' is impossible; %s",
                     source, texts[setting], fault);
            return false;
        }
    }
    return true;
}

const char *spec_value(const struct model_spec *spec, enum sim_setting setting,
                       char text[SPEC_VALUE_BYTES])
{
    const char *const names[SIM_OSC_KHZ] = {
        spec->datasheet->name, wiring_choice(spec->wiring), spec->size.name,
        rom_name(spec->rom),   spec->layout.name,           i2c_khz_choice(spec->i2c_is_fast)};

    if (setting < SIM_OSC_KHZ)
        snprintf(text, SPEC_VALUE_BYTES, "%s", names[setting]);
    else if (setting == SIM_I2C_ADDRESS)
        snprintf(text, SPEC_VALUE_BYTES, "%02X", spec->i2c_address);
    else if (setting == SIM_START_STATE)
        snprintf(text, SPEC_VALUE_BYTES, "%u", spec->start_state.value);
    else if (setting >= SIM_CYCLE_NS)
        snprintf(text, SPEC_VALUE_BYTES, "%u", spec->figures[setting - SIM_CYCLE_NS].value);
    else
        snprintf(text, SPEC_VALUE_BYTES, "%u", spec->osc_khz[setting - SIM_OSC_KHZ]);
    return text;
}

bool spec_has(const struct model_spec *spec, enum sim_setting setting)
{
    switch (setting) {
    case SIM_BACKPACK:
    case SIM_I2C_KHZ:
        return spec->wiring == SIM_WIRING_BACKPACK;
    case SIM_OSC2_KHZ:
        return spec->size.halves > 1;
    case SIM_I2C_ADDRESS: /* the traffic tells it */
        return false;
    case SIM_START_STATE:
        return spec->start_state.is_given;
    default:
        return setting < SIM_CYCLE_NS || spec->figures[setting - SIM_CYCLE_NS].is_given;
    }
}

const char *spec_text(const struct model_spec *spec, char text[SPEC_TEXT_BYTES])
{
    char value[SPEC_VALUE_BYTES];

    *text = '\0';
    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++)
        if (spec_has(spec, setting))
            snprintf(text + strlen(text), SPEC_TEXT_BYTES - strlen(text), "%s%s %s",
                     setting ? " " : "", spec_option(setting), spec_value(spec, setting, value));
    return text;
}

/* Execution times are given for the usual oscillator, as they are to icelcd. */
struct lcd_datasheet spec_limits(const struct model_spec *spec)
{
    struct lcd_datasheet limits = *spec->datasheet;
    const struct {
        enum sim_setting setting;
        uint32_t scale;
        uint32_t *limit;
    } uses[] = {
        {SIM_CYCLE_NS, 1, &limits.cycle_ns},
        {SIM_PULSE_NS, 1, &limits.pulse_ns},
        {SIM_SETUP_NS, 1, &limits.address_setup_ns},
        {SIM_HOLD_NS, 1, &limits.address_hold_ns},
        {SIM_HOLD_NS, 1, &limits.data_hold_ns},
        {SIM_DATA_SETUP_NS, 1, &limits.data_setup_ns},
        {SIM_READ_DELAY_NS, 1, &limits.read_delay_ns},
        {SIM_INSTRUCTION_US, USUAL_OSC_KHZ, &limits.instruction_milliclocks},
        {SIM_DATA_US, USUAL_OSC_KHZ, &limits.data_milliclocks},
        {SIM_CLEAR_US, USUAL_OSC_KHZ, &limits.clear_milliclocks},
    };

    for (size_t at = 0; at < sizeof uses / sizeof *uses; at++)
        if (spec_has(spec, uses[at].setting))
            *uses[at].limit = uses[at].scale * spec->figures[uses[at].setting - SIM_CYCLE_NS].value;
    return limits;
}
