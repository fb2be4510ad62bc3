/* Chooses the glyphs and ROM characters that come nearest to a picture. */
#ifndef ICELCD_ENCODER_H
#define ICELCD_ENCODER_H

#include "host/lib/compose/half.h"

/* Give each picture cell a code, and redefine the slots that are not taken where that helps. */
void encode_picture(const struct half *half);

#endif
