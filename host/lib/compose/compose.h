/*
 * The allocator that shares each controller's eight glyph slots. First come moving pictures, which
 * keep what they were given; then the caller's own glyphs, the shapes and letters that stand still,
 * moving text, and last the pictures that stand still.
 */
#ifndef ICELCD_COMPOSE_H
#define ICELCD_COMPOSE_H

#include "host/lib/compose/half.h"

/*
 * Turn a drawing into codes and glyphs, leaving glyphs where `previous` has them, and the moving
 * parts' boxes blank. Allocates nothing. Returns how many of this handle's cells got a fallback.
 */
size_t compose(const struct drawing *drawing, const struct frame *previous, struct frame *frame);

/* The same, but leave the picture cells and the free slots of each half to an encoder. */
size_t compose_around_pictures(const struct drawing *drawing, const struct frame *previous,
                               struct frame *frame, struct half halves[GEOMETRY_MAX_HALVES]);

#endif
