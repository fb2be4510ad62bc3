#include "sim/lcd/glass.h"

#include <string.h>
#include <utf8proc.h>

enum {
    ALL_DOTS = 0x1F,
    TALL_FONT_ROWS = 11, /* the last is the cursor's */
    TALL_GLYPH_BYTES = 16,
    BLINK_PHASE_CLOCKS = 102400,
    CIRCLED_ZERO = 0x24EA,
    CIRCLED_ONE = 0x2460,
};

enum rom lcd_glass_rom(struct lcd_glass glass, const struct lcd_controller *controller)
{
    return controller->is_ws0010 ? (enum rom)(ROM_WS0010_0 + controller->font_table) : glass.rom;
}

/* The address whose character drives a cell's columns of dots. */
static int shifted_address(const struct lcd_controller *controller, struct lcd_cell cell)
{
    return (controller->two_lines ? cell.line * LCD_SECOND_LINE : 0) +
           (cell.position + controller->shift) % lcd_controller_line_length(controller);
}

static bool is_past_the_only_line(const struct lcd_controller *controller, struct lcd_cell cell)
{
    return !controller->two_lines && cell.line > 0;
}

int lcd_glass_address(const struct lcd_controller *controller, struct lcd_cell cell)
{
    return is_past_the_only_line(controller, cell) ? LCD_NO_CODE
                                                   : shifted_address(controller, cell);
}

int lcd_glass_code(const struct lcd_controller *controller, struct lcd_cell cell)
{
    if (!lcd_controller_is_showing(controller) || is_past_the_only_line(controller, cell))
        return LCD_NO_CODE;
    return controller->ddram[shifted_address(controller, cell)];
}

uint32_t lcd_glass_codepoint(enum rom rom, int code)
{
    const uint32_t slot = (uint32_t)code % LCD_GLYPH_SLOTS;

    if (code == LCD_NO_CODE)
        return ' ';
    if (code >= ROM_FIRST_CODE)
        return rom_codepoint(rom, (uint8_t)code);
    return slot == 0 ? CIRCLED_ZERO : CIRCLED_ONE + slot - 1;
}

const char *lcd_glass_text(struct lcd_glass glass, const struct lcd_controller *controller,
                           char *text)
{
    const enum rom rom = lcd_glass_rom(glass, controller);
    char *end = text;

    for (int row = 0; row < glass.size->rows / glass.size->halves; row++) {
        for (int column = 0; column < glass.size->columns; column++) {
            const int code = lcd_glass_code(controller, lcd_size_cell(glass.size, row, column));

            end += utf8proc_encode_char((int32_t)lcd_glass_codepoint(rom, code), (uint8_t *)end);
        }
        *end++ = '\n';
    }
    *end = '\0';
    return text;
}

static int font_rows(const struct lcd_controller *controller)
{
    return controller->tall_font && !controller->two_lines ? TALL_FONT_ROWS : LCD_CELL_HEIGHT;
}

int lcd_glass_scanned_rows(const struct lcd_controller *controller)
{
    return controller->two_lines ? 2 * LCD_CELL_HEIGHT : font_rows(controller);
}

int lcd_glass_glyph_address(const struct lcd_controller *controller, int code)
{
    return font_rows(controller) == TALL_FONT_ROWS ? code % LCD_GLYPH_SLOTS / 2 * TALL_GLYPH_BYTES
                                                   : code % LCD_GLYPH_SLOTS * LCD_CELL_HEIGHT;
}

static uint8_t pattern_row(enum rom rom, const struct lcd_controller *controller, uint8_t code,
                           int row)
{
    if (code >= ROM_FIRST_CODE)
        return row < ROM_ROWS ? rom_pattern(rom, code)[row] : 0;
    return controller->cgram[lcd_glass_glyph_address(controller, code) + row] & ALL_DOTS;
}

static bool blink_is_dark(const struct lcd *lcd, uint64_t now_ps)
{
    const uint64_t phase_ps = BLINK_PHASE_CLOCKS * PS_PER_MS / lcd->osc_khz;

    return lcd->controller.blink_on && (now_ps - lcd->powered_ps) / phase_ps % 2 == 0;
}

uint8_t lcd_glass_dot_row(struct lcd_glass glass, const struct lcd *lcd, uint64_t now_ps,
                          struct lcd_cell cell, int row)
{
    const struct lcd_controller *controller = &lcd->controller;
    const int address = shifted_address(controller, cell);
    const int font_row = is_past_the_only_line(controller, cell) ? row + LCD_CELL_HEIGHT : row;
    const int rows = font_rows(controller);

    if (!lcd_controller_is_showing(controller) || font_row >= rows)
        return 0;
    /* The cursor follows AC even while that points into CGRAM. */
    if (address == controller->address &&
        (blink_is_dark(lcd, now_ps) || (controller->cursor_on && font_row == rows - 1)))
        return ALL_DOTS;
    return pattern_row(lcd_glass_rom(glass, controller), controller, controller->ddram[address],
                       font_row);
}

void lcd_glass_dots(struct lcd_glass glass, const struct lcd *halves, uint64_t now_ps,
                    struct lcd_dots *dots)
{
    memset(dots, 0, sizeof *dots);
    for (int row = 0; row < glass.size->rows; row++) {
        for (int column = 0; column < glass.size->columns; column++) {
            const struct lcd_cell cell = lcd_size_cell(glass.size, row, column);

            for (int y = 0; y < LCD_CELL_HEIGHT; y++)
                dots->cells[row][column][y] =
                    lcd_glass_dot_row(glass, &halves[cell.half], now_ps, cell, y);
        }
    }
}
