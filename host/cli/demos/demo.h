/* A demo is a function of time that draws with the public API alone. */
#ifndef ICELCD_DEMO_H
#define ICELCD_DEMO_H

#include <icelcd.h>

/* Every grey demo repeats after this long, which the board can loop even on the fastest glass. */
#define DEMO_LAP_SECONDS 3.6

struct demo {
    const char *name;
    const char *summary;
    /* Draw on a cleared frame of any size. `seconds` is the frame's number over the frame rate. */
    void (*draw)(struct icelcd *lcd, double seconds);
    double lap_seconds;                                    /* of `draw`; 0 if it never repeats */
    void (*draw_grey)(struct icelcd *lcd, double seconds); /* may be NULL */
};

extern const struct demo demo_banner;
extern const struct demo demo_cube;
extern const struct demo demo_dashboard;
extern const struct demo demo_plasma;
extern const struct demo demo_spectrum;

/* Where a dot is on the glass, counting the gap of one dot between cells. */
static inline int glass_x(int x)
{
    return x + x / ICELCD_CELL_WIDTH_DOTS;
}

static inline int glass_y(int y)
{
    return y + y / ICELCD_CELL_HEIGHT_DOTS;
}

/* From a darkness of 0 to 1. */
static inline void shade_dot(struct icelcd *lcd, int x, int y, double darkness)
{
    icelcd_grey_pixel(lcd, x, y,
                      darkness <= 0   ? 0
                      : darkness >= 1 ? UINT8_MAX
                                      : (uint8_t)(darkness * UINT8_MAX));
}

#endif
