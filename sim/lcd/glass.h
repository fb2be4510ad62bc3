/* The glass: which DDRAM cell shows where, as text and as dots. */
#ifndef ICELCD_SIM_GLASS_H
#define ICELCD_SIM_GLASS_H

#include "host/shared/rom/rom.h"
#include "sim/lcd/lcd.h"
#include "sim/lcd/size.h"

enum { LCD_TEXT_BYTES = LCD_MOST_ROWS * (LCD_MOST_COLUMNS * 4 + 1) + 1, LCD_NO_CODE = -1 };

/* A module as it was made: its size and its character ROM. */
struct lcd_glass {
    const struct lcd_size *size;
    enum rom rom;
};

/* A byte for each row of a cell's dots, from the top; bit 4 is the left dot. Unused cells are 0. */
struct lcd_dots {
    uint8_t cells[LCD_MOST_ROWS][LCD_MOST_COLUMNS][LCD_CELL_HEIGHT];
};

/* The ROM in use, which on a WS0010 is the font table that was last chosen. */
enum rom lcd_glass_rom(struct lcd_glass glass, const struct lcd_controller *controller);

/* The DDRAM address that a cell shows. LCD_NO_CODE on the second line in one-line mode. */
int lcd_glass_address(const struct lcd_controller *controller, struct lcd_cell cell);

/* The code that a cell shows, or LCD_NO_CODE, as also while the display is off. */
int lcd_glass_code(const struct lcd_controller *controller, struct lcd_cell cell);

/* What a code is written as: a CGRAM cell is its slot's circled digit, and LCD_NO_CODE a space. */
uint32_t lcd_glass_codepoint(enum rom rom, int code);

/* One controller's rows in UTF-8, full width, each ending in a newline. Returns `text`. */
const char *lcd_glass_text(struct lcd_glass glass, const struct lcd_controller *controller,
                           char *text);

/* Where the rows of a code below ROM_FIRST_CODE start in CGRAM, which depends on the font. */
int lcd_glass_glyph_address(const struct lcd_controller *controller, int code);

/* Rows of dots that the controller scans: 8, 11 with the 5x10 font, or 16 in two-line mode. */
int lcd_glass_scanned_rows(const struct lcd_controller *controller);

/*
 * One row of the dots that are driven in a cell at a time, with the cursor and its blink. Every
 * cell is 5x8, so the last three rows of the 5x10 font show at the top of the second line, as they
 * do on real glass.
 */
uint8_t lcd_glass_dot_row(struct lcd_glass glass, const struct lcd *lcd, uint64_t now_ps,
                          struct lcd_cell cell, int row);

/* The same for the whole glass. `halves` has as many controllers as the size. */
void lcd_glass_dots(struct lcd_glass glass, const struct lcd *halves, uint64_t now_ps,
                    struct lcd_dots *dots);

/* x and y count dots from the top left, without the gaps between cells. */
static inline bool lcd_dot_is_on(const struct lcd_dots *dots, int x, int y)
{
    const uint8_t row = dots->cells[y / LCD_CELL_HEIGHT][x / LCD_CELL_WIDTH][y % LCD_CELL_HEIGHT];

    return row >> (LCD_CELL_WIDTH - 1 - x % LCD_CELL_WIDTH) & 1;
}

#endif
