/* How the user wants pictures shown. */
#ifndef ICELCD_LOOK_H
#define ICELCD_LOOK_H

#include "host/include/icelcd.h"

enum {
    CANVAS_MAX_WIDTH_DOTS = ICELCD_MAX_COLUMNS * ICELCD_CELL_WIDTH_DOTS,
    CANVAS_MAX_HEIGHT_DOTS = ICELCD_MAX_ROWS * ICELCD_CELL_HEIGHT_DOTS,
    CANVAS_MAX_DOTS = ICELCD_MAX_CELLS * ICELCD_CELL_WIDTH_DOTS * ICELCD_CELL_HEIGHT_DOTS,
    DEFAULT_THRESHOLD = 128,
};

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH };

/* Where the threshold comes from, or in grey the levels. */
enum choosing { CHOOSE_NEVER, CHOOSE_IF_NEEDED, CHOOSE_ALWAYS };

struct look {
    int width_dots;
    int height_dots;
    enum fit fit;
    bool invert;
    enum choosing choosing;
    uint8_t threshold; /* 1 or more: lumas below it are dark */
    bool dither;
    bool is_grey; /* the rest is for grey, in place of the two above */
    uint8_t black_luma;
    uint8_t white_luma;
    double tone; /* above 1, the middle greys are darker */
};

/* Ink is how strongly a pixel asks for a lit dot. A clear pixel has neither ink nor cover. */
struct pixel {
    uint8_t ink;
    uint8_t cover;
};

static inline uint8_t ink_of_luma(const struct look *look, uint8_t luma)
{
    return look->invert ? luma : (uint8_t)(UINT8_MAX - luma);
}

static inline struct pixel pixel_of(uint8_t ink, uint8_t alpha)
{
    return (struct pixel){(uint8_t)((ink * alpha + UINT8_MAX / 2) / UINT8_MAX), alpha};
}

/* With the weights of ITU-R BT.601, in 256ths. */
static inline uint8_t luma_of(uint8_t red, uint8_t green, uint8_t blue)
{
    return (uint8_t)((77 * red + 150 * green + 29 * blue + 128) / 256);
}

#endif
