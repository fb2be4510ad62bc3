/* The glass as one sees it: how dark each dot is, and how bright the light. */
#ifndef ICELCD_SIM_PICTURE_H
#define ICELCD_SIM_PICTURE_H

#include "sim/lcd/crystal.h"

enum {
    /* Cells lie one dot apart, as on the modules' drawings. */
    PICTURE_CELL_WIDTH = LCD_CELL_WIDTH + 1,
    PICTURE_CELL_HEIGHT = LCD_CELL_HEIGHT + 1,
    PICTURE_MOST_WIDTH = LCD_MOST_COLUMNS * PICTURE_CELL_WIDTH,
    PICTURE_MOST_HEIGHT = LCD_MOST_ROWS * PICTURE_CELL_HEIGHT,
    PICTURE_DARKEST = 255,
};

/* Positions count the gaps between cells, which stay 0. */
struct glass_picture {
    uint8_t darkness[PICTURE_MOST_HEIGHT][PICTURE_MOST_WIDTH];
    uint8_t backlight;
};

static inline int picture_width(const struct lcd_size *size)
{
    return size->columns * PICTURE_CELL_WIDTH - 1;
}

static inline int picture_height(const struct lcd_size *size)
{
    return size->rows * PICTURE_CELL_HEIGHT - 1;
}

static inline bool picture_has_dot_at(const struct lcd_size *size, int x, int y)
{
    return x >= 0 && x < picture_width(size) && x % PICTURE_CELL_WIDTH < LCD_CELL_WIDTH && y >= 0 &&
           y < picture_height(size) && y % PICTURE_CELL_HEIGHT < LCD_CELL_HEIGHT;
}

void picture_set_dots(struct glass_picture *picture, const struct lcd_size *size,
                      const struct lcd_dots *dots);
void picture_set_levels(struct glass_picture *picture, const struct lcd_size *size,
                        const struct lcd_crystal *crystal);

#endif
