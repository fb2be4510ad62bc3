#include "host/cli/input/lines.h"

#include <string.h>

enum { MAX_ROW_BYTES = 4096 };

static size_t cells_of_start(char *text, size_t start_bytes)
{
    const char kept = text[start_bytes];

    text[start_bytes] = '\0';

    const size_t cells = icelcd_text_cells(text);

    text[start_bytes] = kept;
    return cells;
}

/* How many bytes of a line fill a row: whole words if one fits, and at least one character. */
static size_t row_bytes_of(char *line, size_t width_cells)
{
    size_t fitting_bytes = 0;
    size_t word_end = 0;

    for (size_t at = 1; at <= MAX_ROW_BYTES && line[at - 1]; at++) {
        if ((line[at] & 0xC0) == 0x80)
            continue;
        if (fitting_bytes && cells_of_start(line, at) > width_cells)
            return word_end ? word_end : fitting_bytes;
        fitting_bytes = at;
        if ((line[at] == ' ' || line[at] == '\t') && line[at - 1] != ' ' && line[at - 1] != '\t')
            word_end = at;
    }
    return fitting_bytes;
}

/* A row below the screen goes into a field of no width, which counts all of it as cut. */
static enum icelcd_status draw_row(struct icelcd *lcd, const struct box *box, struct layout layout,
                                   int row, const char *text, size_t *cut_count)
{
    const bool is_visible = row < icelcd_rows(lcd);
    const size_t text_cells = icelcd_text_cells(text);
    int width_cells = is_visible ? box->width_cells : 0;

    if (layout.scrolls && is_visible && text_cells > (size_t)width_cells)
        return icelcd_scroll(lcd, row, box->column, width_cells, text);
    if (!layout.pads && text_cells < (size_t)width_cells)
        width_cells = (int)text_cells;

    const enum icelcd_status status = icelcd_field(lcd, is_visible ? row : box->row, box->column,
                                                   width_cells, layout.align, text);

    if (!is_visible || !box->has_width)
        *cut_count += icelcd_cut_count(lcd);
    return status;
}

static enum icelcd_status draw_line(struct icelcd *lcd, const struct box *box, struct layout layout,
                                    int *row, char *line, size_t *cut_count)
{
    enum icelcd_status status = ICELCD_OK;

    do {
        const bool wraps = layout.wraps_words && *row < icelcd_rows(lcd);
        char *end = line + (wraps ? row_bytes_of(line, (size_t)box->width_cells) : strlen(line));
        const char kept = *end;

        *end = '\0';
        status = draw_row(lcd, box, layout, (*row)++, line, cut_count);
        *end = kept;
        line = end + strspn(end, " \t");
    } while (!status && *line);
    return status;
}

enum icelcd_status lines_draw(struct icelcd *lcd, const struct box *box, struct layout layout,
                              char *text, size_t *cut_count)
{
    enum icelcd_status status = ICELCD_OK;
    int row = box->row;

    do {
        char *end = text + strcspn(text, "\n");
        const char kept = *end;

        *end = '\0';
        status = draw_line(lcd, box, layout, &row, text, cut_count);
        *end = kept;
        text = end + (kept != '\0');
    } while (!status && *text);
    return status;
}
