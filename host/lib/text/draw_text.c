/* Text on the dot canvas. */
#include "host/lib/text/bidi.h"
#include "host/lib/text/typeset.h"

#include <stdlib.h>

static void draw_box(struct drawing *drawing, int left, int top, int first_x, int end_x,
                     struct character character)
{
    const struct cell cell = typeset(drawing, character);
    const cell_dots dots = cell.kind == CELL_SHAPE ? cell.dots
                                                   : glyphs_or_rom_dots(drawing->defined_glyphs,
                                                                        drawing->rom, cell.code);

    for (int y = 0; y < ICELCD_CELL_HEIGHT_DOTS; y++)
        for (int x = first_x; x < end_x; x++)
            drawing_set_dot(drawing, x, top + y,
                            x - left < ICELCD_CELL_WIDTH_DOTS && dots & dots_at(x - left, y));
}

enum icelcd_status icelcd_draw_text(struct icelcd *lcd, int x, int y, int advance_dots,
                                    const char *text)
{
    const int limit = ICELCD_MAX_COORDINATE_DOTS;
    struct reader reader;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (status)
        return status;
    if (x < -limit || x > limit || y < -limit || y > limit)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the dot %d,%d is out of range; use -%d to %d", x, y, limit, limit);
    if (advance_dots < ICELCD_CELL_WIDTH_DOTS || advance_dots > limit)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "characters cannot be %d dots apart; use %d to %d", advance_dots,
                      ICELCD_CELL_WIDTH_DOTS, limit);

    const int width_dots = lcd->drawing.geometry.columns * ICELCD_CELL_WIDTH_DOTS;
    struct character *characters = NULL;
    size_t count = 0;

    status = bidi_read_row(lcd, &reader, &characters, &count);
    for (size_t at = 0; !status && at < count && x < width_dots; at++, x += advance_dots) {
        const int end_x = x + advance_dots;

        if (end_x > 0)
            draw_box(&lcd->drawing, x, y, x < 0 ? 0 : x, end_x < width_dots ? end_x : width_dots,
                     characters[at]);
    }
    free(characters);
    return status;
}
