/* The display's settings as flags and variables, shared by icelcd-sim and icelcd-check. */
#ifndef ICELCD_SIM_SETUP_H
#define ICELCD_SIM_SETUP_H

#include "sim/common/arguments.h"
#include "sim/model/spec.h"

/* Start with {0}, offer it each word with sim_setup_take(), then call sim_setup_finish(). */
struct sim_setup {
    const char *given[SIM_SETTING_COUNT]; /* as the user wrote it; NULL for a default */
    struct model_spec spec;
};

/* If the next word is a setting's option, --allow or --strict, take it and its value. */
bool sim_setup_take(struct sim_setup *setup, struct sim_arguments *arguments);

/*
 * Fill in `spec`: a flag beats its ICELCD_ variable, which beats the default. The variables for the
 * oscillator, the I2C address and the single figures are the host's, and are not read. False, after
 * complaining, if one is wrong.
 */
bool sim_setup_finish(struct sim_setup *setup);

/*
 * Put the display's variables and any single figures into the environment, for a child.
 * False if memory ran out.
 */
bool sim_setup_export(const struct model_spec *spec);

/* Lines for --help: two spaces, the option, and its description from column 22. */
extern const char sim_setup_help[];

#endif
