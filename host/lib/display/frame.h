/* A frame: all that the display is to hold, as its controllers hold it. */
#ifndef ICELCD_FRAME_H
#define ICELCD_FRAME_H

#include "host/lib/display/dots.h"
#include "host/lib/display/geometry.h"

#include <string.h>

struct modes {
    bool display_on;
    bool underline;
    bool blink;
    uint8_t cursor_index;
    uint8_t shift_left_cells;
    uint8_t backlight_level; /* of 255 */
    uint8_t defined_slots;   /* bit n: slot n is the caller's own, in both halves */
};

static inline bool modes_differ_at_most_in_light(struct modes one, struct modes other)
{
    one.backlight_level = other.backlight_level;
    return memcmp(&one, &other, sizeof one) == 0;
}

static inline uint8_t backlight_level_of(int percent)
{
    return (uint8_t)((percent * UINT8_MAX + 50) / 100);
}

/* Bit n stands for glyph slot n, and the second half's slots count from 8. */
typedef uint16_t slot_set;

enum { FRAME_SLOTS = GEOMETRY_MAX_HALVES * ICELCD_GLYPH_SLOTS };

struct frame {
    uint8_t codes[GEOMETRY_MAX_CELLS]; /* by geometry_index() */
    cell_dots glyphs[FRAME_SLOTS];
    uint8_t slot_owners[FRAME_SLOTS]; /* the moving part that changes each glyph, or 0 */
    struct modes modes;
};

/* No cell shows a glyph, and every slot is empty. */
static inline struct frame frame_of_spaces(void)
{
    struct frame frame = {0};

    memset(frame.codes, ' ', sizeof frame.codes);
    return frame;
}

/* The eight glyphs of the controller that holds a cell. */
static inline const cell_dots *frame_glyphs_for(const struct frame *frame, size_t index)
{
    return &frame->glyphs[index / DDRAM_CELLS * ICELCD_GLYPH_SLOTS];
}

static inline unsigned slots_of_half(slot_set slots, size_t half)
{
    return (uint8_t)(slots >> half * ICELCD_GLYPH_SLOTS);
}

static inline slot_set frame_slots_owned_by(const struct frame *frame, uint8_t owner)
{
    slot_set slots = 0;

    for (unsigned slot = 0; slot < FRAME_SLOTS; slot++)
        slots |= (slot_set)((frame->slot_owners[slot] == owner) << slot);
    return slots;
}

#endif
