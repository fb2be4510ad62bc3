/* Text that runs round in a field. */
#ifndef ICELCD_MARQUEE_H
#define ICELCD_MARQUEE_H

#include "host/lib/handle.h"

struct marquee {
    struct cell *cells; /* from the side on which the text starts; the caller frees them */
    size_t count;       /* with the gap before its next start */
    bool is_right_to_left;
};

enum { MARQUEE_GAP_CELLS = 3 };

/* Sets the handle's counts, as a text call does. */
enum icelcd_status marquee_typeset(struct icelcd *lcd, const char *text, struct marquee *marquee);

/* Which of the marquee's cells the box's nth shows. */
size_t marquee_position(const struct marquee *marquee, struct cell_box box, size_t step_cells,
                        size_t nth);

void marquee_draw(const struct marquee *marquee, struct cell_box box, size_t step_cells,
                  struct drawing *drawing);

#endif
