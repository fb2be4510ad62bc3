#include "host/lib/widgets/marquee.h"

#include "host/lib/text/bidi.h"
#include "host/lib/text/typeset.h"

#include <stdlib.h>

enum icelcd_status marquee_typeset(struct icelcd *lcd, const char *text, struct marquee *marquee)
{
    struct reader reader;
    struct character *characters = NULL;
    size_t count = 0;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (status)
        return status;
    marquee->is_right_to_left = bidi_is_right_to_left(reader);
    status = bidi_read_row(lcd, &reader, &characters, &count);
    if (status)
        return status;
    marquee->count = count + MARQUEE_GAP_CELLS;
    marquee->cells = calloc(marquee->count, sizeof *marquee->cells);
    for (size_t at = 0; marquee->cells && at < marquee->count; at++) {
        struct character character = {.codepoint = ' '};

        if (at < count)
            character = characters[marquee->is_right_to_left ? count - 1 - at : at];
        marquee->cells[at] = typeset(&lcd->drawing, character);
    }
    free(characters);
    if (!marquee->cells)
        return handle_out_of_memory(lcd);
    lcd->cut_count = 0;
    lcd->legacy_byte_count = reader.legacy_byte_count;
    return ICELCD_OK;
}

size_t marquee_position(const struct marquee *marquee, struct cell_box box, size_t step_cells,
                        size_t nth)
{
    const size_t from_start = marquee->is_right_to_left ? box.width_cells - 1U - nth : nth;

    return (step_cells % marquee->count + from_start) % marquee->count;
}

void marquee_draw(const struct marquee *marquee, struct cell_box box, size_t step_cells,
                  struct drawing *drawing)
{
    for (uint8_t nth = 0; nth < box.width_cells; nth++)
        *drawing_cell(drawing, box.row, box.column + nth) =
            marquee->cells[marquee_position(marquee, box, step_cells, nth)];
}

enum icelcd_status icelcd_marquee(struct icelcd *lcd, int row, int column, int width_cells,
                                  const char *text, size_t step_cells)
{
    struct reader reader;
    struct marquee marquee;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (!status)
        status = handle_check_box(lcd, row, column, 1, width_cells);
    if (status)
        return status;
    if (reader_count(reader) <= (size_t)width_cells)
        return icelcd_field(lcd, row, column, width_cells, ICELCD_LEFT, text);
    status = marquee_typeset(lcd, text, &marquee);
    if (status)
        return status;
    marquee_draw(&marquee, box_of(row, column, 1, width_cells), step_cells, &lcd->drawing);
    free(marquee.cells);
    return ICELCD_OK;
}
