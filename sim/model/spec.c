#include "sim/model/spec.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    USUAL_OSC_KHZ = 270,
    LEAST_OSC_KHZ = 10,
    MOST_OSC_KHZ = 2000,
    FIRST_ADDRESS = 0x20,
    LAST_MCP23008_ADDRESS = 0x27,
    USUAL_PCF8574_ADDRESS = 0x27,
    ADVICE_BYTES = 200,
};

const char *spec_option(enum sim_setting setting)
{
    static const char *const options[SIM_SETTING_COUNT] = {
        "--module",  "--wiring",  "--size",     "--rom",        "--backpack",
        "--i2c-khz", "--osc-khz", "--osc2-khz", "--i2c-address"};

    return options[setting];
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

static const char *read_osc_khz(const char *text, uint32_t usual_khz, uint32_t *osc_khz)
{
    char *end = NULL;
    const unsigned long number = text ? strtoul(text, &end, 10) : usual_khz;

    *osc_khz = (uint32_t)number;
    if (text &&
        (!isdigit((unsigned char)*text) || *end || number < LEAST_OSC_KHZ || number > MOST_OSC_KHZ))
        return "use a whole number from 10 to 2000";
    return NULL;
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
        return read_osc_khz(text, USUAL_OSC_KHZ, &spec->osc_khz[0]);
    case SIM_OSC2_KHZ:
        return read_osc_khz(text, spec->osc_khz[0], &spec->osc_khz[1]);
    default:
        return read_address(text, spec);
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
                     *advice ? "unknown %s '%.64s'; %s" : "%s '%.64s' is impossible; %s", source,
                     texts[setting], fault);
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
    else
        snprintf(text, SPEC_VALUE_BYTES, "%u", spec->osc_khz[setting - SIM_OSC_KHZ]);
    return text;
}
