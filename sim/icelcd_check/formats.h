/* The formats that are neither VCD nor CSV: what converts each, or how its user can. */
#ifndef ICELCD_CHECK_FORMATS_H
#define ICELCD_CHECK_FORMATS_H

#include "sim/icelcd_check/converter.h"

/* By a file's first bytes. NULL if it needs no converter, or has none. */
const struct converter_command *formats_converter(const unsigned char *bytes, size_t count);

/* How to get a readable trace from a file of this name. */
const char *formats_advice(const char *name);

#endif
