/*
 * A screen of characters with a cursor. Wrapping and scrolling wait until there is something to
 * show, so the cursor may rest one column past the right edge, or one row below the bottom.
 */
#ifndef ICELCD_GRID_H
#define ICELCD_GRID_H

#include "host/include/icelcd.h"
#include "host/lib/display/geometry.h"

enum { GRID_CELL_BYTES = 16 };

struct grid_cell {
    char text[GRID_CELL_BYTES]; /* one character and its marks, then zeros */
};

struct grid {
    int rows;
    int columns;
    int row;
    int column;
    struct grid_cell cells[DDRAM_CELLS]; /* row after row */
};

/* Blank, with the cursor at the top left. */
void grid_init(struct grid *grid, int rows, int columns);

/* To the nearest cell of the screen. */
void grid_move(struct grid *grid, int row, int column);

/* Within the cursor's row, as far as one past its end. */
void grid_move_to_column(struct grid *grid, int column);

void grid_new_line(struct grid *grid);

/* The cell for the next character, zeroed. The cursor moves on. */
struct grid_cell *grid_advance(struct grid *grid);

/* Blank from one position up to another, each counted in cells from the top left. */
void grid_erase(struct grid *grid, int first, int end);

void grid_draw_cursor(const struct grid *grid, struct icelcd *lcd);

#endif
