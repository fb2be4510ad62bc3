#include "sim/common/setup.h"

#include "sim/common/messages.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char sim_setup_help[] =
    "  --module NAME       generic, gdm2004d, gdm2004d-fl, nhd-0420e2z, kd2040, gmd2040a, "
    "hd44780, hd44780-3v, st7066u, ks0066u or ws0010\n"
    "  --wiring NAME       4bit, 8bit, 4bit-rw, 8bit-rw or backpack\n"
    "  --size NAME         COLUMNSxROWS, such as 20x4, 16x2, 40x4 or 16x1-split\n"
    "  --rom NAME          a00, a02, 0b, 0t, ws0010-0, ws0010-1, ws0010-2 or ws0010-3\n"
    "  --backpack NAME     ywrobot, lcm1602, mjkdz, lcdproc, adafruit, or CHIP:JOB,...\n"
    "  --i2c-khz N         100, or 400 if the backpack's chip allows it\n"
    "  --osc-khz N         the simulated LCD's oscillator (270)\n"
    "  --osc2-khz N        that of a 40x4's second controller (the same)\n"
    "  --i2c-address HH    the backpack's address (27, or 20 for an MCP23008)\n"
    "  --start-state N     start with power long on: holding the stray nibble N, 0 to 15,\n"
    "                      or 16 in four-bit mode, or 17 in eight-bit mode\n"
    "  --cycle-ns N        E cycle time, in place of the module's\n"
    "  --pulse-ns N        E high time\n"
    "  --setup-ns N        RS and R/W setup\n"
    "  --hold-ns N         RS, R/W and data hold\n"
    "  --data-setup-ns N   data setup\n"
    "  --read-delay-ns N   read delay\n"
    "  --instruction-us N  instruction time at 270 kHz\n"
    "  --data-us N         data access time at 270 kHz\n"
    "  --clear-us N        Clear's time at 270 kHz\n"
    "  --allow KIND,...    excuse the findings whose messages end in [KIND]\n"
    "  --strict            count warnings as violations, as ICELCD_STRICT=1 does\n";

enum { VARIABLE_BYTES = 32 };

/* --pulse-ns has ICELCD_PULSE_NS. Returns `name`. */
static const char *variable_of(enum sim_setting setting, char name[VARIABLE_BYTES])
{
    snprintf(name, VARIABLE_BYTES, "ICELCD%s", spec_option(setting) + 1);
    for (char *letter = name; *letter; letter++)
        *letter = (char)(*letter == '-' ? '_' : toupper((unsigned char)*letter));
    return name;
}

static bool take_policy(struct lcd_policy *policy, struct sim_arguments *arguments)
{
    const char *kinds = NULL;
    char reason[LCD_POLICY_REASON_BYTES];

    if (sim_take_flag(arguments, "--strict"))
        return policy->is_strict = true;
    if (!sim_take_option(arguments, "--allow", &kinds))
        return false;
    if (kinds && !lcd_policy_allow(policy, kinds, reason)) {
        sim_complain("%s", reason);
        arguments->has_failed = true;
    }
    return true;
}

bool sim_setup_take(struct sim_setup *setup, struct sim_arguments *arguments)
{
    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++)
        if (sim_take_option(arguments, spec_option(setting), &setup->given[setting]))
            return true;
    return take_policy(&setup->spec.policy, arguments);
}

bool sim_setup_finish(struct sim_setup *setup)
{
    const char *sources[SIM_SETTING_COUNT] = {0};
    const char *strict = getenv("ICELCD_STRICT");
    char variables[SIM_OSC_KHZ][VARIABLE_BYTES];
    char reason[SPEC_REASON_BYTES];

    setup->spec.policy.is_strict |= strict && *strict && strcmp(strict, "0") != 0;
    for (enum sim_setting setting = 0; setting < SIM_OSC_KHZ; setting++) {
        const char *inherited = getenv(variable_of(setting, variables[setting]));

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
    char variable[VARIABLE_BYTES];
    char value[SPEC_VALUE_BYTES];

    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++) {
        const bool is_for_host =
            setting < SIM_OSC_KHZ || (setting >= SIM_CYCLE_NS && spec_has(spec, setting));

        if (is_for_host &&
            setenv(variable_of(setting, variable), spec_value(spec, setting, value), true) != 0)
            return false;
    }
    return true;
}
