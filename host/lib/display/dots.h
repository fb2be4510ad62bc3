/* One cell's 5x8 dots in a word: row r is byte r, and bit 4 of a row is its left dot. */
#ifndef ICELCD_DOTS_H
#define ICELCD_DOTS_H

#include "host/include/icelcd.h"

typedef uint64_t cell_dots;

enum { CELL_DOTS = ICELCD_CELL_WIDTH_DOTS * ICELCD_CELL_HEIGHT_DOTS };

#define DOTS_FULL UINT64_C(0x1F1F1F1F1F1F1F1F)

static inline cell_dots dots_from_rows(const uint8_t rows[ICELCD_CELL_HEIGHT_DOTS])
{
    cell_dots dots = 0;

    for (unsigned row = 0; row < ICELCD_CELL_HEIGHT_DOTS; row++)
        dots |= (cell_dots)rows[row] << (8 * row);
    return dots & DOTS_FULL;
}

static inline void dots_to_rows(cell_dots dots, uint8_t rows[ICELCD_CELL_HEIGHT_DOTS])
{
    for (unsigned row = 0; row < ICELCD_CELL_HEIGHT_DOTS; row++)
        rows[row] = (uint8_t)(dots >> (8 * row));
}

static inline cell_dots dots_at(int x, int y)
{
    return UINT64_C(1) << (8 * y + ICELCD_CELL_WIDTH_DOTS - 1 - x);
}

/* The same by a dot's number in reading order, from 0 to CELL_DOTS - 1. */
static inline cell_dots dots_at_number(int number)
{
    return dots_at(number % ICELCD_CELL_WIDTH_DOTS, number / ICELCD_CELL_WIDTH_DOTS);
}

#endif
