/*
 * What the cells mean, such as a letter's fallback or a picture's true dots, where neither the
 * frame nor a moving part's content tells.
 */
#ifndef ICELCD_MEANINGS_H
#define ICELCD_MEANINGS_H

#include "host/lib/drawing/drawing.h"
#include "host/lib/link/memory.h"

/* False if any frame of the drawing would leave nothing to tell. */
bool meanings_are_needed(const struct drawing *drawing);

/* Returns the block's length. */
size_t meanings_encode(const struct drawing *drawing, const struct frame *frame,
                       uint8_t block[MEMORY_MEANINGS_BYTES]);

/* Add them to a drawing adopted from the frame. False, with no change, if they are of another. */
bool meanings_decode(uint8_t block[MEMORY_MEANINGS_BYTES], const struct frame *frame,
                     struct drawing *drawing);

#endif
