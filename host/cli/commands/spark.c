#include "host/cli/commands/commands.h"
#include "host/cli/input/box.h"
#include "host/cli/input/numbers.h"

#include <math.h>

/* A bound that is NaN is taken from the values that show; fmin() and fmax() skip the gaps. */
static enum icelcd_status draw(struct icelcd *lcd, const struct box *box,
                               const struct numbers *numbers)
{
    const double low = numbers->low;
    const double high = numbers->high;
    const size_t room_cells = (size_t)box->width_cells;
    const size_t shown_count = numbers->count < room_cells ? numbers->count : room_cells;
    const double *shown = numbers->values + numbers->count - shown_count;
    double least = fmin(low, high);
    double most = fmax(low, high);

    for (size_t at = 0; at < shown_count; at++) {
        least = fmin(least, shown[at]);
        most = fmax(most, shown[at]);
    }
    if (isnan(least))
        least = most = 0;
    return icelcd_sparkline(lcd, box->row, box->column,
                            box->has_width ? box->width_cells : (int)shown_count, shown,
                            shown_count, isnan(low) ? least : low, isnan(high) ? most : high);
}

static int run(struct cli *cli)
{
    struct numbers numbers;
    struct box box;

    if (!box_read(cli, &box))
        return CLI_USAGE;

    const int exit_status = numbers_read(cli, &numbers);

    if (exit_status)
        return exit_status;
    if (!numbers.count)
        return cli_usage("spark takes at least one number");

    enum icelcd_status status = box_open(cli, &box);

    if (!status)
        status = draw(cli->lcd, &box, &numbers);
    return status ? cli_check(cli, status) : box_show(cli, &box, "");
}

const struct command command_spark = {
    .name = "spark",
    .operands = "[VALUE...]",
    .summary = "draw a small chart, one VALUE a cell; - or n/a is a gap",
    .options =
        {
            BOX_AT_OPTION,
            {"width", "N|rest", "fill N cells, with the last VALUE on the right"},
            {"min", "N", "the value at the bottom (the least that shows)"},
            {"max", "N", "the value at the top (the greatest)"},
        },
    .run = run,
};
