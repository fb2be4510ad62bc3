/* Drifting waves. Without grey they are in halftone: a spot in one of eight sizes for each cell. */
#include "demo.h"

#include <math.h>

enum { SHADES = 9 };

/* A dot is lit in the shades above its number. */
static const char *const shade_of_dot[ICELCD_CELL_HEIGHT_DOTS] = {
    "76567", "64346", "42124", "31013", "31013", "42124", "64346", "76567",
};

/* From 0 to 1. The waves suit a field of about 120 by 36. */
static double wave_height(double x, double y, double seconds)
{
    const double angle = 2 * M_PI * seconds / DEMO_LAP_SECONDS;
    const double from_source = hypot(x - 60 - 22 * sin(angle), y - 18 - 9 * cos(angle));
    const double sum = sin(x / 19 + 0.8 * cos(angle)) + sin((x + 2 * y) / 27 - 0.7 * sin(angle)) +
                       sin(from_source / 15);

    return (1 + sin(2.2 * sum + angle)) / 2;
}

static void draw(struct icelcd *lcd, double seconds)
{
    const double x_step = fmax(6, 120.0 / icelcd_columns(lcd));

    for (int row = 0; row < icelcd_rows(lcd); row++) {
        for (int column = 0; column < icelcd_columns(lcd); column++) {
            const long shade =
                lround(wave_height(x_step * column, 9 * row, seconds) * (SHADES - 1));

            for (int y = 0; y < ICELCD_CELL_HEIGHT_DOTS; y++)
                for (int x = 0; x < ICELCD_CELL_WIDTH_DOTS; x++)
                    icelcd_pixel(lcd, column * ICELCD_CELL_WIDTH_DOTS + x,
                                 row * ICELCD_CELL_HEIGHT_DOTS + y,
                                 shade > shade_of_dot[y][x] - '0');
        }
    }
}

static void draw_grey(struct icelcd *lcd, double seconds)
{
    for (int y = 0; y < icelcd_canvas_height_dots(lcd); y++)
        for (int x = 0; x < icelcd_canvas_width_dots(lcd); x++)
            shade_dot(lcd, x, y, wave_height(glass_x(x), glass_y(y), seconds));
}

const struct demo demo_plasma = {"plasma", "drifting waves", draw, DEMO_LAP_SECONDS, draw_grey};
