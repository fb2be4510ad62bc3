/* Compares the screen with the rows that a test expects, and words the difference. */
#include "host/shared/text/character.h"
#include "host/shared/text/spelling.h"
#include "host/shared/text/utf8.h"
#include "sim/model/expected_text.h"
#include "sim/model/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { NO_DIFFERENCE = -1, MOST_CELLS = 2 * LCD_MOST_COLUMNS, ROW_BYTES = 4 * MOST_CELLS + 1 };

/* Blank from `length` on. One that is too long to keep is still longer than any screen's. */
struct row {
    uint32_t cells[MOST_CELLS];
    int length;
};

static void add_cell(struct row *row, int *column, uint32_t codepoint)
{
    if (codepoint == ' ' && *column == MOST_CELLS)
        return;
    *column -= *column == MOST_CELLS;
    row->cells[(*column)++] = codepoint;
    row->length = codepoint == ' ' ? row->length : *column;
}

/* Characters take the cells that `icelcd print` gives them. Returns the start of the next row. */
static const uint8_t *read_row(const uint8_t *text, struct row *row)
{
    struct segmenter segmenter = {0};

    *row = (struct row){0};
    for (int column = 0; *text && *text != '\n';) {
        int32_t codepoint = 0;

        text += utf8proc_iterate(text, -1, &codepoint);
        if (codepoint == '\t' || utf8proc_category(codepoint) == UTF8PROC_CATEGORY_ZS)
            codepoint = ' ';
        else if (utf8proc_category(codepoint) == UTF8PROC_CATEGORY_CC)
            codepoint = REPLACEMENT_CHARACTER;
        if (segmenter_take(&segmenter, (uint32_t)codepoint) == SEGMENT_NOTHING)
            continue;

        const struct spelling spelling =
            spelling_of((uint32_t)codepoint, column ? row->cells[column - 1] : 0);

        for (size_t at = 0; at < spelling.count; at++)
            add_cell(row, &column, spelling.cells[at]);
    }
    return *text ? text + 1 : text;
}

static bool cell_shows(const struct icelcd_model *model, int row, int column, uint32_t codepoint)
{
    const struct lcd_cell cell = lcd_size_cell(model->glass.size, row, column);
    const struct lcd_controller *controller = &model->halves[cell.half].controller;
    const enum rom rom = lcd_glass_rom(model->glass, controller);
    const int code = lcd_glass_code(controller, cell);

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
    if (!rest[strspn((const char *)rest, " \t\n")])
        return is_same;
    sprintf(end, "\n  more rows are expected than a %s has", size->name);
    return false;
}

/* Until it is loaded, a glyph is whatever CGRAM held at power-on. */
static bool glyphs_are_loaded(struct icelcd_model *model)
{
    const struct lcd_size *size = model->glass.size;

    if ((model->monitor->policy.allowed_rules | model->monitor->waived_rules) >> LCD_RULE_GLYPH & 1)
        return true;
    for (int index = 0; index < size->rows * size->columns; index++) {
        const int row = index / size->columns;
        const int column = index % size->columns;
        const struct lcd_cell cell = lcd_size_cell(size, row, column);
        const struct lcd_controller *controller = &model->halves[cell.half].controller;
        const int code = lcd_glass_code(controller, cell);

        if (code != LCD_NO_CODE && code < ROM_FIRST_CODE &&
            !lcd_controller_has_loaded(controller, lcd_glass_glyph_address(controller, code)))
            return model_fail(model,
                              "row %d, column %d shows glyph %d, which has rows that were never "
                              "loaded: random dots on real glass [glyph]\n  cure: %s",
                              row, column, code % LCD_GLYPH_SLOTS,
                              lcd_kind_of(LCD_RULE_GLYPH)->cure);
    }
    return true;
}

/* Frees `rows`, which is NULL if memory ran out. */
static bool expect_text(struct icelcd_model *model, char *rows)
{
    const bool is_same = rows ? compare(model, (const uint8_t *)rows) && glyphs_are_loaded(model)
                              : model_fail(model, "out of memory");

    if (is_same)
        *model->message = '\0';
    free(rows);
    return is_same;
}

bool icelcd_model_expect(struct icelcd_model *model, const char *rows)
{
    return expect_text(model, expected_text_of((const uint8_t *)rows, strlen(rows)));
}

bool icelcd_model_expect_file(struct icelcd_model *model, const char *path)
{
    char *rows = NULL;
    const char *fault = expected_text_read(path, &rows);

    return fault ? model_fail(model, "cannot read the expected screen '%s': %s", path, fault)
                 : expect_text(model, rows);
}
