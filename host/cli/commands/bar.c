#include "host/cli/commands/commands.h"
#include "host/cli/input/box.h"
#include "host/cli/input/numbers.h"

#include <limits.h>
#include <math.h>

static int level_dots(double percent, int length_cells, int cell_dots)
{
    const double dots = fmax(0, fmin(percent, 100)) / 100 * length_cells * cell_dots;

    return (int)lround(fmin(dots, INT_MAX));
}

static int run(struct cli *cli)
{
    struct box box;
    double percent = 0;
    long height_cells = 0;

    if (!box_read(cli, &box) || !cli_integer_option(cli, "height", 1, 4, &height_cells))
        return CLI_USAGE;
    if (box.has_width && height_cells)
        return cli_usage("a bar grows either along --width or up --height; give one of them");

    const int exit_status = numbers_read_percentage(cli, &percent);

    if (exit_status)
        return exit_status;

    enum icelcd_status status = box_open(cli, &box);

    if (!status && height_cells)
        status = icelcd_vbar(cli->lcd, box.row, box.column, (int)height_cells,
                             level_dots(percent, (int)height_cells, ICELCD_CELL_HEIGHT_DOTS));
    else if (!status)
        status = icelcd_hbar(cli->lcd, box.row, box.column, box.width_cells,
                             level_dots(percent, box.width_cells, ICELCD_CELL_WIDTH_DOTS));
    return status ? cli_check(cli, status) : box_show(cli, &box, "");
}

const struct command command_bar = {
    .name = "bar",
    .operands = "[PERCENT]",
    .summary = "draw a bar, filled from 0 to 100 percent",
    .options =
        {
            BOX_AT_OPTION,
            {"width", "N|rest", "N cells long, growing to the right (rest)"},
            {"height", "N", "N cells high, growing upward"},
        },
    .run = run,
};
