#include "sim/model/picture.h"

#include <math.h>

static uint8_t *darkness_of(struct glass_picture *picture, int x, int y)
{
    return &picture->darkness[y + y / LCD_CELL_HEIGHT][x + x / LCD_CELL_WIDTH];
}

void picture_set_dots(struct glass_picture *picture, const struct lcd_size *size,
                      const struct lcd_dots *dots)
{
    for (int y = 0; y < size->rows * LCD_CELL_HEIGHT; y++)
        for (int x = 0; x < size->columns * LCD_CELL_WIDTH; x++)
            *darkness_of(picture, x, y) = lcd_dot_is_on(dots, x, y) ? PICTURE_DARKEST : 0;
}

void picture_set_levels(struct glass_picture *picture, const struct lcd_size *size,
                        const struct lcd_crystal *crystal)
{
    for (int y = 0; y < size->rows * LCD_CELL_HEIGHT; y++)
        for (int x = 0; x < size->columns * LCD_CELL_WIDTH; x++)
            *darkness_of(picture, x, y) = (uint8_t)lrintf(crystal->levels[y][x] * PICTURE_DARKEST);
}
