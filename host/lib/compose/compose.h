/* The allocator that shares the eight glyph slots between the caller, text and pictures. */
#ifndef ICELCD_COMPOSE_H
#define ICELCD_COMPOSE_H

#include "host/lib/drawing/drawing.h"

/*
 * Turn a frame into codes and glyphs, leaving glyphs where `previous` has them. Allocates nothing.
 * Returns how many cells other than pictures got a fallback.
 */
size_t compose(const struct drawing *drawing, const struct frame *previous, struct frame *frame);

#endif
