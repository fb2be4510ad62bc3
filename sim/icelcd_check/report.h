/* What icelcd-check prints about a trace that it has replayed. */
#ifndef ICELCD_CHECK_REPORT_H
#define ICELCD_CHECK_REPORT_H

#include "sim/icelcd_check/replay.h"

/* The screen, the controller's state, the margins, the violations and the frame rate. */
void report_print(FILE *out, struct replay *replay);

#endif
