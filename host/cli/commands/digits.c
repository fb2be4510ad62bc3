#include "host/cli/commands/commands.h"
#include "host/cli/input/box.h"
#include "host/cli/input/text.h"

#include <stdlib.h>
#include <string.h>

enum { DIGIT_CELLS = 3, SHORT_CELLS = 2, TALL_CELLS = 4 };

/* Drop the line end, make a comma a point, and take off a percent sign. Says if there was one. */
static bool tidy(char *digits)
{
    size_t count = strlen(digits);

    while (count && digits[count - 1] == '\n')
        digits[--count] = '\0';
    for (char *comma = digits; (comma = strchr(comma, ','));)
        *comma = '.';
    if (!count || digits[count - 1] != '%')
        return false;
    for (digits[--count] = '\0'; count && digits[count - 1] == ' ';)
        digits[--count] = '\0';
    return true;
}

/* A colon or point takes the gap that otherwise parts two digits. */
static int width_cells_of(const char *digits)
{
    int width_cells = 0;

    for (; *digits; digits++)
        width_cells += strchr(":.", *digits) ? 1 : DIGIT_CELLS + !strchr(":.", digits[1]);
    return width_cells;
}

static int show(const struct cli *cli, struct box *box, int height_cells, char *digits)
{
    const bool has_percent = tidy(digits);
    const int width_cells = width_cells_of(digits) + has_percent;
    enum icelcd_status status = box_open(cli, box);

    if (!height_cells)
        height_cells = icelcd_rows(cli->lcd) - box->row >= TALL_CELLS ? TALL_CELLS : SHORT_CELLS;
    if (!status && box->has_width && width_cells > box->width_cells)
        return cli_usage("'%.40s' takes %d cells in big digits, which is more than --width", digits,
                         width_cells);
    for (int y = 0; !status && box->has_width && y < height_cells; y++)
        status =
            icelcd_field(cli->lcd, box->row + y, box->column, box->width_cells, ICELCD_LEFT, "");
    if (!status)
        status = icelcd_big_digits(cli->lcd, box->row, box->column, height_cells, digits);
    for (int y = 0; !status && has_percent && y < height_cells; y++)
        status = icelcd_field(cli->lcd, box->row + y, box->column + width_cells - 1, 1, ICELCD_LEFT,
                              y == height_cells - 1 ? "%" : "");
    return status ? cli_check(cli, status) : box_show(cli, box, "");
}

static int run(struct cli *cli)
{
    struct box box;
    long height_cells = 0;

    if (!box_read(cli, &box) ||
        !cli_integer_option(cli, "height", SHORT_CELLS, TALL_CELLS, &height_cells))
        return CLI_USAGE;
    if (cli->operand_count > 1)
        return cli_usage("digits takes one text, such as 12:34; quote it if it has spaces");

    struct text *text = text_read(cli->operands, cli->operand_count);
    const int exit_status = text ? show(cli, &box, (int)height_cells, text->bytes) : CLI_FAILED;

    free(text);
    return exit_status;
}

const struct command command_digits = {
    .name = "digits",
    .operands = "[TEXT]",
    .summary = "show a number or a time in big digits",
    .options =
        {
            BOX_AT_OPTION,
            {"width", "N|rest", "blank N cells of each row first"},
            {"height", "N", "2 or 4 rows (the most that fit)"},
        },
    .run = run,
};
