#include "sim/common/setup.h"

#include "sim/common/messages.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define MODULES "generic, gdm2004d, gdm2004d-fl, nhd-0420e2z, kd2040 or gmd2040a"
#define WIRINGS "4bit, 8bit, 4bit-rw, 8bit-rw or backpack"
#define SIZES "20x4, 8x1, 8x2, 16x1, 16x1-split, 16x2, 16x4, 20x2, 24x2 or 40x2"
#define ROMS "a00 or a02"

enum { USUAL_OSC_KHZ = 270, LEAST_OSC_KHZ = 10, MOST_OSC_KHZ = 2000 };

const char sim_setup_help[] = "  --module NAME       " MODULES "\n"
                              "  --wiring NAME       " WIRINGS "\n"
                              "  --size NAME         " SIZES "\n"
                              "  --rom NAME          " ROMS "\n"
                              "  --osc-khz N         the simulated LCD's oscillator (270)\n";

static const char *module_choice(size_t position)
{
    return lcd_datasheet_at(position) ? lcd_datasheet_at(position)->name : NULL;
}

static const char *wiring_choice(size_t position)
{
    static const char *const names[] = {"4bit", "8bit", "4bit-rw", "8bit-rw", "backpack", NULL};

    return names[position];
}

static const char *size_choice(size_t position)
{
    return lcd_size_at(position) ? lcd_size_at(position)->name : NULL;
}

static const char *rom_choice(size_t position)
{
    static const char *const names[] = {[ROM_A00] = "a00", [ROM_A02] = "a02", [ROM_COUNT] = NULL};

    return names[position];
}

static const struct {
    const char *option;
    const char *variable;
    const char *(*choice)(size_t position); /* the default first, NULL after the last */
    const char *choices;
} settings[SIM_SETTING_COUNT] = {
    [SIM_MODULE] = {"--module", "ICELCD_MODULE", module_choice, MODULES},
    [SIM_WIRING] = {"--wiring", "ICELCD_WIRING", wiring_choice, WIRINGS},
    [SIM_SIZE] = {"--size", "ICELCD_SIZE", size_choice, SIZES},
    [SIM_ROM] = {"--rom", "ICELCD_ROM", rom_choice, ROMS},
    [SIM_OSC_KHZ] = {.option = "--osc-khz"},
};

const char *sim_wiring_name(enum sim_wiring wiring)
{
    return wiring_choice(wiring);
}

bool sim_setup_take(struct sim_setup *setup, struct sim_arguments *arguments)
{
    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++)
        if (sim_take_option(arguments, settings[setting].option, &setup->given[setting]))
            return true;
    return false;
}

static bool choose(struct sim_setup *setup, enum sim_setting setting, size_t *position)
{
    const char *inherited = getenv(settings[setting].variable);
    const char *source = settings[setting].option;

    if (!setup->given[setting] && inherited && *inherited) {
        setup->given[setting] = inherited;
        source = settings[setting].variable;
    }

    const char *text = setup->given[setting];

    for (*position = 0; settings[setting].choice(*position); ++*position)
        if (!text || strcasecmp(settings[setting].choice(*position), text) == 0)
            return true;
    if (setting == SIM_SIZE && text && strcasecmp(text, "40x4") == 0)
        sim_complain("%s 40x4 is not supported, because it has two controllers; "
                     "40x2 is one half of it",
                     source);
    else
        sim_complain("unknown %s '%.64s'; use %s", source, text, settings[setting].choices);
    return false;
}

bool sim_setup_finish(struct sim_setup *setup)
{
    size_t positions[SIM_OSC_KHZ];

    for (enum sim_setting setting = 0; setting < SIM_OSC_KHZ; setting++)
        if (!choose(setup, setting, &positions[setting]))
            return false;
    setup->datasheet = lcd_datasheet_at(positions[SIM_MODULE]);
    setup->wiring = (enum sim_wiring)positions[SIM_WIRING];
    setup->glass.size = lcd_size_at(positions[SIM_SIZE]);
    setup->glass.rom = (enum rom)positions[SIM_ROM];
    setup->osc_khz = USUAL_OSC_KHZ;
    return !setup->given[SIM_OSC_KHZ] ||
           sim_parse_number(settings[SIM_OSC_KHZ].option, setup->given[SIM_OSC_KHZ], LEAST_OSC_KHZ,
                            MOST_OSC_KHZ, &setup->osc_khz);
}

bool sim_setup_export(const struct sim_setup *setup)
{
    const char *const values[SIM_OSC_KHZ] = {
        [SIM_MODULE] = setup->datasheet->name,
        [SIM_WIRING] = wiring_choice(setup->wiring),
        [SIM_SIZE] = setup->glass.size->name,
        [SIM_ROM] = rom_choice(setup->glass.rom),
    };

    for (enum sim_setting setting = 0; setting < SIM_OSC_KHZ; setting++)
        if (setenv(settings[setting].variable, values[setting], true) != 0)
            return false;
    return true;
}

const char *sim_setup_text(const struct sim_setup *setup, char text[SIM_SETUP_TEXT_BYTES])
{
    snprintf(text, SIM_SETUP_TEXT_BYTES, "--module %s --wiring %s --size %s --rom %s --osc-khz %u",
             setup->datasheet->name, wiring_choice(setup->wiring), setup->glass.size->name,
             rom_choice(setup->glass.rom), setup->osc_khz);
    return text;
}
