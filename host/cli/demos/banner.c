/* Letters as tall as the screen: round ones that glide, or without grey square ones that scroll. */
#include "demo.h"

#include <math.h>
#include <string.h>

enum { ART_ROWS = 4, LAP_SECONDS = 9, WORD_DOTS = 35 };

/*
 * Each mark is a cell: empty, half ('_') or full ('#'). Any two side by side make one of eight
 * patterns besides the blank, so the picture is exact wherever it stands.
 */
static const char *const art[ART_ROWS] = {
    "_         #       #     #       # #          ",
    "_ ___ ___ # ___ __#     #__ ___ # # ___      ",
    "# #   #_# # #   # #     # # #_# # # # #      ",
    "# #__ #__ # #__ #_#     # # #__ # # #_#      ",
};

static void draw_art(struct icelcd *lcd, double laps)
{
    const int art_cells = (int)strlen(art[0]);
    /* It slows at each of the two words, for the glass to catch up. */
    const double eased = laps - 0.9 * sin(4 * M_PI * laps) / (4 * M_PI);
    const int left = -(int)lround(eased * art_cells * ICELCD_CELL_WIDTH_DOTS);

    for (int row = 0; row < ART_ROWS; row++) {
        for (int cell = 0; cell < 2 * art_cells; cell++) {
            const char mark = art[row][cell % art_cells];
            const int height = mark == '#' ? 8 : mark == '_' ? 4 : 0;

            icelcd_fill_rectangle(lcd, left + cell * ICELCD_CELL_WIDTH_DOTS,
                                  (row + 1) * ICELCD_CELL_HEIGHT_DOTS - height,
                                  ICELCD_CELL_WIDTH_DOTS, height, true);
        }
    }
}

/* Too few rows for the art. Six letters touch at most eight cells, so this is exact too. */
static void draw_word(struct icelcd *lcd, double laps)
{
    const int room_dots = icelcd_canvas_width_dots(lcd) - WORD_DOTS;

    icelcd_draw_text(lcd, (int)lround(room_dots * (1 - sin(2 * M_PI * laps)) / 2), 0, 6, "icelcd");
    if (icelcd_rows(lcd) > 1)
        icelcd_field(lcd, 1, 0, icelcd_columns(lcd), ICELCD_CENTRE, "hello");
}

static void draw(struct icelcd *lcd, double seconds)
{
    const double laps = fmod(seconds / LAP_SECONDS, 1);

    if (icelcd_rows(lcd) == ART_ROWS)
        draw_art(lcd, laps);
    else
        draw_word(lcd, laps);
}

/* The round letters' box and pen, in dots at their full size. */
enum { ROUND_WIDTH = 106, ROUND_HEIGHT = 35, BOWL_Y = 23, BOWL_RADIUS = 9, BASELINE_Y = 32 };

enum { ROUND_LEAST_COLUMNS = 16 };

static const double pen_radius = 2.4;

static double from_stem(double x, double y, double top, double bottom)
{
    return hypot(x, y - fmin(fmax(y, top), bottom));
}

/* A ring that is open between two angles, which run clockwise from the right. */
static double from_bowl(double x, double y, double gap_from, double gap_to)
{
    const double down = y - BOWL_Y;
    const double angle = atan2(down, x);
    const double end = angle < (gap_from + gap_to) / 2 ? gap_from : gap_to;

    if (angle <= gap_from || angle >= gap_to)
        return fabs(hypot(x, down) - BOWL_RADIUS);
    return hypot(x - BOWL_RADIUS * cos(end), down - BOWL_RADIUS * sin(end));
}

/* How far a point is from the pen's path through "icelcd". */
static double from_word(double x, double y)
{
    const double distances[] = {
        from_stem(x - 2.5, y, BOWL_Y - BOWL_RADIUS, BASELINE_Y),
        from_stem(x - 2.5, y, 5.5, 6),
        from_bowl(x - 19, y, -0.9, 0.9),
        from_bowl(x - 41, y, 0, 0.9),
        from_stem(y - BOWL_Y, x - 41, -BOWL_RADIUS, BOWL_RADIUS) + 0.7,
        from_stem(x - 57.5, y, 2.5, BASELINE_Y),
        from_bowl(x - 73.5, y, -0.9, 0.9),
        from_bowl(x - 94.5, y, 0, 0),
        from_stem(x - 103.5, y, 2.5, BASELINE_Y),
    };
    double least = distances[0];

    for (size_t at = 1; at < sizeof distances / sizeof *distances; at++)
        least = fmin(least, distances[at]);
    return least;
}

static void draw_round(struct icelcd *lcd, double seconds)
{
    const int width_dots = icelcd_canvas_width_dots(lcd);
    const int height_dots = icelcd_canvas_height_dots(lcd);
    const double width = glass_x(width_dots - 1) + 1;
    const double height = glass_y(height_dots - 1) + 1;
    const double x_scale = fmin(0.9 * width / ROUND_WIDTH, 1);
    const double scale = fmin(x_scale, height / ROUND_HEIGHT);
    const double room = width - x_scale * ROUND_WIDTH;
    const double left = room / 2 + fmin(room / 2, 12) * sin(2 * M_PI * seconds / DEMO_LAP_SECONDS);
    const double top = (height - scale * ROUND_HEIGHT) / 2;

    for (int y = 0; y < height_dots; y++) {
        for (int x = 0; x < width_dots; x++) {
            const double distance =
                from_word((glass_x(x) + 0.5 - left) / x_scale, (glass_y(y) + 0.5 - top) / scale);

            shade_dot(lcd, x, y, 0.5 + (pen_radius - distance) * scale);
        }
    }
}

static void draw_grey(struct icelcd *lcd, double seconds)
{
    if (icelcd_rows(lcd) > 1 && icelcd_columns(lcd) >= ROUND_LEAST_COLUMNS)
        draw_round(lcd, seconds);
    else
        draw_word(lcd, seconds / DEMO_LAP_SECONDS);
}

const struct demo demo_banner = {"banner", "large letters that move dot by dot", draw, LAP_SECONDS,
                                 draw_grey};
