/* A turning cube, lit from the upper left, beside plain text. */
#include "demo.h"

#include <math.h>

enum { AXES = 3, SAMPLES = 3, TEXT_CELLS = 9 };

static const double tilt_radians = 0.5;

/* The cube's own axes, as right, down and away from the eye. It reaches 1 along each. */
struct cube {
    double axes[AXES][3];
    double edge_width;
};

static struct cube turned(double radians, double edge_width)
{
    const double up = sin(tilt_radians);
    const double ahead = cos(tilt_radians);

    return (struct cube){{
                             {0, ahead, up},
                             {cos(radians), -sin(radians) * up, sin(radians) * ahead},
                             {-sin(radians), -cos(radians) * up, cos(radians) * ahead},
                         },
                         edge_width};
}

/* Whether a point on a face is near another face too. */
static bool is_on_edge(const struct cube *cube, double x, double y, double depth)
{
    int near_faces = 0;

    for (int at = 0; at < AXES; at++) {
        const double *axis = cube->axes[at];

        near_faces += fabs(x * axis[0] + y * axis[1] + depth * axis[2]) > 1 - cube->edge_width;
    }
    return near_faces > 1;
}

/* Follow the line of sight through a point, and give the darkness of what it meets. */
static double darkness_at(const struct cube *cube, double x, double y)
{
    double entry = -HUGE_VAL;
    double exit = HUGE_VAL;
    double darkness = 0;

    for (int at = 0; at < AXES; at++) {
        const double *axis = cube->axes[at];
        const double along = x * axis[0] + y * axis[1];
        const double slope = fabs(axis[2]) + 1e-9;
        const double middle = (axis[2] < 0 ? along : -along) / slope;
        const double facing_right = axis[2] < 0 ? axis[0] : -axis[0];

        exit = fmin(exit, middle + 1 / slope);
        if (middle - 1 / slope > entry) {
            entry = middle - 1 / slope;
            darkness = at == 0 ? 0 : 0.55 + 0.42 * facing_right;
        }
    }
    if (entry >= exit)
        return 0;
    return is_on_edge(cube, x, y, entry) ? 1 : darkness;
}

static double smooth_darkness_at(const struct cube *cube, double x, double y, double dot_size)
{
    double sum = 0;

    for (int down = 0; down < SAMPLES; down++)
        for (int across = 0; across < SAMPLES; across++)
            sum += darkness_at(cube, x + ((across + 0.5) / SAMPLES - 0.5) * dot_size,
                               y + ((down + 0.5) / SAMPLES - 0.5) * dot_size);
    return sum / (SAMPLES * SAMPLES);
}

static void draw_caption(struct icelcd *lcd, int column)
{
    static const char *const lines[] = {"Text and", "a solid", "on one", "screen"};

    for (int row = 0; row < icelcd_rows(lcd); row++)
        icelcd_print(lcd, row, column, icelcd_rows(lcd) == 1 ? "A cube" : lines[row]);
}

static void draw_cube(struct icelcd *lcd, double seconds, bool in_grey)
{
    const int height_dots = icelcd_canvas_height_dots(lcd);
    const int cube_cells = 2 * icelcd_rows(lcd) + (icelcd_rows(lcd) > 2);
    const int width_dots = cube_cells * ICELCD_CELL_WIDTH_DOTS;
    const bool has_caption = icelcd_columns(lcd) >= cube_cells + TEXT_CELLS;
    const int column = (icelcd_columns(lcd) - cube_cells - (has_caption ? TEXT_CELLS : 0)) / 2;
    const double dot_size =
        2 * (cos(tilt_radians) + M_SQRT2 * sin(tilt_radians)) / (glass_y(height_dots - 1) + 1);
    /* A quarter turn to the lap, which lingers where three faces show. */
    const double angle = 2 * M_PI * seconds / DEMO_LAP_SECONDS;
    const struct cube cube =
        turned(M_PI_4 + (angle - 0.6 * sin(angle)) / 4, (in_grey ? 1.3 : 2) * dot_size);

    for (int y = 0; y < height_dots; y++) {
        for (int x = 0; x < width_dots; x++) {
            const double darkness = smooth_darkness_at(
                &cube, (glass_x(x) - glass_x(width_dots - 1) / 2.0) * dot_size,
                (glass_y(y) - glass_y(height_dots - 1) / 2.0) * dot_size, dot_size);

            shade_dot(lcd, column * ICELCD_CELL_WIDTH_DOTS + x, y,
                      in_grey ? darkness : darkness > 0.55);
        }
    }
    if (has_caption)
        draw_caption(lcd, column + cube_cells + 1);
}

static void draw(struct icelcd *lcd, double seconds)
{
    draw_cube(lcd, seconds, false);
}

static void draw_grey(struct icelcd *lcd, double seconds)
{
    draw_cube(lcd, seconds, true);
}

const struct demo demo_cube = {"cube", "a shaded solid that turns, beside plain text", draw,
                               DEMO_LAP_SECONDS, draw_grey};
