/* The solid lines of box drawing, which meet the cell's edges. */
#ifndef ICELCD_BOXES_H
#define ICELCD_BOXES_H

#include "host/lib/display/dots.h"

/* False for any other character. */
bool boxes_draw(uint32_t codepoint, cell_dots *dots);

#endif
