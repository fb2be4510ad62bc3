/* One controller's share of a drawing, and of the frame that is being made from it. */
#ifndef ICELCD_HALF_H
#define ICELCD_HALF_H

#include "host/lib/drawing/drawing.h"

/* Each array has DDRAM_CELLS or ICELCD_GLYPH_SLOTS elements. */
struct half {
    enum rom rom;
    const struct cell *cells;
    const uint8_t *previous_codes;
    const cell_dots *previous_glyphs;
    uint8_t *codes;
    cell_dots *glyphs;
    unsigned taken_slots; /* by the caller, and then by shapes too */
};

static inline cell_dots half_dots(const struct half *half, uint8_t code)
{
    return glyphs_or_rom_dots(half->glyphs, half->rom, code);
}

static inline bool half_has_picture(const struct half *half)
{
    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (half->cells[index].kind == CELL_PICTURE)
            return true;
    return false;
}

#endif
