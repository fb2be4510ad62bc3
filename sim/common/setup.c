#include "sim/common/setup.h"

#include "sim/common/messages.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char sim_setup_help[] =
    "  --module NAME       generic, gdm2004d, gdm2004d-fl, nhd-0420e2z, kd2040, gmd2040a or "
    "ws0010\n"
    "  --wiring NAME       4bit, 8bit, 4bit-rw, 8bit-rw or backpack\n"
    "  --size NAME         COLUMNSxROWS, such as 20x4, 16x2, 40x4 or 16x1-split\n"
    "  --rom NAME          a00, a02, 0b, 0t, ws0010-0, ws0010-1, ws0010-2 or ws0010-3\n"
    "  --backpack NAME     ywrobot, lcm1602, mjkdz, lcdproc, adafruit, or CHIP:JOB,...\n"
    "  --i2c-khz N         100, or 400 if the backpack's chip allows it\n"
    "  --osc-khz N         the simulated LCD's oscillator (270)\n"
    "  --osc2-khz N        that of a 40x4's second controller (the same)\n"
    "  --i2c-address HH    the backpack's address (27, or 20 for an MCP23008)\n";

static const char *const variables[SIM_OSC_KHZ] = {"ICELCD_MODULE",   "ICELCD_WIRING",
                                                   "ICELCD_SIZE",     "ICELCD_ROM",
                                                   "ICELCD_BACKPACK", "ICELCD_I2C_KHZ"};

bool sim_setup_take(struct sim_setup *setup, struct sim_arguments *arguments)
{
    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++)
        if (sim_take_option(arguments, spec_option(setting), &setup->given[setting]))
            return true;
    return false;
}

bool sim_setup_finish(struct sim_setup *setup)
{
    const char *sources[SIM_SETTING_COUNT] = {0};
    char reason[SPEC_REASON_BYTES];

    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++) {
        const char *inherited = setting < SIM_OSC_KHZ ? getenv(variables[setting]) : NULL;

        if (!setup->given[setting] && inherited && *inherited) {
            setup->given[setting] = inherited;
            sources[setting] = variables[setting];
        }
    }
    if (!spec_parse(&setup->spec, setup->given, sources, reason)) {
        sim_complain("%s", reason);
        return false;
    }
    return true;
}

bool sim_setup_export(const struct model_spec *spec)
{
    char value[SPEC_VALUE_BYTES];

    for (enum sim_setting setting = 0; setting < SIM_OSC_KHZ; setting++)
        if (setenv(variables[setting], spec_value(spec, setting, value), true) != 0)
            return false;
    return true;
}

static bool matters(const struct model_spec *spec, enum sim_setting setting)
{
    if (setting == SIM_BACKPACK || setting == SIM_I2C_KHZ)
        return spec->wiring == SIM_WIRING_BACKPACK;
    return setting == SIM_OSC2_KHZ ? spec->size.halves > 1 : setting != SIM_I2C_ADDRESS;
}

const char *sim_setup_text(const struct model_spec *spec, char text[SIM_SETUP_TEXT_BYTES])
{
    char value[SPEC_VALUE_BYTES];

    *text = '\0';
    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++)
        if (matters(spec, setting))
            snprintf(text + strlen(text), SIM_SETUP_TEXT_BYTES - strlen(text), "%s%s %s",
                     setting ? " " : "", spec_option(setting), spec_value(spec, setting, value));
    return text;
}
