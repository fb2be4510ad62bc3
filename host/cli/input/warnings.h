/* What the commands say when text did not reach the display as it was written. */
#ifndef ICELCD_WARNINGS_H
#define ICELCD_WARNINGS_H

#include "host/include/icelcd.h"

/* Each is silent for a count of 0. */
void warn_of_legacy_bytes(size_t count);
void warn_of_cuts(struct icelcd *lcd, size_t count);
void warn_of_fallbacks(size_t count);

#endif
