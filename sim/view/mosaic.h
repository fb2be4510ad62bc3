/* The picture as lines of terminal characters: half blocks where they fit, else braille. */
#ifndef ICELCD_SIM_MOSAIC_H
#define ICELCD_SIM_MOSAIC_H

#include "sim/model/picture.h"

enum {
    MOSAIC_MOST_LINES = 20,
    MOSAIC_LINE_BYTES = (PICTURE_MOST_WIDTH + 8) * 48, /* two colours for every character */
};

enum mosaic_colours { MOSAIC_NO_COLOUR, MOSAIC_256_COLOURS, MOSAIC_TRUE_COLOUR };

struct mosaic {
    const struct lcd_size *size;
    enum mosaic_colours colours;
    bool is_braille;
    int strips; /* wide glass is cut up, one strip above the next */
    int columns, lines;
};

/* Lay it out within this many characters, given `size` and `colours`. False if it cannot fit. */
bool mosaic_fit(struct mosaic *mosaic, int most_columns, int most_lines);

/* One line, without its end. It leaves the terminal's colours at their defaults. */
void mosaic_line(const struct mosaic *mosaic, const struct glass_picture *picture, int line,
                 char text[MOSAIC_LINE_BYTES]);

#endif
