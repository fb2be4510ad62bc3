#include "host/lib/text/reader.h"
#include "host/lib/text/typeset.h"

enum { GAP_CELLS = 3 };

enum icelcd_status icelcd_marquee(struct icelcd *lcd, int row, int column, int width_cells,
                                  const char *text, size_t step_cells)
{
    struct reader reader;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (!status)
        status = handle_check_box(lcd, row, column, 1, width_cells);
    if (status)
        return status;

    const size_t text_cells = reader_count(reader);

    if (text_cells <= (size_t)width_cells)
        return icelcd_field(lcd, row, column, width_cells, ICELCD_LEFT, text);

    const size_t loop_cells = text_cells + GAP_CELLS;
    const size_t first_shown = step_cells % loop_cells;

    for (size_t at = 0; at < loop_cells; at++) {
        const size_t place = (at + loop_cells - first_shown) % loop_cells;
        struct character character = {.codepoint = ' '};

        reader_next(&reader, &character);
        if (place < (size_t)width_cells)
            *drawing_cell(&lcd->drawing, row, column + (int)place) =
                typeset(&lcd->drawing, character);
    }
    lcd->cut_count = 0;
    lcd->legacy_byte_count = reader.legacy_byte_count;
    return ICELCD_OK;
}
