/* Lays text out in a box, one line to a row. */
#ifndef ICELCD_LINES_H
#define ICELCD_LINES_H

#include "host/cli/input/box.h"

struct layout {
    enum icelcd_align align;
    bool pads; /* each row to the box's width; otherwise what lies beyond its text stays */
    bool wraps_words;
    bool scrolls; /* a line that is too long */
};

/* The text ends as it began. Counts what was lost, except to a width that the user gave. */
enum icelcd_status lines_draw(struct icelcd *lcd, const struct box *box, struct layout layout,
                              char *text, size_t *cut_count);

#endif
