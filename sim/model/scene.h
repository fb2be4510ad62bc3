/* How a module looks: a yellow-green display in a black bezel, on its circuit board. */
#ifndef ICELCD_SIM_SCENE_H
#define ICELCD_SIM_SCENE_H

#include "sim/model/picture.h"

/* From the image's edges to the first dot. All lengths here are in dot pitches. */
enum { SCENE_MARGIN_X = 15, SCENE_MARGIN_Y = 16 };

enum scene_part {
    SCENE_OUTSIDE, /* see-through */
    SCENE_BOARD,
    SCENE_PAD,
    SCENE_BEZEL,
    SCENE_BEZEL_EDGE,
    SCENE_GLASS,
    SCENE_PART_COUNT
};

struct colour {
    uint8_t red, green, blue;
};

static inline int scene_width(const struct lcd_size *size)
{
    return picture_width(size) + 2 * SCENE_MARGIN_X;
}

static inline int scene_height(const struct lcd_size *size)
{
    return picture_height(size) + 2 * SCENE_MARGIN_Y;
}

enum scene_part scene_part_at(const struct lcd_size *size, double x, double y);

struct colour scene_part_colour(enum scene_part part, uint8_t backlight);

/* A dot that is off is still a little darker than the bare glass. */
struct colour scene_dot_colour(uint8_t darkness, uint8_t backlight);

/* `share` of the way from one to the other. */
struct colour colour_between(struct colour from, struct colour to, double share);

#endif
