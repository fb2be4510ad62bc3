/* The public calls for text that scrolls or turns its pages. */
#include "host/lib/scene/parts.h"
#include "host/lib/scene/steps.h"
#include "host/lib/text/reader.h"

#include <stdlib.h>
#include <string.h>

enum { US_PER_MS = 1000 };

static enum icelcd_status check_time(struct icelcd *lcd, const char *name, uint32_t time_ms,
                                     uint32_t least_ms)
{
    if (time_ms >= least_ms && time_ms <= ICELCD_MAX_STEP_MS)
        return ICELCD_OK;
    return failed(&lcd->failure, ICELCD_ERR_ARGUMENT, "a %s of %u ms is impossible; use %u to %d",
                  name, time_ms, least_ms, ICELCD_MAX_STEP_MS);
}

static enum icelcd_status check_length(struct icelcd *lcd, size_t count, size_t most,
                                       const char *unit, const char *text)
{
    if (count > most)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "%zu %s are too many to move; the limit is %zu", count, unit, most);
    if (strlen(text) > ICELCD_MAX_MOVING_TEXT_BYTES)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "%zu bytes of text are too many to move; the limit is %d", strlen(text),
                      ICELCD_MAX_MOVING_TEXT_BYTES);
    return ICELCD_OK;
}

enum icelcd_status icelcd_scroll_timed(struct icelcd *lcd, int row, int column, int width_cells,
                                       uint32_t step_ms, uint32_t pause_ms, const char *text)
{
    struct reader reader;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (!status)
        status = handle_check_box(lcd, row, column, 1, width_cells);
    if (!status)
        status = check_time(lcd, "step", step_ms, ICELCD_MIN_STEP_MS);
    if (!status)
        status = check_time(lcd, "pause", pause_ms, 0);
    if (status)
        return status;

    const size_t text_cells = reader_count(reader);
    const struct part part = {.kind = PART_SCROLL,
                              .box = box_of(row, column, 1, width_cells),
                              .step_us = step_ms * US_PER_MS,
                              .pause_us = pause_ms * US_PER_MS};

    if (!width_cells || text_cells <= (size_t)width_cells)
        return icelcd_marquee(lcd, row, column, width_cells, text, 0);
    status = check_length(lcd, text_cells, ICELCD_MAX_SCROLL_CELLS, "characters", text);
    if (!status)
        status = parts_add_text(lcd, part, ICELCD_LEFT, text);
    if (status)
        return status;
    reader_cut_rest(&reader);
    lcd->cut_count = 0;
    lcd->legacy_byte_count = reader.legacy_byte_count;
    return ICELCD_OK;
}

enum icelcd_status icelcd_scroll(struct icelcd *lcd, int row, int column, int width_cells,
                                 const char *text)
{
    return icelcd_scroll_timed(lcd, row, column, width_cells, ICELCD_DEFAULT_STEP_MS, 0, text);
}

/* Put every line in the box in turn, the first page last, and add up the text calls' counts. */
static enum icelcd_status draw_lines(struct icelcd *lcd, struct cell_box box,
                                     enum icelcd_align align, bool has_pages, char *lines)
{
    const size_t line_count = count_lines(lines);
    const char *first_page[GEOMETRY_MAX_ROWS] = {"", "", "", ""};
    size_t cut_count = 0, legacy_byte_count = 0;
    enum icelcd_status status = ICELCD_OK;

    for (size_t number = 0; !status && number < line_count; number++) {
        const char *line = lines;
        const bool shows = has_pages || number < box.height_cells;

        lines = cut_line(lines);
        if (number < box.height_cells)
            first_page[number] = line;
        status = icelcd_field(lcd, box.row, box.column, shows ? box.width_cells : 0, align, line);
        cut_count += lcd->cut_count;
        legacy_byte_count += lcd->legacy_byte_count;
    }
    for (uint8_t row = 0; !status && row < box.height_cells; row++)
        status =
            icelcd_field(lcd, box.row + row, box.column, box.width_cells, align, first_page[row]);
    lcd->cut_count = cut_count;
    lcd->legacy_byte_count = legacy_byte_count;
    return status;
}

static enum icelcd_status draw_pages(struct icelcd *lcd, struct part part, enum icelcd_align align,
                                     const char *text)
{
    const size_t rows = part.box.height_cells;
    const size_t line_count = count_lines(text);
    const bool has_pages = part.step_us && box_cells(part.box) && line_count > rows;
    const struct drawing before = lcd->drawing;
    char *lines = strdup(text);
    enum icelcd_status status = lines ? ICELCD_OK : handle_out_of_memory(lcd);

    if (!status && has_pages)
        status = check_length(lcd, (line_count + rows - 1) / rows, ICELCD_MAX_PAGES, "pages", text);
    if (!status)
        status = draw_lines(lcd, part.box, align, has_pages, lines);
    free(lines);
    /* The parts that were drawn over keep their contents until nothing can fail any more. */
    if (status || has_pages)
        lcd->drawing = before;
    return status || !has_pages ? status : parts_add_text(lcd, part, align, text);
}

enum icelcd_status icelcd_pages(struct icelcd *lcd, int row, int column, int height_cells,
                                int width_cells, enum icelcd_align align, uint32_t page_ms,
                                const char *text)
{
    struct reader reader;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (!status)
        status = handle_check_box(lcd, row, column, height_cells, width_cells);
    if (!status && page_ms)
        status = check_time(lcd, "page time", page_ms, ICELCD_MIN_STEP_MS);
    if (status)
        return status;
    return draw_pages(lcd,
                      (struct part){.kind = PART_PAGES,
                                    .box = box_of(row, column, height_cells, width_cells),
                                    .step_us = page_ms * US_PER_MS},
                      align, text);
}
