/* A frame: all that the display is to hold, as its controllers hold it. */
#ifndef ICELCD_FRAME_H
#define ICELCD_FRAME_H

#include "host/lib/display/dots.h"
#include "host/lib/display/geometry.h"

struct modes {
    bool display_on;
    bool underline;
    bool blink;
    uint8_t cursor_index;
    uint8_t shift_left_cells;
    uint8_t backlight_level; /* of 255 */
    uint8_t defined_slots;   /* bit n: slot n is the caller's own, in both halves */
};

struct frame {
    uint8_t codes[GEOMETRY_MAX_CELLS];                          /* by geometry_index() */
    cell_dots glyphs[GEOMETRY_MAX_HALVES * ICELCD_GLYPH_SLOTS]; /* the second half's from 8 */
    struct modes modes;
};

/* The eight glyphs of the controller that holds a cell. */
static inline const cell_dots *frame_glyphs_for(const struct frame *frame, size_t index)
{
    return &frame->glyphs[index / DDRAM_CELLS * ICELCD_GLYPH_SLOTS];
}

#endif
