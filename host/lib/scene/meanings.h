/*
 * What the cells mean, such as a letter's fallback or a picture's true dots, where neither the
 * frame nor a moving part's content tells.
 */
#ifndef ICELCD_MEANINGS_H
#define ICELCD_MEANINGS_H

#include "host/lib/drawing/drawing.h"
#include "host/lib/link/memory.h"

/* False if the frame and the parts' contents are sure to tell everything about the drawing. */
bool meanings_are_needed(const struct drawing *drawing);

/* Returns the block's length. */
size_t meanings_encode(const struct drawing *drawing, const struct frame *frame,
                       uint8_t block[MEMORY_MEANINGS_BYTES]);

/*
 * Add the meanings to a drawing that was adopted from the frame. False, with no change, if they are
 * damaged or belong to another frame.
 */
bool meanings_decode(uint8_t block[MEMORY_MEANINGS_BYTES], const struct frame *frame,
                     struct drawing *drawing);

#endif
