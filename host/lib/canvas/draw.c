/* The public calls that draw on the dot canvas. */
#include "host/lib/handle.h"
#include "host/shared/clamp.h"

#include <stdlib.h>

/* The dots from (left, top) up to, but not including, (right, bottom). */
struct box {
    int left;
    int top;
    int right;
    int bottom;
};

int icelcd_canvas_width_dots(const struct icelcd *lcd)
{
    return icelcd_columns(lcd) * ICELCD_CELL_WIDTH_DOTS;
}

int icelcd_canvas_height_dots(const struct icelcd *lcd)
{
    return icelcd_rows(lcd) * ICELCD_CELL_HEIGHT_DOTS;
}

static bool within(int value, int least)
{
    return value >= least && value <= ICELCD_MAX_COORDINATE_DOTS;
}

static enum icelcd_status check_point(struct icelcd *lcd, int x, int y)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (within(x, -ICELCD_MAX_COORDINATE_DOTS) && within(y, -ICELCD_MAX_COORDINATE_DOTS))
        return ICELCD_OK;
    return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                  "the dot %d,%d is too far off the canvas; use coordinates from -%d to %d", x, y,
                  ICELCD_MAX_COORDINATE_DOTS, ICELCD_MAX_COORDINATE_DOTS);
}

static enum icelcd_status check_figure(struct icelcd *lcd, int x, int y, int width_dots,
                                       int height_dots)
{
    const enum icelcd_status status = check_point(lcd, x, y);

    if (status || (within(width_dots, 0) && within(height_dots, 0)))
        return status;
    return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                  "a size or radius of %d dots is impossible; use 0 to %d",
                  within(width_dots, 0) ? height_dots : width_dots, ICELCD_MAX_COORDINATE_DOTS);
}

static struct box visible_part(const struct icelcd *lcd, int x, int y, int width_dots,
                               int height_dots)
{
    const int right = icelcd_canvas_width_dots(lcd);
    const int bottom = icelcd_canvas_height_dots(lcd);

    return (struct box){clamped(x, right), clamped(y, bottom), clamped(x + width_dots, right),
                        clamped(y + height_dots, bottom)};
}

enum icelcd_status icelcd_grey_pixel(struct icelcd *lcd, int x, int y, uint8_t darkness)
{
    const enum icelcd_status status = check_point(lcd, x, y);

    if (!status)
        drawing_shade_dot(&lcd->drawing, x, y, darkness);
    return status;
}

enum icelcd_status icelcd_pixel(struct icelcd *lcd, int x, int y, bool lit)
{
    return icelcd_grey_pixel(lcd, x, y, lit ? DARKNESS_FULL : 0);
}

/* Halves round the same way from either end, so a line drawn backwards has the same dots. */
static int between(int from, int to, int step, int steps)
{
    const int64_t offset = ICELCD_MAX_COORDINATE_DOTS; /* keeps the division off negatives */
    const int64_t weighted = (from + offset) * (steps - step) + (to + offset) * step;

    return steps ? (int)((weighted + steps / 2) / steps - offset) : from;
}

enum icelcd_status icelcd_line(struct icelcd *lcd, int x0, int y0, int x1, int y1, bool lit)
{
    enum icelcd_status status = check_point(lcd, x0, y0);

    if (!status)
        status = check_point(lcd, x1, y1);
    if (status)
        return status;

    const int steps = abs(x1 - x0) > abs(y1 - y0) ? abs(x1 - x0) : abs(y1 - y0);

    for (int step = 0; step <= steps; step++)
        drawing_set_dot(&lcd->drawing, between(x0, x1, step, steps), between(y0, y1, step, steps),
                        lit);
    return ICELCD_OK;
}

static enum icelcd_status draw_rectangle(struct icelcd *lcd, int left, int top, int width_dots,
                                         int height_dots, bool filled, bool lit)
{
    const enum icelcd_status status = check_figure(lcd, left, top, width_dots, height_dots);

    if (status)
        return status;

    const struct box box = visible_part(lcd, left, top, width_dots, height_dots);

    for (int y = box.top; y < box.bottom; y++)
        for (int x = box.left; x < box.right; x++)
            if (filled || x == left || x == left + width_dots - 1 || y == top ||
                y == top + height_dots - 1)
                drawing_set_dot(&lcd->drawing, x, y, lit);
    return ICELCD_OK;
}

enum icelcd_status icelcd_rectangle(struct icelcd *lcd, int x, int y, int width_dots,
                                    int height_dots, bool lit)
{
    return draw_rectangle(lcd, x, y, width_dots, height_dots, false, lit);
}

enum icelcd_status icelcd_fill_rectangle(struct icelcd *lcd, int x, int y, int width_dots,
                                         int height_dots, bool lit)
{
    return draw_rectangle(lcd, x, y, width_dots, height_dots, true, lit);
}

/* Within radius + 1/2 of the centre, which leaves no lone dot at the four poles. */
static bool in_disc(int64_t across, int64_t down, int64_t radius)
{
    return across * across + down * down <= radius * radius + radius;
}

static enum icelcd_status draw_circle(struct icelcd *lcd, int centre_x, int centre_y, int radius,
                                      bool filled, bool lit)
{
    const enum icelcd_status status = check_figure(lcd, centre_x, centre_y, radius, radius);

    if (status)
        return status;

    const struct box box =
        visible_part(lcd, centre_x - radius, centre_y - radius, 2 * radius + 1, 2 * radius + 1);

    for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x++) {
            const int across = abs(x - centre_x);
            const int down = abs(y - centre_y);
            const bool is_inner =
                in_disc(across + 1, down, radius) && in_disc(across, down + 1, radius);

            if (in_disc(across, down, radius) && (filled || !is_inner))
                drawing_set_dot(&lcd->drawing, x, y, lit);
        }
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_circle(struct icelcd *lcd, int x, int y, int radius_dots, bool lit)
{
    return draw_circle(lcd, x, y, radius_dots, false, lit);
}

enum icelcd_status icelcd_fill_circle(struct icelcd *lcd, int x, int y, int radius_dots, bool lit)
{
    return draw_circle(lcd, x, y, radius_dots, true, lit);
}

static enum icelcd_status blit(struct icelcd *lcd, int x, int y, int width_dots, int height_dots,
                               const uint8_t *dots, size_t stride_bytes, bool is_grey)
{
    enum icelcd_status status = handle_check_pointer(lcd, dots, "block of dots");

    if (!status)
        status = check_figure(lcd, x, y, width_dots, height_dots);
    if (status)
        return status;
    if (stride_bytes < (size_t)width_dots)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "rows of %d dots cannot start %zu bytes apart; a dot takes one byte",
                      width_dots, stride_bytes);

    const struct box box = visible_part(lcd, x, y, width_dots, height_dots);

    for (int to_y = box.top; to_y < box.bottom; to_y++) {
        for (int to_x = box.left; to_x < box.right; to_x++) {
            const uint8_t dot = dots[(size_t)(to_y - y) * stride_bytes + (size_t)(to_x - x)];

            drawing_shade_dot(&lcd->drawing, to_x, to_y, dot && !is_grey ? DARKNESS_FULL : dot);
        }
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_blit(struct icelcd *lcd, int x, int y, int width_dots, int height_dots,
                               const uint8_t *dots, size_t stride_bytes)
{
    return blit(lcd, x, y, width_dots, height_dots, dots, stride_bytes, false);
}

enum icelcd_status icelcd_grey_blit(struct icelcd *lcd, int x, int y, int width_dots,
                                    int height_dots, const uint8_t *darkness, size_t stride_bytes)
{
    return blit(lcd, x, y, width_dots, height_dots, darkness, stride_bytes, true);
}
