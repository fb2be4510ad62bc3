/* The glass: which DDRAM cell shows where, as text and as dots. */
#ifndef ICELCD_SIM_GLASS_H
#define ICELCD_SIM_GLASS_H

#include "host/shared/rom/rom.h"
#include "sim/lcd/lcd.h"

enum {
    LCD_MOST_ROWS = 4,
    LCD_MOST_COLUMNS = 40,
    LCD_CELL_WIDTH = 5,
    LCD_CELL_HEIGHT = 8,
    LCD_TEXT_BYTES = LCD_MOST_ROWS * (LCD_MOST_COLUMNS * 4 + 1) + 1,
};

struct lcd_size {
    const char *name;
    int columns, rows;
    uint8_t row_starts[LCD_MOST_ROWS];
    bool is_split; /* the right half of its one row is the controller's second line */
};

/* A module as it was made: its size and its character ROM. */
struct lcd_glass {
    const struct lcd_size *size;
    enum rom rom;
};

/* A byte for each row of a cell's dots, from the top; bit 4 is the left dot. Unused cells are 0. */
struct lcd_dots {
    uint8_t cells[LCD_MOST_ROWS][LCD_MOST_COLUMNS][LCD_CELL_HEIGHT];
};

/* Entry 0 is 20x4. NULL past the end. */
const struct lcd_size *lcd_size_at(size_t position);

/* In any letter case. NULL if there is none. */
const struct lcd_size *lcd_size_named(const char *name);

/* The DDRAM address that shows at a place when the display is not shifted. */
uint8_t lcd_size_address(const struct lcd_size *size, int row, int column);

/*
 * The visible rows in UTF-8, full width, each ending in a newline. A CGRAM cell is its slot's
 * circled digit. A display that is off gives spaces, as do second-line cells in one-line mode.
 * Returns `text`.
 */
const char *lcd_glass_text(struct lcd_glass glass, const struct lcd_controller *controller,
                           char text[LCD_TEXT_BYTES]);

/*
 * The dots that are driven at a time, with the cursor and its blink. Every cell is 5x8, so the last
 * three rows of the 5x10 font show at the top of the second line, as they do on real glass.
 */
void lcd_glass_dots(struct lcd_glass glass, const struct lcd *lcd, uint64_t now_ps,
                    struct lcd_dots *dots);

/* x and y count dots from the top left, without the gaps between cells. */
static inline bool lcd_dot_is_on(const struct lcd_dots *dots, int x, int y)
{
    const uint8_t row = dots->cells[y / LCD_CELL_HEIGHT][x / LCD_CELL_WIDTH][y % LCD_CELL_HEIGHT];

    return row >> (LCD_CELL_WIDTH - 1 - x % LCD_CELL_WIDTH) & 1;
}

#endif
