/* The settings that say which display is simulated, shared by icelcd-sim and icelcd-check. */
#ifndef ICELCD_SIM_SETUP_H
#define ICELCD_SIM_SETUP_H

#include "sim/common/arguments.h"
#include "sim/lcd/glass.h"

enum sim_wiring {
    SIM_WIRING_4BIT,
    SIM_WIRING_8BIT,
    SIM_WIRING_4BIT_RW,
    SIM_WIRING_8BIT_RW,
    SIM_WIRING_BACKPACK,
};

enum sim_setting { SIM_MODULE, SIM_WIRING, SIM_SIZE, SIM_ROM, SIM_OSC_KHZ, SIM_SETTING_COUNT };

/* Start with {0}, offer it each word with sim_setup_take(), then call sim_setup_finish(). */
struct sim_setup {
    const char *given[SIM_SETTING_COUNT]; /* as the user wrote it; NULL for a default */

    const struct lcd_datasheet *datasheet;
    enum sim_wiring wiring;
    struct lcd_glass glass;
    uint32_t osc_khz;
};

/* If the next word is --module, --wiring, --size, --rom or --osc-khz, take it and its value. */
bool sim_setup_take(struct sim_setup *setup, struct sim_arguments *arguments);

/*
 * Fill in the values: a flag beats its ICELCD_ variable, which beats the default. ICELCD_OSC_KHZ
 * is the host's and is not read. False, after complaining, if one is wrong.
 */
bool sim_setup_finish(struct sim_setup *setup);

/* Put the first four into this process's environment, for a child. False if memory ran out. */
bool sim_setup_export(const struct sim_setup *setup);

enum { SIM_SETUP_TEXT_BYTES = 96 };

/*
 * All five as flags, "--module generic ... --osc-khz 270". A trace that has this in a $comment is
 * checked with these settings, unless the user gives others. Returns `text`.
 */
const char *sim_setup_text(const struct sim_setup *setup, char text[SIM_SETUP_TEXT_BYTES]);

const char *sim_wiring_name(enum sim_wiring wiring);

/* Lines for --help: two spaces, the option, and its description from column 22. */
extern const char sim_setup_help[];

#endif
