/* The public text calls. */
#include "host/lib/text/bidi.h"
#include "host/lib/text/typeset.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static enum icelcd_status finish(struct icelcd *lcd, struct reader *reader)
{
    lcd->cut_count = reader_cut_rest(reader);
    lcd->legacy_byte_count = reader->legacy_byte_count;
    return ICELCD_OK;
}

/* Fill at most width_cells. A line end stays unread if it is to end the row. */
static void write_row(struct icelcd *lcd, int row, int column, int width_cells,
                      struct reader *reader, bool is_right_to_left, bool heeds_line_ends)
{
    struct character characters[GEOMETRY_MAX_COLUMNS] = {0};
    int count = 0;

    for (struct reader ahead = *reader; count < width_cells; count++, *reader = ahead)
        if (!reader_next(&ahead, &characters[count]) ||
            (heeds_line_ends && characters[count].codepoint == '\n'))
            break;
    bidi_reorder(characters, (size_t)count, is_right_to_left);
    for (int at = 0; at < count; at++)
        *drawing_cell(&lcd->drawing, row, column + at) = typeset(&lcd->drawing, characters[at]);
}

/* Pass a line end if one comes next. */
static bool skip_line_end(struct reader *reader)
{
    struct reader ahead = *reader;
    struct character character = {0};

    if (!reader_next(&ahead, &character) || character.codepoint != '\n')
        return false;
    *reader = ahead;
    return true;
}

static enum icelcd_status write_wrapped(struct icelcd *lcd, int row, int column,
                                        struct reader *reader)
{
    const enum icelcd_status status = handle_check_box(lcd, row, column, 1, 1);
    const struct geometry *size = &lcd->drawing.geometry;

    if (status)
        return status;
    for (bool is_right_to_left = bidi_is_right_to_left(*reader); row < size->rows; row++) {
        write_row(lcd, row, column, size->columns - column, reader, is_right_to_left, true);
        column = 0;
        /* A full row's own line end adds no empty row. */
        if (skip_line_end(reader))
            is_right_to_left = bidi_is_right_to_left(*reader);
    }
    return finish(lcd, reader);
}

enum icelcd_status icelcd_write(struct icelcd *lcd, int row, int column, const char *text,
                                size_t text_bytes)
{
    struct reader reader;
    const enum icelcd_status status = reader_open(&reader, lcd, text, text_bytes);

    return status ? status : write_wrapped(lcd, row, column, &reader);
}

enum icelcd_status icelcd_print(struct icelcd *lcd, int row, int column, const char *text)
{
    struct reader reader;
    const enum icelcd_status status = reader_open_string(&reader, lcd, text);

    return status ? status : write_wrapped(lcd, row, column, &reader);
}

enum icelcd_status icelcd_field(struct icelcd *lcd, int row, int column, int width_cells,
                                enum icelcd_align align, const char *text)
{
    struct reader reader;
    enum icelcd_status status = reader_open_string(&reader, lcd, text);

    if (!status)
        status = handle_check_box(lcd, row, column, 1, width_cells);
    if (!status)
        status = handle_check_align(lcd, align);
    if (status)
        return status;

    const int text_cells = align == ICELCD_LEFT ? width_cells : (int)reader_count(reader);
    const int spare_cells = text_cells < width_cells ? width_cells - text_cells : 0;
    const int indent_cells = spare_cells / (align == ICELCD_CENTRE ? 2 : 1);

    for (int at = 0; at < width_cells; at++)
        *drawing_cell(&lcd->drawing, row, column + at) = (struct cell){.code = ' '};
    write_row(lcd, row, column + indent_cells, width_cells - indent_cells, &reader,
              bidi_is_right_to_left(reader), false);
    return finish(lcd, &reader);
}

/* On success the caller frees *text. */
static ICELCD_PRINTF(3, 0) enum icelcd_status
    format_text(struct icelcd *lcd, char **text, const char *format, va_list arguments)
{
    const enum icelcd_status status = handle_check_pointer(lcd, format, "format");
    va_list trial;

    if (status)
        return status;
    va_copy(trial, arguments);
    const int text_bytes = vsnprintf(NULL, 0, format, trial);
    va_end(trial);

    if (text_bytes < 0 || text_bytes > ICELCD_MAX_TEXT_BYTES)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the text cannot be formatted, or is longer than the limit of %d bytes",
                      ICELCD_MAX_TEXT_BYTES);
    *text = malloc((size_t)text_bytes + 1);
    if (!*text)
        return failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
    vsnprintf(*text, (size_t)text_bytes + 1, format, arguments);
    return ICELCD_OK;
}

enum icelcd_status icelcd_printf(struct icelcd *lcd, int row, int column, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;

    va_start(arguments, format);
    enum icelcd_status status = format_text(lcd, &text, format, arguments);
    va_end(arguments);

    if (!status)
        status = icelcd_print(lcd, row, column, text);
    free(text);
    return status;
}

enum icelcd_status icelcd_fieldf(struct icelcd *lcd, int row, int column, int width_cells,
                                 enum icelcd_align align, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;

    va_start(arguments, format);
    enum icelcd_status status = format_text(lcd, &text, format, arguments);
    va_end(arguments);

    if (!status)
        status = icelcd_field(lcd, row, column, width_cells, align, text);
    free(text);
    return status;
}

size_t icelcd_text_cells(const char *text)
{
    return text ? reader_count(reader_of(text, strlen(text))) : 0;
}

size_t icelcd_cut_count(const struct icelcd *lcd)
{
    return lcd ? lcd->cut_count : 0;
}

size_t icelcd_legacy_byte_count(const struct icelcd *lcd)
{
    return lcd ? lcd->legacy_byte_count : 0;
}
