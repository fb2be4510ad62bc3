/* --expect FILE, for icelcd-sim and icelcd-check. */
#ifndef ICELCD_SIM_EXPECTATION_H
#define ICELCD_SIM_EXPECTATION_H

#include "sim/model/icelcd_model.h"

/* Start with {0}, and set `path` if the user gave one. */
struct sim_expectation {
    const char *path;
    char *rows; /* kept until the program ends */
};

/* Before the run, so that a wrong name is found early. False, after complaining, on failure. */
bool sim_expectation_load(struct sim_expectation *expectation);

/* True without a path. False, after showing the difference on standard error, if there is one. */
bool sim_expectation_is_met(const struct sim_expectation *expectation, struct icelcd_model *model);

#endif
