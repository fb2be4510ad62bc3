/* Compares the screen with the rows that a test expects, and words the difference. */
#include "sim/model/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum { NO_DIFFERENCE = -1, MOST_CELLS = 2 * LCD_MOST_COLUMNS, ROW_BYTES = 4 * MOST_CELLS + 1 };

/* Blank from `length` on. One that is too long to keep is still longer than any screen's. */
struct row {
    uint32_t cells[MOST_CELLS];
    int length;
};

/* A voiced kana takes two cells, and so is taken apart again. */
static int cells_of(int32_t codepoint, int32_t cells[2])
{
    const bool is_kana = (uint32_t)codepoint >= U'ぁ' && (uint32_t)codepoint <= U'ヿ';

    cells[0] = codepoint;
    return is_kana ? (int)utf8proc_decompose_char(codepoint, cells, 2, UTF8PROC_DECOMPOSE, NULL)
                   : 1;
}

/* Returns the start of the next row. */
static const uint8_t *read_row(const uint8_t *text, struct row *row)
{
    *row = (struct row){0};
    for (int column = 0; *text && *text != '\n';) {
        int32_t codepoint = 0;
        int32_t cells[2];

        text += utf8proc_iterate(text, -1, &codepoint);

        const int count = cells_of(codepoint, cells);

        for (int at = 0; at < count; at++) {
            const bool is_control = utf8proc_category(cells[at]) == UTF8PROC_CATEGORY_CC;
            const bool is_blank = cells[at] == ' ' || cells[at] == '\r' || cells[at] == '\t';

            if (is_blank && column == MOST_CELLS)
                continue;
            column -= column == MOST_CELLS;
            row->cells[column++] = is_blank ? ' ' : is_control ? U'\uFFFD' : (uint32_t)cells[at];
            row->length = is_blank ? row->length : column;
        }
    }
    return *text ? text + 1 : text;
}

static bool cell_shows(const struct icelcd_model *model, int row, int column, uint32_t codepoint)
{
    const struct lcd_place place = lcd_size_place(model->glass.size, row, column);
    const struct lcd_controller *controller = &model->halves[place.half].controller;
    const enum rom rom = lcd_glass_rom(model->glass, controller);
    const int code = lcd_glass_code(controller, place);

    return lcd_glass_codepoint(rom, code) == codepoint ||
           (code >= ROM_FIRST_CODE && rom_code_shows(rom, (uint8_t)code, codepoint));
}

static int first_difference(const struct icelcd_model *model, int row, const struct row *expected)
{
    const int columns = model->glass.size->columns;

    for (int column = 0; column < columns; column++)
        if (!cell_shows(model, row, column,
                        column < expected->length ? expected->cells[column] : ' '))
            return column;
    return expected->length > columns ? columns : NO_DIFFERENCE;
}

static const char *row_text(const struct row *row, int columns, char text[ROW_BYTES])
{
    char *end = text;

    for (int column = 0; column < row->length || column < columns; column++)
        end += utf8proc_encode_char(column < row->length ? (int32_t)row->cells[column] : ' ',
                                    (uint8_t *)end);
    *end = '\0';
    return text;
}

static bool compare(struct icelcd_model *model, const uint8_t *rest)
{
    const struct lcd_size *size = model->glass.size;
    const char *shown = icelcd_model_screen(model);
    char *end = stpcpy(model->message, "the screen is not as expected");
    bool is_same = true;

    for (int row = 0; row < size->rows; row++, shown = strchr(shown, '\n') + 1) {
        struct row expected;
        char text[ROW_BYTES];

        rest = read_row(rest, &expected);

        const int column = first_difference(model, row, &expected);

        end += sprintf(end, "\n  row %d     |%.*s|", row, (int)strcspn(shown, "\n"), shown);
        if (column != NO_DIFFERENCE)
            end += sprintf(end, "\n  expected  |%s|\n%*s^ column %d",
                           row_text(&expected, size->columns, text),
                           (int)strlen("  expected  |") + column, "", column);
        is_same &= column == NO_DIFFERENCE;
    }
    if (!rest[strspn((const char *)rest, " \t\r\n")])
        return is_same;
    sprintf(end, "\n  more rows are expected than a %s has", size->name);
    return false;
}

bool icelcd_model_expect(struct icelcd_model *model, const char *rows)
{
    const size_t mark_bytes = strlen(BYTE_ORDER_MARK);
    const char *text = strncmp(rows, BYTE_ORDER_MARK, mark_bytes) == 0 ? rows + mark_bytes : rows;
    uint8_t *composed = utf8proc_NFC((const uint8_t *)text);
    const bool is_same = composed && compare(model, composed);

    if (!composed)
        stpcpy(model->message, "the expected screen is not UTF-8 text");
    if (is_same)
        *model->message = '\0';
    free(composed);
    return is_same;
}
