#include "host/lib/scene/meanings.h"

#include "host/lib/scene/content.h"

struct meanings {
    uint8_t displaced_slots; /* whose defined glyphs the frame lacks */
    cell_dots glyphs[ICELCD_GLYPH_SLOTS];
    uint8_t undrawn[GEOMETRY_MAX_CELLS / 8]; /* a bit for each cell */
    uint8_t count;
    uint8_t indexes[GEOMETRY_MAX_CELLS];
    struct cell cells[GEOMETRY_MAX_CELLS];
    uint32_t tag; /* of what the frame shows in those cells, so a change elsewhere does no harm */
};

static void pass_meanings(struct cursor *cursor, struct meanings *meanings)
{
    meanings->tag = pass_number(cursor, meanings->tag, 4);
    meanings->displaced_slots = pass_byte(cursor, meanings->displaced_slots);
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (meanings->displaced_slots >> slot & 1)
            meanings->glyphs[slot] = pass_dots(cursor, meanings->glyphs[slot]);
    for (size_t at = 0; at < sizeof meanings->undrawn; at++)
        meanings->undrawn[at] = pass_byte(cursor, meanings->undrawn[at]);
    meanings->count = pass_byte(cursor, meanings->count);
    cursor->has_failed |= meanings->count > GEOMETRY_MAX_CELLS;
    for (size_t at = 0; !cursor->has_failed && at < meanings->count; at++) {
        meanings->indexes[at] = pass_byte(cursor, meanings->indexes[at]);
        meanings->cells[at] = pass_cell(cursor, meanings->cells[at]);
        cursor->has_failed |= meanings->indexes[at] >= GEOMETRY_MAX_CELLS;
    }
}

static uint32_t tag_of(const struct meanings *meanings, const struct frame *frame)
{
    uint8_t bytes[GEOMETRY_MAX_CELLS * CELL_BYTES];
    struct cursor cursor = {.bytes = bytes, .end = sizeof bytes, .writes = true};

    for (size_t at = 0; at < meanings->count; at++)
        pass_cell(&cursor, cell_in_frame(frame, meanings->indexes[at]));
    return packet_crc(bytes, cursor.at);
}

static bool is_told_by_content(const struct drawing *drawing, size_t index)
{
    const struct part *part = drawing_part_at(drawing, index);

    return part && part->keeps_content;
}

bool meanings_are_needed(const struct drawing *drawing)
{
    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++) {
        const struct cell *cell = &drawing->cells[index];
        const bool is_plain = cell->kind == CELL_CODE &&
                              !code_is_in(~(unsigned)drawing->modes.defined_slots, cell->code);

        if (cell->is_undrawn || (!is_plain && !is_told_by_content(drawing, index)))
            return true;
    }
    return drawing->part_count && drawing->modes.defined_slots;
}

size_t meanings_encode(const struct drawing *drawing, const struct frame *frame,
                       uint8_t block[MEMORY_MEANINGS_BYTES])
{
    struct cursor cursor = block_begin(block, MEMORY_MEANINGS_BYTES);
    struct meanings meanings = {0};

    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++) {
        meanings.glyphs[slot] = drawing->defined_glyphs[slot];
        if (meanings.glyphs[slot] != frame->glyphs[slot])
            meanings.displaced_slots |= (uint8_t)(drawing->modes.defined_slots & 1U << slot);
    }
    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++) {
        const struct cell told = cell_in_frame(frame, index);

        meanings.undrawn[index / 8] |= (uint8_t)(drawing->cells[index].is_undrawn << index % 8);
        if (!cells_are_equal(&drawing->cells[index], &told) &&
            !is_told_by_content(drawing, index)) {
            meanings.indexes[meanings.count] = (uint8_t)index;
            meanings.cells[meanings.count++] = drawing->cells[index];
        }
    }
    meanings.tag = tag_of(&meanings, frame);
    pass_meanings(&cursor, &meanings);
    return block_seal(&cursor);
}

bool meanings_decode(uint8_t block[MEMORY_MEANINGS_BYTES], const struct frame *frame,
                     struct drawing *drawing)
{
    struct cursor cursor = block_open(block, MEMORY_MEANINGS_BYTES);
    struct meanings meanings = {0};

    pass_meanings(&cursor, &meanings);
    if (cursor.has_failed || meanings.tag != tag_of(&meanings, frame))
        return false;
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (meanings.displaced_slots >> slot & 1)
            drawing->defined_glyphs[slot] = meanings.glyphs[slot];
    for (size_t at = 0; at < meanings.count; at++) {
        meanings.cells[at].is_inherited = true;
        drawing_restore_cell(drawing, meanings.indexes[at], meanings.cells[at]);
    }
    for (size_t index = 0; index < GEOMETRY_MAX_CELLS; index++)
        drawing->cells[index].is_undrawn = meanings.undrawn[index / 8] >> index % 8 & 1;
    return true;
}
