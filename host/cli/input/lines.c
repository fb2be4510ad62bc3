#include "host/cli/input/lines.h"

#include <stdlib.h>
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

/* How many bytes of a line fill a row: at least one character, and if asked whole words. */
static size_t row_bytes_of(char *line, size_t width_cells, bool keeps_words)
{
    size_t fitting_bytes = 0;
    size_t word_end = 0;

    for (size_t at = 1; at <= MAX_ROW_BYTES && line[at - 1]; at++) {
        if ((line[at] & 0xC0) == 0x80)
            continue;
        if (fitting_bytes && cells_of_start(line, at) > width_cells)
            return keeps_words && word_end ? word_end : fitting_bytes;
        fitting_bytes = at;
        if ((line[at] == ' ' || line[at] == '\t') && line[at - 1] != ' ' && line[at - 1] != '\t')
            word_end = at;
    }
    return fitting_bytes;
}

/*
 * Copy the text with a line end after each row. Past the last row that can show, a line stays
 * whole, which is quicker and counts the same. NULL when out of memory; else free() it.
 */
static char *break_into_rows(char *text, const struct box *box, const struct layout *layout)
{
    const bool keeps_words = layout->overflow == OVERFLOW_WRAP_WORDS;
    const bool wraps = keeps_words || layout->overflow == OVERFLOW_WRAP;
    int rows_left = box->height_cells * (layout->page_ms ? ICELCD_MAX_PAGES : 1);
    char *rows = malloc(strlen(text) + (size_t)rows_left + sizeof "\n");
    char *end = rows;

    if (!rows)
        return NULL;
    do {
        const size_t line_bytes = strcspn(text, "\n");
        const char line_end = text[line_bytes];

        text[line_bytes] = '\0';

        const size_t row_bytes = wraps && rows_left-- > 0
                                     ? row_bytes_of(text, (size_t)box->width_cells, keeps_words)
                                     : line_bytes;

        text[line_bytes] = line_end;
        end = stpcpy(mempcpy(end, text, row_bytes), "\n");
        text += row_bytes;
        text += keeps_words ? strspn(text, " \t") : 0;
        text += *text == '\n';
    } while (*text);
    end[-1] = '\0';
    return rows;
}

static enum icelcd_status draw_row(struct icelcd *lcd, const struct box *box,
                                   const struct layout *layout, int row, const char *text,
                                   size_t *cut_count)
{
    const size_t text_cells = icelcd_text_cells(text);
    int width_cells = box->width_cells;

    if (layout->overflow == OVERFLOW_SCROLL && text_cells > (size_t)width_cells)
        return icelcd_scroll_timed(lcd, row, box->column, width_cells, layout->step_ms,
                                   layout->pause_ms, text);
    if (!layout->pads && text_cells < (size_t)width_cells)
        width_cells = (int)text_cells;

    const enum icelcd_status status =
        icelcd_field(lcd, row, box->column, width_cells, layout->align, text);

    if (!box->has_width)
        *cut_count += icelcd_cut_count(lcd);
    return status;
}

static enum icelcd_status draw_rows(struct icelcd *lcd, const struct box *box,
                                    const struct layout *layout, char *rows, size_t *cut_count)
{
    enum icelcd_status status = ICELCD_OK;

    for (int nth = 0; !status && nth < box->height_cells && (rows || box->has_height); nth++)
        status =
            draw_row(lcd, box, layout, box->row + nth, rows ? strsep(&rows, "\n") : "", cut_count);
    /* A field of no width counts all of its text as cut. */
    while (!status && rows && !box->has_height) {
        status = icelcd_field(lcd, box->row, box->column, 0, ICELCD_LEFT, strsep(&rows, "\n"));
        *cut_count += icelcd_cut_count(lcd);
    }
    return status;
}

static enum icelcd_status draw_pages(struct icelcd *lcd, const struct box *box,
                                     const struct layout *layout, const char *rows,
                                     size_t *cut_count)
{
    const enum icelcd_status status =
        icelcd_pages(lcd, box->row, box->column, box->height_cells, box->width_cells, layout->align,
                     layout->page_ms, rows);

    if (!box->has_width)
        *cut_count += icelcd_cut_count(lcd);
    return status;
}

int lines_draw(const struct cli *cli, const struct box *box, const struct layout *layout,
               char *text, size_t *cut_count)
{
    char *rows = break_into_rows(text, box, layout);

    if (!rows)
        return cli_fail("out of memory");

    const enum icelcd_status status = layout->page_ms
                                          ? draw_pages(cli->lcd, box, layout, rows, cut_count)
                                          : draw_rows(cli->lcd, box, layout, rows, cut_count);

    free(rows);
    return cli_check(cli, status);
}
