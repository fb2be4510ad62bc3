/* Runs COMMAND against the board until it ends, and keeps board time to the wall clock if asked. */
#ifndef ICELCD_SIM_SUPERVISOR_H
#define ICELCD_SIM_SUPERVISOR_H

#include "sim/icelcd_sim/options.h"
#include "sim/usb/bus.h"

/* Returns COMMAND's exit status as a shell gives it. */
int supervise(struct usb_bus *bus, const struct options *options);

#endif
