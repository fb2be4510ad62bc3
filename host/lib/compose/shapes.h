/* Shares one controller's free slots between shapes that stand still and texts that move. */
#ifndef ICELCD_SHAPES_H
#define ICELCD_SHAPES_H

#include "host/lib/compose/half.h"

/* Give every cell but the pictures its code. Returns how many of this handle's got a fallback. */
size_t place_shapes(struct half *half);

/* Whether the ROM lacks these dots. */
bool shape_needs_slot(enum rom rom, cell_dots dots);

#endif
