/* The sizes of glass that one controller, or the two of a 40x4, can address. */
#ifndef ICELCD_SIM_SIZE_H
#define ICELCD_SIM_SIZE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LCD_MOST_ROWS = 4,
    LCD_MOST_COLUMNS = 80,
    LCD_MOST_HALVES = 2,
    LCD_CELL_WIDTH = 5,
    LCD_CELL_HEIGHT = 8,
};

struct lcd_size {
    char name[16];
    int columns, rows;
    int halves;    /* controllers */
    bool is_split; /* the right half of its one row is the controller's second line */
};

/* How a cell of the glass is connected. */
struct lcd_cell {
    int half;
    int line;     /* 0 or 1: which eight rows of dots */
    int position; /* along that line */
};

/* Such as 16x2 or 16x1-split, in any letter case. Returns why it is impossible, or NULL. */
const char *lcd_size_parse(const char *text, struct lcd_size *size);

struct lcd_cell lcd_size_cell(const struct lcd_size *size, int row, int column);

#endif
