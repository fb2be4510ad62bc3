#include "host/cli/serve/charset.h"

#include "host/shared/rom/rom.h"
#include "host/shared/text/spelling.h"
#include "host/shared/text/utf8.h"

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

/* Spelled out if the client's bytes left room for that. Returns how many cells it took. */
static int draw_character(struct icelcd *lcd, int row, int column, struct decoded decoded,
                          uint32_t previous)
{
    struct spelling spelling = spelling_of(decoded.codepoint, previous);

    if (spelling.count > decoded.byte_count)
        spelling = (struct spelling){.cells = {'?'}, .count = 1};
    for (size_t at = 0; at < spelling.count; at++) {
        char text[UTF8_MAX_BYTES + 1] = {0};

        utf8proc_encode_char((utf8proc_int32_t)spelling.cells[at], (uint8_t *)text);
        icelcd_field(lcd, row, column + (int)at, 1, ICELCD_LEFT, text);
    }
    return (int)spelling.count;
}

static bool holds_utf8(const uint8_t *bytes, int count)
{
    for (int at = 0; at < count; at++)
        if (decode(CHARSET_TEXT, bytes + at, count - at, ' ').byte_count > 1)
            return true;
    return false;
}

/* Where a row's whole characters start and end, between halves that a client cut off. */
struct whole_part {
    int start;
    int end;
};

/*
 * Such a half is also a letter of Windows-1252. It counts as a half if the client writes UTF-8, if
 * it is longer than a byte, or if it would be a capital at the end of a word in small letters.
 */
static struct whole_part find_whole_part(const uint8_t *bytes, int count, bool is_utf8)
{
    struct whole_part part = {.end = count};

    for (int at = count - 1; at >= 0 && at > count - UTF8_MAX_BYTES; at--) {
        const bool is_stray_capital =
            bytes[at] < DEGREE && at && bytes[at - 1] >= 'a' && bytes[at - 1] <= 'z';

        if (bytes[at] != DEGREE && utf8_is_unfinished(bytes + at, (size_t)(count - at)) &&
            (is_utf8 || at < count - 1 || is_stray_capital))
            part.end = at;
    }
    while (is_utf8 && part.start < part.end && part.start < UTF8_MAX_BYTES - 1 &&
           (bytes[part.start] & 0xC0) == 0x80)
        part.start++;
    return part;
}

/*
 * The client gave each byte of a UTF-8 character a cell. Its word closes up, and the next space or
 * piece of a bar is back in the column where the client put it.
 */
static void draw_row(const struct orbital *orbital, enum charset charset, const uint8_t *bytes,
                     struct icelcd *lcd, int row)
{
    const struct grid *grid = &orbital->grid;
    const bool is_utf8 = orbital->has_sent_utf8 || holds_utf8(bytes, grid->columns);
    const struct whole_part part = charset == CHARSET_TEXT
                                       ? find_whole_part(bytes, grid->columns, is_utf8)
                                       : (struct whole_part){.end = grid->columns};
    uint32_t previous = ' ';

    icelcd_field(lcd, row, 0, grid->columns, ICELCD_LEFT, "");
    for (int at = part.start, column = at > 0; at < part.end;) {
        const uint8_t byte = bytes[at];
        const struct decoded decoded = decode(charset, bytes + at, part.end - at, previous);

        if (byte <= ' ' || byte == FULL_BLOCK)
            column = at;
        /* As shapes, glyphs that are not on show leave their slots to text. */
        if (byte < ICELCD_GLYPH_SLOTS)
            icelcd_put_shape(lcd, row, column++, orbital->glyphs[byte], '?');
        else
            column += draw_character(lcd, row, column, decoded, previous);
        previous = decoded.codepoint;
        at += (int)decoded.byte_count;
    }
}

void orbital_draw(struct orbital *orbital, enum charset charset, struct icelcd *lcd, int top_row)
{
    const struct grid *grid = &orbital->grid;

    for (int row = 0; row < grid->rows; row++)
        draw_row(orbital, charset, grid->cells + (ptrdiff_t)row * grid->columns, lcd,
                 top_row + row);
    grid_draw_cursor(grid, lcd, top_row);
    if (orbital->has_new_cursor_style)
        icelcd_show_cursor(lcd, orbital->underline, orbital->blink);
    if (orbital->backlight_percent != ORBITAL_BACKLIGHT_UNSET)
        icelcd_set_backlight(lcd, orbital->backlight_percent);
    orbital->has_new_cursor_style = false;
    orbital->backlight_percent = ORBITAL_BACKLIGHT_UNSET;
}
