#include "host/lib/compose/compose.h"

#include "host/lib/compose/encoder.h"
#include "host/lib/compose/shapes.h"

#include <string.h>

/* The part's track will fill its box, so here that is blank. */
static void make_way_for(const struct drawing *drawing, const struct part *part, size_t number,
                         struct half *half)
{
    const uint8_t name = part_name(&drawing->geometry, part);
    bool is_in_half = false;

    for (size_t nth = 0; nth < box_cells(part->box); nth++) {
        const size_t index = box_index(&drawing->geometry, part->box, nth);

        if (index / DDRAM_CELLS == number) {
            half->cells[index % DDRAM_CELLS] = (struct cell){.code = ' '};
            is_in_half = true;
        }
    }
    if (is_in_half && part_is_text(part))
        half->texts[half->text_count++] = (struct moving_text){name, &part->demand};
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (slots_of_half(part->slots, number) & 1U << slot)
            half_give_slot(half, slot, name);
}

/* A glyph that was defined in a moving picture's slot has to compete for another. */
static void displace_defined_glyphs(const struct drawing *drawing, unsigned slots,
                                    struct half *half)
{
    for (size_t index = 0; slots && index < DDRAM_CELLS; index++) {
        struct cell *cell = &half->cells[index];

        if (cell->kind == CELL_CODE && code_is_in(slots, cell->code))
            *cell = (struct cell){.kind = CELL_SHAPE,
                                  .dots = drawing->defined_glyphs[cell->code % ICELCD_GLYPH_SLOTS],
                                  .code = '?',
                                  .is_inherited = cell->is_inherited};
    }
}

static void start_half(const struct drawing *drawing, const struct frame *previous,
                       struct frame *frame, size_t number, struct half *half)
{
    const size_t first_slot = number * ICELCD_GLYPH_SLOTS;
    const unsigned defined_slots = drawing->modes.defined_slots;

    half->rom = drawing->rom;
    half->previous_codes = &previous->codes[number * DDRAM_CELLS];
    half->previous_glyphs = &previous->glyphs[first_slot];
    half->previous_owners = &previous->slot_owners[first_slot];
    half->codes = &frame->codes[number * DDRAM_CELLS];
    half->glyphs = &frame->glyphs[first_slot];
    half->owners = &frame->slot_owners[first_slot];
    half->barred_slots = 0;
    half->text_count = 0;
    memcpy(half->cells, &drawing->cells[number * DDRAM_CELLS], sizeof half->cells);
    for (size_t at = 0; at < drawing->part_count; at++)
        if (drawing->parts[at].kind != PART_LOOP)
            make_way_for(drawing, &drawing->parts[at], number, half);
    displace_defined_glyphs(drawing, defined_slots & half->barred_slots, half);

    half->taken_slots = defined_slots & ~half->barred_slots;
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        half->glyphs[slot] = half->taken_slots & 1U << slot ? drawing->defined_glyphs[slot]
                                                            : half->previous_glyphs[slot];
    half->taken_slots |= slots_of_half(drawing->fixed_slots, number);
    half->barred_slots |= slots_of_half(drawing->barred_slots, number);
}

size_t compose_around_pictures(const struct drawing *drawing, const struct frame *previous,
                               struct frame *frame, struct half halves[GEOMETRY_MAX_HALVES])
{
    size_t fallbacks = 0;

    *frame = frame_of_spaces();
    frame->modes = drawing->modes;
    for (size_t number = 0; number < (size_t)drawing->geometry.halves; number++) {
        start_half(drawing, previous, frame, number, &halves[number]);
        fallbacks += place_shapes(&halves[number]);
    }
    return fallbacks;
}

size_t compose(const struct drawing *drawing, const struct frame *previous, struct frame *frame)
{
    struct half halves[GEOMETRY_MAX_HALVES];
    const size_t fallbacks = compose_around_pictures(drawing, previous, frame, halves);

    for (int at = 0; at < drawing->geometry.halves; at++)
        encode_picture(&halves[at]);
    return fallbacks;
}
