/* Bars and sparklines. They need at most four and seven glyphs, and one more with no full block. */
#include "host/lib/handle.h"
#include "host/lib/widgets/fullest.h"
#include "host/shared/clamp.h"

#include <math.h>

/* With no slot left, a part-filled cell rounds to full or empty. */
static struct cell bar_cell(enum rom rom, cell_dots dots, bool is_mostly_lit)
{
    return (struct cell){
        .kind = CELL_SHAPE, .dots = dots, .code = is_mostly_lit ? fullest_code(rom) : ' '};
}

static struct cell filled_from_left(enum rom rom, int level_dots)
{
    const int lit_columns = clamped(level_dots, ICELCD_CELL_WIDTH_DOTS);
    const cell_dots row = 0x1FU & ~(0x1FU >> lit_columns);

    return bar_cell(rom, row * UINT64_C(0x0101010101010101),
                    2 * lit_columns >= ICELCD_CELL_WIDTH_DOTS);
}

static struct cell filled_from_below(enum rom rom, int level_dots)
{
    const int lit_rows = clamped(level_dots, ICELCD_CELL_HEIGHT_DOTS);
    const cell_dots dots = lit_rows ? DOTS_FULL << 8 * (ICELCD_CELL_HEIGHT_DOTS - lit_rows) : 0;

    return bar_cell(rom, dots, 2 * lit_rows >= ICELCD_CELL_HEIGHT_DOTS);
}

enum icelcd_status icelcd_hbar(struct icelcd *lcd, int row, int column, int width_cells,
                               int level_dots)
{
    const enum icelcd_status status = handle_check_box(lcd, row, column, 1, width_cells);
    int left_dots = level_dots < 0 ? 0 : level_dots;

    for (int at = 0; !status && at < width_cells; at++, left_dots -= ICELCD_CELL_WIDTH_DOTS)
        *drawing_cell(&lcd->drawing, row, column + at) =
            filled_from_left(lcd->drawing.rom, left_dots);
    return status;
}

enum icelcd_status icelcd_vbar(struct icelcd *lcd, int row, int column, int height_cells,
                               int level_dots)
{
    const enum icelcd_status status = handle_check_box(lcd, row, column, height_cells, 1);
    int left_dots = level_dots < 0 ? 0 : level_dots;

    for (int at = height_cells; !status && at > 0; at--, left_dots -= ICELCD_CELL_HEIGHT_DOTS)
        *drawing_cell(&lcd->drawing, row + at - 1, column) =
            filled_from_below(lcd->drawing.rom, left_dots);
    return status;
}

/* The lowest value still shows one row, which tells it from a gap. */
static int spark_level_dots(double value, double low, double high)
{
    if (isnan(value))
        return 0;
    if (value <= low)
        return 1;
    if (value >= high)
        return ICELCD_CELL_HEIGHT_DOTS;
    return 1 + (int)lround((value - low) / (high - low) * (ICELCD_CELL_HEIGHT_DOTS - 1));
}

enum icelcd_status icelcd_sparkline(struct icelcd *lcd, int row, int column, int width_cells,
                                    const double *values, size_t count, double low, double high)
{
    enum icelcd_status status = handle_check_box(lcd, row, column, 1, width_cells);

    if (!status && count)
        status = handle_check_pointer(lcd, values, "list of values");
    if (status)
        return status;
    if (!isfinite(high - low) || low > high)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "a sparkline cannot run from %g to %g; use finite bounds, the low one first",
                      low, high);
    for (int at = 0; at < width_cells; at++) {
        const size_t age = (size_t)(width_cells - at);
        const int level_dots = age > count ? 0 : spark_level_dots(values[count - age], low, high);

        *drawing_cell(&lcd->drawing, row, column + at) =
            filled_from_below(lcd->drawing.rom, level_dots);
    }
    return ICELCD_OK;
}
