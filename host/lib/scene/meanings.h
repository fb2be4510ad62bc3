/* What the cells mean, where the frame alone does not tell: a letter's fallback, or a picture. */
#ifndef ICELCD_MEANINGS_H
#define ICELCD_MEANINGS_H

#include "host/lib/drawing/drawing.h"
#include "host/lib/link/memory.h"

/* False if the drawing is only codes of the ROM, which any frame of it tells in full. */
bool meanings_are_needed(const struct drawing *drawing);

/* Returns the block's length. */
size_t meanings_encode(const struct drawing *drawing, const struct frame *frame,
                       uint8_t block[MEMORY_MEANINGS_BYTES]);

/* Add them to a drawing adopted from the frame. False, with no change, if they are of another. */
bool meanings_decode(uint8_t block[MEMORY_MEANINGS_BYTES], const struct frame *frame,
                     struct drawing *drawing);

#endif
