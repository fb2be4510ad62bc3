/*
 * A screen of bytes with a cursor. Wrapping and scrolling wait until there is something to
 * show, so the cursor may rest one column past the right edge, or one row below the bottom.
 */
#ifndef ICELCD_GRID_H
#define ICELCD_GRID_H

#include "host/include/icelcd.h"

struct grid {
    int rows;
    int columns;
    int row;
    int column;
    uint8_t cells[ICELCD_MAX_CELLS]; /* row after row */
};

/* Blank, with the cursor at the top left. */
void grid_init(struct grid *grid, int rows, int columns);

/* Keeps the top left corner. */
void grid_resize(struct grid *grid, int rows, int columns);

/* To the nearest cell of the screen. */
void grid_move(struct grid *grid, int row, int column);

void grid_new_line(struct grid *grid);

/* The cursor moves on. */
void grid_put(struct grid *grid, uint8_t byte);

void grid_draw_cursor(const struct grid *grid, struct icelcd *lcd, int top_row);

#endif
