#include "host/lib/drawing/drawing.h"

#include <string.h>

void drawing_init(struct drawing *drawing, struct geometry geometry, enum rom rom)
{
    *drawing = (struct drawing){
        .geometry = geometry,
        .rom = rom,
        .modes = {.display_on = true, .backlight_level = UINT8_MAX},
    };
    drawing_clear(drawing);
}

void drawing_clear(struct drawing *drawing)
{
    for (size_t index = 0; index < GEOMETRY_MAX_CELLS; index++)
        drawing->cells[index] = (struct cell){.kind = CELL_CODE, .code = ' '};
    drawing->part_count = 0;
}

void drawing_mark_undrawn(struct drawing *drawing)
{
    const struct cell_box screen = box_of_screen(&drawing->geometry);

    for (size_t nth = 0; nth < box_cells(screen); nth++)
        drawing->cells[box_index(&drawing->geometry, screen, nth)].is_undrawn = true;
}

void drawing_end_parts(struct drawing *drawing, struct cell_box box)
{
    size_t kept = 0;

    for (size_t at = 0; at < drawing->part_count; at++)
        if (!boxes_overlap(drawing->parts[at].box, box))
            drawing->parts[kept++] = drawing->parts[at];
    drawing->part_count = kept;
}

static bool comes_before(struct cell_box one, struct cell_box other)
{
    return one.row == other.row ? one.column < other.column : one.row < other.row;
}

bool drawing_add_part(struct drawing *drawing, const struct part *part)
{
    drawing_end_parts(drawing, part->box);
    if (drawing->part_count == ICELCD_MAX_PARTS)
        return false;

    size_t at = drawing->part_count++;

    for (; at > 0 && comes_before(part->box, drawing->parts[at - 1].box); at--)
        drawing->parts[at] = drawing->parts[at - 1];
    drawing->parts[at] = *part;
    return true;
}

void drawing_add_loop(struct drawing *drawing, uint32_t key)
{
    drawing_add_part(
        drawing,
        &(struct part){.kind = PART_LOOP, .box = box_of_screen(&drawing->geometry), .key = key});
}

slot_set drawing_picture_slots(const struct drawing *drawing)
{
    slot_set slots = 0;

    for (size_t at = 0; at < drawing->part_count; at++)
        slots |= drawing->parts[at].slots;
    return slots;
}

const struct part *drawing_part_at(const struct drawing *drawing, size_t index)
{
    for (size_t at = 0; at < drawing->part_count; at++) {
        const struct part *part = &drawing->parts[at];

        if (part->kind == PART_LOOP || box_holds(&drawing->geometry, part->box, index))
            return part;
    }
    return NULL;
}

struct cell *drawing_cell_at(struct drawing *drawing, size_t index)
{
    const struct part *part = drawing_part_at(drawing, index);

    if (part)
        drawing_end_parts(drawing, part->box);
    return &drawing->cells[index];
}

struct cell *drawing_cell(struct drawing *drawing, int row, int column)
{
    drawing_end_parts(drawing, box_of(row, column, 1, 1));
    return &drawing->cells[geometry_index(&drawing->geometry, row, column)];
}

cell_dots glyphs_or_rom_dots(const cell_dots glyphs[ICELCD_GLYPH_SLOTS], enum rom rom, uint8_t code)
{
    return code < ROM_FIRST_CODE ? glyphs[code % ICELCD_GLYPH_SLOTS]
                                 : dots_from_rows(rom_pattern(rom, code));
}

void drawing_restore_cell(struct drawing *drawing, size_t index, struct cell cell)
{
    drawing->cells[index] = cell;
    for (int dot = 0; cell.kind == CELL_PICTURE && dot < CELL_DOTS; dot++)
        drawing->darkness[index][dot] = cell.dots & dots_at_number(dot) ? DARKNESS_FULL : 0;
}

/* Turn a cell into a picture of what it shows. */
static void make_picture(struct drawing *drawing, size_t index)
{
    const struct cell *cell = &drawing->cells[index];
    const cell_dots dots = cell->kind == CELL_CODE ? glyphs_or_rom_dots(drawing->defined_glyphs,
                                                                        drawing->rom, cell->code)
                                                   : cell->dots;

    drawing_restore_cell(drawing, index, (struct cell){.kind = CELL_PICTURE, .dots = dots});
}

void drawing_shade_dot(struct drawing *drawing, int x, int y, uint8_t darkness)
{
    const int row = y / ICELCD_CELL_HEIGHT_DOTS;
    const int column = x / ICELCD_CELL_WIDTH_DOTS;

    if (x < 0 || y < 0 || row >= drawing->geometry.rows || column >= drawing->geometry.columns)
        return;

    const size_t index = geometry_index(&drawing->geometry, row, column);
    const int dot =
        y % ICELCD_CELL_HEIGHT_DOTS * ICELCD_CELL_WIDTH_DOTS + x % ICELCD_CELL_WIDTH_DOTS;
    struct cell *cell = drawing_cell(drawing, row, column);

    if (cell->kind != CELL_PICTURE)
        make_picture(drawing, index);
    cell->is_undrawn = false;
    drawing->darkness[index][dot] = darkness;
    cell->dots &= ~dots_at_number(dot);
    cell->dots |= darkness > DARKNESS_FULL / 2 ? dots_at_number(dot) : 0;
}

void drawing_set_dot(struct drawing *drawing, int x, int y, bool lit)
{
    drawing_shade_dot(drawing, x, y, lit ? DARKNESS_FULL : 0);
}

struct cell cell_in_frame(const struct frame *frame, size_t index)
{
    const uint8_t code = frame->codes[index];

    if (code_is_in(~(unsigned)frame->modes.defined_slots, code))
        return (struct cell){.kind = CELL_SHAPE,
                             .dots = frame_glyphs_for(frame, index)[code % ICELCD_GLYPH_SLOTS],
                             .code = '?',
                             .is_inherited = true};
    return (struct cell){.kind = CELL_CODE, .code = code, .is_inherited = true};
}

void drawing_adopt(struct drawing *drawing, const struct frame *frame)
{
    drawing->modes = frame->modes;
    drawing->part_count = 0;
    memcpy(drawing->defined_glyphs, frame->glyphs, sizeof drawing->defined_glyphs);
    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++)
        drawing->cells[index] = cell_in_frame(frame, index);
}

bool cells_are_equal(const struct cell *one, const struct cell *other)
{
    return one->kind == other->kind && one->code == other->code && one->dots == other->dots;
}

bool frames_agree_at(const struct frame *one, const struct frame *other, size_t index)
{
    const struct cell cells[] = {cell_in_frame(one, index), cell_in_frame(other, index)};

    return cells_are_equal(&cells[0], &cells[1]);
}
