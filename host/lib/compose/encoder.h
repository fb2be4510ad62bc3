/* Chooses the glyphs and ROM characters that come nearest to a picture. */
#ifndef ICELCD_ENCODER_H
#define ICELCD_ENCODER_H

#include "host/lib/drawing/drawing.h"

/*
 * Give every CELL_PICTURE cell a code in `frame`, whose other cells and taken slots are final.
 * The slots in free_slots still hold their previous glyphs and may be redefined. Allocates nothing.
 */
void encode_picture(const struct drawing *drawing, const struct frame *previous, uint8_t free_slots,
                    struct frame *frame);

#endif
