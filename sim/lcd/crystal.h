/*
 * The liquid crystal. A controller fetches one row of one cell every five clocks, so a frame that
 * is half written is seen half written. After each scan every dot moves part of the way to what
 * was driven, and a dot that is driven in only some scans looks grey.
 */
#ifndef ICELCD_SIM_CRYSTAL_H
#define ICELCD_SIM_CRYSTAL_H

#include "sim/lcd/glass.h"

/* The time constant of typical glass: a dot goes from 10% to 90% in 150 ms. */
#define LCD_CRYSTAL_USUAL_LAG_PS (68 * PS_PER_MS)

/* Set the first group and zero the rest. The first scan starts at time 0. */
struct lcd_crystal {
    uint64_t lag_ps; /* the time constant; with 0 a dot follows each scan at once */
    /* After each scan, when that half's rows of `drives` and `levels` are new. May be NULL. */
    void (*on_scan)(void *context, const struct lcd_crystal *crystal, int half, uint64_t end_ps);
    void *context;

    struct lcd_dots drives;
    /* [y][x], counting dots without the gaps between cells; 0 is clear and 1 dark. */
    float levels[LCD_MOST_ROWS * LCD_CELL_HEIGHT][LCD_MOST_COLUMNS * LCD_CELL_WIDTH];

    /* The crystal's own. */
    struct lcd_scan {
        uint64_t fetches; /* since time 0 */
        uint64_t start_ps;
        int row, position;
        uint8_t fetched[2][LCD_MOST_COLUMNS][LCD_CELL_HEIGHT]; /* by line and position */
    } scans[LCD_MOST_HALVES];
};

/* Scan up to this time. Call it before anything in the controllers changes. */
void lcd_crystal_scan_until(struct lcd_crystal *crystal, struct lcd_glass glass,
                            const struct lcd *halves, uint64_t now_ps);

#endif
