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

/* If the next word is a setting's option, take it and its value. */
bool sim_setup_take(struct sim_setup *setup, struct sim_arguments *arguments);

/*
 * Fill in `spec`: a flag beats its ICELCD_ variable, which beats the default. The variables for the
 * oscillator and the I2C address are the host's and are not read. False, after complaining, if one
 * is wrong.
 */
bool sim_setup_finish(struct sim_setup *setup);

/* Put those variables into this process's environment, for a child. False if memory ran out. */
bool sim_setup_export(const struct model_spec *spec);

enum { SIM_SETUP_TEXT_BYTES = 256 };

/*
 * The settings that matter as flags, "--module generic ... --osc-khz 270". A trace that has this in
 * a $comment is checked with them, unless the user gives others. Returns `text`.
 */
const char *sim_setup_text(const struct model_spec *spec, char text[SIM_SETUP_TEXT_BYTES]);

/* Lines for --help: two spaces, the option, and its description from column 22. */
extern const char sim_setup_help[];

#endif
