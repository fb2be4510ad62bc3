#include "tests/support/cells.h"

#include "host/lib/compose/compose.h"
#include "host/lib/handle.h"

#include <utf8proc.h>

struct icelcd *blank_lcd(const char *size, const char *rom)
{
    static struct icelcd *lcd;

    icelcd_free(lcd);
    lcd = icelcd_new();
    assert_int_equal(icelcd_set(lcd, "size", size), ICELCD_OK);
    assert_int_equal(icelcd_set(lcd, "rom", rom), ICELCD_OK);
    return lcd;
}

uint8_t code_at(struct icelcd *lcd, int row, int column)
{
    uint8_t code = 0;

    assert_int_equal(icelcd_get_cell(lcd, row, column, &code, NULL), ICELCD_OK);
    return code;
}

cell_dots dots_of_cell(struct icelcd *lcd, int row, int column)
{
    uint8_t rows[ICELCD_CELL_HEIGHT_DOTS] = {0};

    assert_int_equal(icelcd_get_cell(lcd, row, column, NULL, rows), ICELCD_OK);
    return dots_from_rows(rows);
}

cell_dots dots_of_text(const char *rom, const char *text)
{
    struct icelcd *lcd = icelcd_new();

    icelcd_set(lcd, "rom", rom);
    icelcd_print(lcd, 0, 0, text);

    const cell_dots dots = dots_of_cell(lcd, 0, 0);

    icelcd_free(lcd);
    return dots;
}

const char *screen_text(struct icelcd *lcd)
{
    static uint8_t text[GEOMETRY_MAX_CELLS * 4 + GEOMETRY_MAX_ROWS + 1];
    uint8_t *end = text;

    for (int row = 0; row < icelcd_rows(lcd); row++) {
        for (int column = 0; column < icelcd_columns(lcd); column++) {
            const uint8_t code = code_at(lcd, row, column);
            const uint32_t shown =
                code < ROM_FIRST_CODE ? '*' : rom_codepoint(lcd->drawing.rom, code);

            end += utf8proc_encode_char((utf8proc_int32_t)shown, end);
        }
        while (end > text && end[-1] == ' ')
            end--;
        *end++ = '|';
    }
    while (end > text && end[-1] == '|')
        end--;
    *end = 0;
    return (const char *)text;
}

void pretend_to_send(struct icelcd *lcd)
{
    struct frame frame;

    compose(&lcd->drawing, &lcd->sent, &frame);
    lcd->sent = frame;
}
