/* Finds the few glyphs that, beside a fixed alphabet, leave a picture the fewest wrong dots. */
#ifndef ICELCD_GLYPH_SEARCH_H
#define ICELCD_GLYPH_SEARCH_H

#include "host/lib/drawing/drawing.h"

/* Dots that some of a picture's cells want. */
struct pattern {
    cell_dots dots;
    int cell_count;
    int fixed_error; /* wrong dots in one cell if it does without the glyphs being chosen */
};

/* How many dots differ. Spelt out, since plain x86-64 would call a function for the builtin. */
static inline int dots_distance(cell_dots one, cell_dots other)
{
    uint64_t sums = one ^ other;

    sums -= sums >> 1 & UINT64_C(0x5555555555555555);
    sums = (sums & UINT64_C(0x3333333333333333)) + (sums >> 2 & UINT64_C(0x3333333333333333));
    sums = (sums + (sums >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (int)(sums * UINT64_C(0x0101010101010101) >> 56);
}

/*
 * Change the glyphs until no one change pays, so that a second call changes nothing. The patterns
 * must all differ. If there is a glyph for each, each gets its own.
 */
void improve_glyphs(const struct pattern *patterns, size_t pattern_count, cell_dots *glyphs,
                    size_t glyph_count);

#endif
