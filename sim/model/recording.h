/* The log and the VCD that the library writes for its caller. Without them, calls do nothing. */
#ifndef ICELCD_SIM_RECORDING_H
#define ICELCD_SIM_RECORDING_H

#include "sim/model/model.h"

/* After model_init(), which forgets it. */
void recording_attach(struct icelcd_model *model, struct recording *recording);

/* Before a change at this time: write what the display has done by itself since the last one. */
void recording_catch_up(struct icelcd_model *model, uint64_t now_ps);

/* After it. */
void recording_take_levels(struct icelcd_model *model);

#endif
