#include "host/cli/serve/grid.h"

#include "host/shared/clamp.h"

#include <string.h>

void grid_init(struct grid *grid, int rows, int columns)
{
    *grid = (struct grid){.rows = rows, .columns = columns};
    memset(grid->cells, ' ', sizeof grid->cells);
}

void grid_move(struct grid *grid, int row, int column)
{
    grid->row = clamped(row, grid->rows - 1);
    grid->column = clamped(column, grid->columns - 1);
}

void grid_resize(struct grid *grid, int rows, int columns)
{
    const struct grid old = *grid;

    grid_init(grid, rows, columns);
    for (ptrdiff_t row = 0; row < rows && row < old.rows; row++)
        memcpy(grid->cells + row * columns, old.cells + row * old.columns,
               (size_t)clamped(old.columns, columns));
    grid_move(grid, old.row, old.column);
}

static void scroll_to_cursor(struct grid *grid)
{
    const int kept_cells = (grid->rows - 1) * grid->columns;

    if (grid->row < grid->rows)
        return;
    memmove(grid->cells, grid->cells + grid->columns, (size_t)kept_cells);
    memset(grid->cells + kept_cells, ' ', (size_t)grid->columns);
    grid->row--;
}

void grid_new_line(struct grid *grid)
{
    scroll_to_cursor(grid);
    grid->row++;
    grid->column = 0;
}

void grid_put(struct grid *grid, uint8_t byte)
{
    if (grid->column == grid->columns)
        grid_new_line(grid);
    scroll_to_cursor(grid);
    grid->cells[grid->row * grid->columns + grid->column++] = byte;
}

void grid_draw_cursor(const struct grid *grid, struct icelcd *lcd, int top_row)
{
    icelcd_move_cursor(lcd, top_row + clamped(grid->row, grid->rows - 1),
                       clamped(grid->column, grid->columns - 1));
}
