/* Lays text out in a box, one line to a row. */
#ifndef ICELCD_LINES_H
#define ICELCD_LINES_H

#include "host/cli/input/box.h"

/* What becomes of a line that is too long. */
enum overflow { OVERFLOW_CUT, OVERFLOW_WRAP, OVERFLOW_WRAP_WORDS, OVERFLOW_SCROLL };

struct layout {
    enum icelcd_align align;
    enum overflow overflow;
    bool pads;        /* each row to the box's width; otherwise what lies beyond its text stays */
    uint32_t step_ms; /* this and the next are for scrolling */
    uint32_t pause_ms;
    uint32_t page_ms; /* with 0, rows below the box are cut */
};

/*
 * Returns the exit status, and leaves the text unchanged. Counts the characters that were cut off,
 * except by a width or height that the user gave.
 */
int lines_draw(const struct cli *cli, const struct box *box, const struct layout *layout,
               char *text, size_t *cut_count);

#endif
