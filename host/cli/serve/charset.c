#include "host/cli/serve/charset.h"

#include "host/lib/text/utf8.h"
#include "host/shared/rom/rom.h"

#include <utf8proc.h>

enum { RIGHT_ARROW = 0x7E, LEFT_ARROW = 0x7F, DEGREE = 0xDF, FULL_BLOCK = 0xFF };

static bool is_letter(uint32_t codepoint)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)codepoint);

    return category == UTF8PROC_CATEGORY_LL || category == UTF8PROC_CATEGORY_LU;
}

static struct decoded decode(enum charset charset, const uint8_t *bytes, int count,
                             uint32_t previous)
{
    const uint8_t byte = bytes[0];
    /* DF is the degree sign of A00 and the ß of Latin-1, which only ever follows a letter. */
    const bool is_a00_code = charset == CHARSET_A00 || byte == RIGHT_ARROW || byte == LEFT_ARROW ||
                             byte == FULL_BLOCK || (byte == DEGREE && !is_letter(previous));

    if (is_a00_code)
        return (struct decoded){.codepoint = rom_codepoint(ROM_A00, byte), .byte_count = 1};
    if (byte == DEGREE)
        return (struct decoded){.codepoint = U'ß', .byte_count = 1};
    return utf8_decode(bytes, (size_t)count);
}

static void draw_character(struct icelcd *lcd, int row, int column, uint32_t codepoint)
{
    char text[UTF8_MAX_BYTES + 1] = {0};

    utf8proc_encode_char((utf8proc_int32_t)codepoint, (uint8_t *)text);
    icelcd_field(lcd, row, column, 1, ICELCD_LEFT, text);
}

/*
 * The client gave each byte of a UTF-8 character a cell. Its word closes up, and the next space or
 * piece of a bar is back in the column where the client put it.
 */
static void draw_row(const struct orbital *orbital, enum charset charset, struct icelcd *lcd,
                     int row)
{
    const int columns = orbital->grid.columns;
    uint8_t bytes[GEOMETRY_MAX_COLUMNS] = {0};
    uint32_t previous = ' ';

    for (int at = 0; at < columns; at++)
        bytes[at] = (uint8_t)orbital->grid.cells[row * columns + at].text[0];
    for (int at = 0, column = 0; at < columns; column++) {
        const uint8_t byte = bytes[at];
        const struct decoded decoded = decode(charset, bytes + at, columns - at, previous);

        if (byte <= ' ' || byte == FULL_BLOCK)
            column = at;
        /* As shapes, glyphs that are not on show leave their slots to text. */
        if (byte < ICELCD_GLYPH_SLOTS)
            icelcd_put_shape(lcd, row, column, orbital->glyphs[byte], '?');
        else
            draw_character(lcd, row, column, decoded.codepoint);
        previous = decoded.codepoint;
        at += (int)decoded.byte_count;
    }
}

void orbital_draw(const struct orbital *orbital, enum charset charset, struct icelcd *lcd)
{
    icelcd_clear(lcd);
    for (int row = 0; row < orbital->grid.rows; row++)
        draw_row(orbital, charset, lcd, row);
    grid_draw_cursor(&orbital->grid, lcd);
    icelcd_show_cursor(lcd, orbital->underline, orbital->blink);
    if (orbital->backlight_percent != ORBITAL_BACKLIGHT_UNSET)
        icelcd_set_backlight(lcd, orbital->backlight_percent);
}
