/* One controller's share of a drawing, and of the frame that is being made from it. */
#ifndef ICELCD_HALF_H
#define ICELCD_HALF_H

#include "host/lib/drawing/drawing.h"

struct moving_text {
    uint8_t name;
    const struct demand *demand;
};

/* Each pointer is to DDRAM_CELLS or ICELCD_GLYPH_SLOTS elements. */
struct half {
    enum rom rom;
    struct cell cells[DDRAM_CELLS];
    struct moving_text texts[ICELCD_MAX_PARTS];
    size_t text_count;
    const uint8_t *previous_codes;
    const cell_dots *previous_glyphs;
    const uint8_t *previous_owners;
    uint8_t *codes;
    cell_dots *glyphs;
    uint8_t *owners;
    unsigned taken_slots;  /* by the caller, and then by shapes too; any cell may show them */
    unsigned barred_slots; /* their glyphs move, so no cell may */
};

static inline unsigned half_free_slots(const struct half *half)
{
    return (uint8_t) ~(half->taken_slots | half->barred_slots);
}

static inline void half_give_slot(struct half *half, unsigned slot, uint8_t owner)
{
    half->barred_slots |= 1U << slot;
    half->owners[slot] = owner;
}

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
