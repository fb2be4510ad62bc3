/* The scripts that start controllers unlike Hitachi's, and keep them in step. */
#ifndef ICELCD_SCRIPTS_H
#define ICELCD_SCRIPTS_H

#include "host/lib/link/packets.h"

enum { SCRIPT_BYTES = 2 * SCRIPT_STEPS, WS0010_POWER_ON_MS = 500 };

void script_for_ws0010(bool eight_bit, bool two_line, unsigned font_table,
                       uint8_t script[SCRIPT_BYTES]);

#endif
