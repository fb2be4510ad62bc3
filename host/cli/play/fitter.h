/* Shrinks or enlarges a picture onto the canvas, one row at a time, and decides each dot. */
#ifndef ICELCD_FITTER_H
#define ICELCD_FITTER_H

#include "host/lib/drawing/drawing.h"

enum {
    CANVAS_MAX_WIDTH_DOTS = GEOMETRY_MAX_COLUMNS * ICELCD_CELL_WIDTH_DOTS,
    CANVAS_MAX_HEIGHT_DOTS = GEOMETRY_MAX_ROWS * ICELCD_CELL_HEIGHT_DOTS,
    CANVAS_MAX_DOTS = GEOMETRY_MAX_CELLS * CELL_DOTS,
    DEFAULT_THRESHOLD = 128,
};

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH };

/* How the user wants pictures shown. */
struct look {
    int width_dots;
    int height_dots;
    enum fit fit;
    uint8_t threshold; /* 1 or more: lumas below it are dark */
    bool dither;
    bool invert;
};

/* The stretch of the source, in pixels, that one column or row of dots shows. */
struct span {
    double from;
    double to;
};

struct fitter {
    struct look look;
    uint32_t source_width;
    struct span columns[CANVAS_MAX_WIDTH_DOTS];
    struct span rows[CANVAS_MAX_HEIGHT_DOTS];
    double ink_sums[CANVAS_MAX_DOTS];
};

/* Ink is how strongly a pixel asks for a lit dot, from 0 to 255. */
static inline uint8_t ink_of_luma(const struct look *look, uint8_t luma)
{
    return look->invert ? luma : (uint8_t)(UINT8_MAX - luma);
}

static inline uint8_t ink_with_alpha(uint8_t ink, uint8_t alpha)
{
    return (uint8_t)((ink * alpha + UINT8_MAX / 2) / UINT8_MAX);
}

/* With the weights of ITU-R BT.601, in 256ths. */
static inline uint8_t luma_of(uint8_t red, uint8_t green, uint8_t blue)
{
    return (uint8_t)((77 * red + 150 * green + 29 * blue + 128) / 256);
}

/* Prepare for sources of this size, whose pixels are pixel_aspect times as wide as high. */
void fitter_start(struct fitter *fitter, const struct look *look, uint32_t width, uint32_t height,
                  double pixel_aspect);

/* Rows may come in any order, and in parts whose other pixels are 0. */
void fitter_add_row(struct fitter *fitter, uint32_t y, const uint8_t *inks);

/* Give the canvas row by row, one byte a dot, and be ready for the next picture. */
void fitter_finish(struct fitter *fitter, uint8_t dots[CANVAS_MAX_DOTS]);

#endif
