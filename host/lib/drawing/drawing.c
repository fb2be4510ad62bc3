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
}

struct cell *drawing_cell(struct drawing *drawing, int row, int column)
{
    return &drawing->cells[geometry_index(&drawing->geometry, row, column)];
}

cell_dots glyphs_or_rom_dots(const cell_dots glyphs[ICELCD_GLYPH_SLOTS], enum rom rom, uint8_t code)
{
    return code < ROM_FIRST_CODE ? glyphs[code % ICELCD_GLYPH_SLOTS]
                                 : dots_from_rows(rom_pattern(rom, code));
}

/* Turn a cell into a picture of what it shows. */
static void make_picture(struct drawing *drawing, size_t index)
{
    struct cell *cell = &drawing->cells[index];
    const cell_dots dots = cell->kind == CELL_CODE ? glyphs_or_rom_dots(drawing->defined_glyphs,
                                                                        drawing->rom, cell->code)
                                                   : cell->dots;

    *cell = (struct cell){.kind = CELL_PICTURE, .dots = dots};
    for (int place = 0; place < CELL_DOTS; place++)
        drawing->darkness[index][place] = dots & dots_at_place(place) ? DARKNESS_FULL : 0;
}

void drawing_shade_dot(struct drawing *drawing, int x, int y, uint8_t darkness)
{
    const int row = y / ICELCD_CELL_HEIGHT_DOTS;
    const int column = x / ICELCD_CELL_WIDTH_DOTS;

    if (x < 0 || y < 0 || row >= drawing->geometry.rows || column >= drawing->geometry.columns)
        return;

    const size_t index = geometry_index(&drawing->geometry, row, column);
    const int place =
        y % ICELCD_CELL_HEIGHT_DOTS * ICELCD_CELL_WIDTH_DOTS + x % ICELCD_CELL_WIDTH_DOTS;
    struct cell *cell = &drawing->cells[index];

    if (cell->kind != CELL_PICTURE)
        make_picture(drawing, index);
    drawing->darkness[index][place] = darkness;
    cell->dots &= ~dots_at_place(place);
    cell->dots |= darkness > DARKNESS_FULL / 2 ? dots_at_place(place) : 0;
}

void drawing_set_dot(struct drawing *drawing, int x, int y, bool lit)
{
    drawing_shade_dot(drawing, x, y, lit ? DARKNESS_FULL : 0);
}

void drawing_adopt(struct drawing *drawing, const struct frame *frame)
{
    drawing->modes = frame->modes;
    memcpy(drawing->defined_glyphs, frame->glyphs, sizeof drawing->defined_glyphs);
    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++) {
        const uint8_t code = frame->codes[index];
        const unsigned slot = code % ICELCD_GLYPH_SLOTS;

        if (code < ROM_FIRST_CODE && !(frame->modes.defined_slots & 1U << slot))
            drawing->cells[index] = (struct cell){
                .kind = CELL_SHAPE, .dots = frame_glyphs_for(frame, index)[slot], .code = '?'};
        else
            drawing->cells[index] = (struct cell){.kind = CELL_CODE, .code = code};
    }
}
