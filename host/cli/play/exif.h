/* Which way up a camera was held. */
#ifndef ICELCD_EXIF_H
#define ICELCD_EXIF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What to do to the stored picture, in this order. */
struct turn {
    bool swaps_axes;
    bool flips_x;
    bool flips_y;
};

/* From a JPEG's APP1 segment. False, with the turn untouched, if it holds no orientation. */
bool exif_read_turn(const uint8_t *segment, size_t count, struct turn *turn);

#endif
