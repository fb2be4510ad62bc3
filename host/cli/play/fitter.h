/* Shrinks or enlarges a picture onto the canvas, one row at a time. */
#ifndef ICELCD_FITTER_H
#define ICELCD_FITTER_H

#include "host/cli/play/look.h"

/* The stretch of the source, in pixels, that one column or row of dots shows. */
struct span {
    double from;
    double to;
};

/* The means of the pixels under each dot, row by row. */
struct fitted {
    double inks[CANVAS_MAX_DOTS];
    double covers[CANVAS_MAX_DOTS];
};

struct fitter {
    struct look look;
    uint32_t source_width;
    struct span columns[CANVAS_MAX_WIDTH_DOTS];
    struct span rows[CANVAS_MAX_HEIGHT_DOTS];
    struct fitted sums; /* zero them before each picture */
};

/* Prepare for sources of this size, whose pixels are pixel_aspect times as wide as high. */
void fitter_start(struct fitter *fitter, const struct look *look, uint32_t width, uint32_t height,
                  double pixel_aspect);

/* Rows may come in any order, and in parts whose other pixels are clear. */
void fitter_add_row(struct fitter *fitter, uint32_t y, const struct pixel *pixels);

/* Whether a dot, counted row by row, lies in the picture and not in a margin. */
bool fitter_reaches(const struct fitter *fitter, int dot);

#endif
