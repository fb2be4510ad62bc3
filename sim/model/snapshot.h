/* A PNG of the module. */
#ifndef ICELCD_SIM_SNAPSHOT_H
#define ICELCD_SIM_SNAPSHOT_H

#include "sim/model/picture.h"

#include <stdio.h>

/* From one dot to the next, a gap of one pixel included. */
enum { SNAPSHOT_PITCH_PIXELS = 7 };

/* False, with errno set, if it could not be written. */
bool snapshot_write(FILE *file, const struct lcd_size *size, const struct glass_picture *picture);

#endif
