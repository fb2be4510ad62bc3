#include "host/lib/widgets/marquee.h"

#include "host/lib/text/bidi.h"
#include "host/lib/text/typeset.h"

#include <stdlib.h>

enum icelcd_status icelcd_marquee(struct icelcd *lcd, int row, int column, int width_cells,
                                  const char *text, size_t step_cells)
{
    struct reader reader;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (!status)
        status = handle_check_box(lcd, row, column, 1, width_cells);
    if (status)
        return status;

    if (reader_count(reader) <= (size_t)width_cells)
        return icelcd_field(lcd, row, column, width_cells, ICELCD_LEFT, text);

    const bool is_right_to_left = bidi_is_right_to_left(reader);
    struct character *characters = NULL;
    size_t count = 0;

    status = bidi_read_row(lcd, &reader, &characters, &count);
    if (status)
        return status;

    const size_t period_cells = count + MARQUEE_GAP_CELLS;

    /* Both count from the side on which the text starts. */
    for (int place = 0; place < width_cells; place++) {
        const size_t at = (step_cells % period_cells + (size_t)place) % period_cells;
        const int to_column = column + (is_right_to_left ? width_cells - 1 - place : place);
        struct character character = {.codepoint = ' '};

        if (at < count)
            character = characters[is_right_to_left ? count - 1 - at : at];
        *drawing_cell(&lcd->drawing, row, to_column) = typeset(&lcd->drawing, character);
    }
    free(characters);
    lcd->cut_count = 0;
    lcd->legacy_byte_count = reader.legacy_byte_count;
    return ICELCD_OK;
}
