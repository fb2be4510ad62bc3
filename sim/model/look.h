/* How a module looks: a yellow-green display in a black bezel, on its circuit board. */
#ifndef ICELCD_SIM_LOOK_H
#define ICELCD_SIM_LOOK_H

#include "sim/model/picture.h"

/* From the image's edges to the first dot. All lengths here are in dot pitches. */
enum { LOOK_MARGIN_X = 15, LOOK_MARGIN_Y = 16 };

enum look_part {
    LOOK_OUTSIDE, /* see-through */
    LOOK_BOARD,
    LOOK_PAD,
    LOOK_BEZEL,
    LOOK_BEZEL_EDGE,
    LOOK_GLASS,
    LOOK_PART_COUNT
};

struct colour {
    uint8_t red, green, blue;
};

static inline int look_width(const struct lcd_size *size)
{
    return picture_width(size) + 2 * LOOK_MARGIN_X;
}

static inline int look_height(const struct lcd_size *size)
{
    return picture_height(size) + 2 * LOOK_MARGIN_Y;
}

enum look_part look_part_at(const struct lcd_size *size, double x, double y);

struct colour look_part_colour(enum look_part part, uint8_t backlight);

/* A dot that is off is still a little darker than the bare glass. */
struct colour look_dot_colour(uint8_t darkness, uint8_t backlight);

/* `share` of the way from one to the other. */
struct colour colour_between(struct colour from, struct colour to, double share);

#endif
