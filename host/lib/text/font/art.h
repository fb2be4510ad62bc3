/* The font's dot art. Letters stand on row 6, as in ROM A00, which leaves row 7 for tails. */
#ifndef ICELCD_ART_H
#define ICELCD_ART_H

#include "host/lib/display/dots.h"

#include <uchar.h>

/* Glyphs side by side, a space apart, with '#' for a lit dot. A list ends with an empty strip. */
struct strip {
    const char32_t *characters;
    const char *rows[ICELCD_CELL_HEIGHT_DOTS];
};

extern const struct strip art_latin[];
extern const struct strip art_greek[];
extern const struct strip art_cyrillic[];
extern const struct strip art_hebrew[];
extern const struct strip art_symbols[];
extern const struct strip art_weather[];
extern const struct strip art_player[];
extern const struct strip art_blocks[]; /* these meet the cell's edges, so they never move */
extern const struct strip art_accents[];
extern const struct strip art_accent_pairs[];
extern const struct strip art_short_letters[];   /* with rows 0 and 1 free for an accent */
extern const struct strip art_shorter_letters[]; /* and row 2 as well, for a pair of accents */

#endif
