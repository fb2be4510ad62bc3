/* The signs that a trace which could be read still shows nothing about its driver. */
#ifndef ICELCD_CHECK_DOUBTS_H
#define ICELCD_CHECK_DOUBTS_H

#include "sim/icelcd_check/replay.h"

/* Call after replay_run(). True, after complaining, if the trace must get no verdict. */
bool doubts_found(const struct replay *replay);

#endif
