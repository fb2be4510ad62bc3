#include "sim/lcd/crystal.h"

#include <math.h>
#include <string.h>

enum { CLOCKS_A_FETCH = 5 };

/* Below this a level would only sink into slow, denormal numbers. */
static const float faintest = 1e-6F;

/* Divided first, since the plain product would overflow within a day. */
static uint64_t time_of_fetch(uint64_t fetch, uint32_t osc_khz)
{
    const uint64_t clocks = fetch * CLOCKS_A_FETCH;

    return clocks / osc_khz * PS_PER_MS + clocks % osc_khz * PS_PER_MS / osc_khz;
}

static void move_cell(struct lcd_crystal *crystal, int row, int column, float share)
{
    for (int y = row * LCD_CELL_HEIGHT; y < (row + 1) * LCD_CELL_HEIGHT; y++) {
        for (int x = column * LCD_CELL_WIDTH; x < (column + 1) * LCD_CELL_WIDTH; x++) {
            float *level = &crystal->levels[y][x];

            *level += ((float)lcd_dot_is_on(&crystal->drives, x, y) - *level) * share;
            if (*level < faintest)
                *level = 0;
        }
    }
}

static void end_scan(struct lcd_crystal *crystal, const struct lcd_size *size, int half,
                     uint64_t end_ps)
{
    struct lcd_scan *scan = &crystal->scans[half];
    const int rows = size->rows / size->halves;
    const double scan_ps = (double)(end_ps - scan->start_ps);
    const float share = crystal->lag_ps ? (float)(1 - exp(-scan_ps / (double)crystal->lag_ps)) : 1;

    for (int row = half * rows; row < (half + 1) * rows; row++) {
        for (int column = 0; column < size->columns; column++) {
            const struct lcd_cell cell = lcd_size_cell(size, row, column);

            memcpy(crystal->drives.cells[row][column], scan->fetched[cell.line][cell.position],
                   LCD_CELL_HEIGHT);
            move_cell(crystal, row, column, share);
        }
    }
    *scan = (struct lcd_scan){.fetches = scan->fetches, .start_ps = end_ps};
    if (crystal->on_scan)
        crystal->on_scan(crystal->context, crystal, half, end_ps);
}

static void scan_half(struct lcd_crystal *crystal, struct lcd_glass glass, const struct lcd *lcd,
                      int half, uint64_t now_ps)
{
    struct lcd_scan *scan = &crystal->scans[half];
    const int rows = lcd_glass_scanned_rows(&lcd->controller);
    const int positions = lcd->controller.two_lines ? LCD_MOST_COLUMNS / 2 : LCD_MOST_COLUMNS;

    for (uint64_t fetch_ps = time_of_fetch(scan->fetches, lcd->osc_khz); fetch_ps <= now_ps;
         fetch_ps = time_of_fetch(++scan->fetches, lcd->osc_khz)) {
        if (scan->position >= positions) {
            scan->position = 0;
            scan->row++;
        }
        if (scan->row >= rows)
            end_scan(crystal, glass.size, half, fetch_ps);

        const struct lcd_cell cell = {half, scan->row / LCD_CELL_HEIGHT, scan->position++};
        const int y = scan->row % LCD_CELL_HEIGHT;

        scan->fetched[cell.line][cell.position][y] =
            lcd_glass_dot_row(glass, lcd, fetch_ps, cell, y);
    }
}

void lcd_crystal_scan_until(struct lcd_crystal *crystal, struct lcd_glass glass,
                            const struct lcd *halves, uint64_t now_ps)
{
    for (int half = 0; half < glass.size->halves; half++)
        scan_half(crystal, glass, &halves[half], half, now_ps);
}
