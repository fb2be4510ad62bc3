#include "sim/model/look.h"

#include <math.h>

enum { PINS = 16 };

static const struct colour unlit_glass = {104, 122, 74};
static const struct colour lit_glass = {166, 208, 32};
static const struct colour dark_dot = {14, 32, 20};

struct colour colour_between(struct colour from, struct colour to, double share)
{
    return (struct colour){(uint8_t)lround(from.red + (to.red - from.red) * share),
                           (uint8_t)lround(from.green + (to.green - from.green) * share),
                           (uint8_t)lround(from.blue + (to.blue - from.blue) * share)};
}

struct colour look_part_colour(enum look_part part, uint8_t backlight)
{
    static const struct colour colours[LOOK_PART_COUNT] = {
        [LOOK_BOARD] = {18, 96, 58},
        [LOOK_PAD] = {214, 182, 98},
        [LOOK_BEZEL] = {24, 24, 27},
        [LOOK_BEZEL_EDGE] = {58, 58, 64},
    };

    /* The eye sees a dimmed light as brighter than its duty cycle. */
    if (part == LOOK_GLASS)
        return colour_between(unlit_glass, lit_glass, sqrt(backlight / (double)UINT8_MAX));
    return colours[part];
}

struct colour look_dot_colour(uint8_t darkness, uint8_t backlight)
{
    const double share_when_off = 0.09;

    return colour_between(look_part_colour(LOOK_GLASS, backlight), dark_dot,
                          share_when_off + (1 - share_when_off) * darkness / PICTURE_DARKEST);
}

/* For a point this far in from the nearest side and from the top or bottom. */
static bool is_in_rounded_box(double from_side, double from_end, double radius)
{
    const double across = fmax(radius - from_side, 0);
    const double along = fmax(radius - from_end, 0);

    return across * across + along * along <= radius * radius;
}

static enum look_part board_part(const struct lcd_size *size, double x, double y, double from_side,
                                 double from_end)
{
    const double first_pin_x = 12;
    const double pin_pitch = fmin(4.2, (look_width(size) - 2 * first_pin_x) / (PINS - 1));
    const double pin = fmin(fmax(round((x - first_pin_x) / pin_pitch), 0), PINS - 1);
    const double from_pin = hypot(x - first_pin_x - pin * pin_pitch, y - 3.2);
    const double from_screw = hypot(from_side - 3.6, from_end - 3.6);

    if (!is_in_rounded_box(from_side, from_end, 1.5) || from_screw < 1.7 || from_pin < 0.7)
        return LOOK_OUTSIDE;
    return from_screw < 2.7 || from_pin < 1.4 ? LOOK_PAD : LOOK_BOARD;
}

enum look_part look_part_at(const struct lcd_size *size, double x, double y)
{
    const double from_side = fmin(x, look_width(size) - x);
    const double from_end = fmin(y, look_height(size) - y);
    const double into_x = from_side - LOOK_MARGIN_X;
    const double into_y = from_end - LOOK_MARGIN_Y;

    if (is_in_rounded_box(into_x + 4, into_y + 3, 1.5))
        return LOOK_GLASS;
    if (is_in_rounded_box(into_x + 4.5, into_y + 3.5, 2))
        return LOOK_BEZEL_EDGE;
    if (is_in_rounded_box(into_x + 11.5, into_y + 8.5, 1))
        return LOOK_BEZEL;
    if (is_in_rounded_box(into_x + 12, into_y + 9, 1.5))
        return LOOK_BEZEL_EDGE;
    return board_part(size, x, y, from_side, from_end);
}
