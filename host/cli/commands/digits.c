#include "host/cli/commands/commands.h"
#include "host/cli/input/box.h"
#include "host/cli/input/text.h"
#include "host/cli/input/warnings.h"

#include <stdlib.h>
#include <string.h>

enum { SHORT_CELLS = 2, TALL_CELLS = 4, GROUP_DIGITS = 3 };

/* Leaves out the blank lines before and after the text, but not the blanks on its own line. */
static char *without_blank_lines(char *text)
{
    char *start = text + strspn(text, " \t\n");
    char *end = start + strlen(start);

    while (end > start && strchr(" \t\n", end[-1]))
        end--;
    end[strcspn(end, "\n")] = '\0';
    while (start > text && start[-1] != '\n')
        start--;
    return start;
}

/* A comma that may part thousands stays a comma, since 1.200 would be another number. */
static void make_decimal_point(char *digits)
{
    char *mark = strpbrk(digits, ".,");

    if (mark && !strpbrk(mark + 1, ".,") && strspn(mark + 1, "0123456789") != GROUP_DIGITS)
        *mark = '.';
}

static int show(const struct cli *cli, struct box *box, int height_cells, enum icelcd_align align,
                struct text *text)
{
    char *digits = without_blank_lines(text->bytes);
    enum icelcd_status status = box_open(cli, box);

    if (status)
        return cli_check(cli, status);
    if (!height_cells)
        height_cells = icelcd_rows(cli->lcd) - box->row >= TALL_CELLS ? TALL_CELLS : SHORT_CELLS;
    make_decimal_point(digits);
    if (box->has_width || cli_option(cli, "align"))
        status = icelcd_big_field(cli->lcd, box->row, box->column, height_cells, box->width_cells,
                                  align, digits);
    else
        status = icelcd_big_digits(cli->lcd, box->row, box->column, height_cells, digits);
    if (status)
        return cli_check(cli, status);
    warn_of_legacy_bytes(text->legacy_byte_count);
    return box_show(cli, box, digits);
}

static int run(struct cli *cli)
{
    struct box box;
    enum icelcd_align align = ICELCD_LEFT;
    long height_cells = 0;

    if (!box_read(cli, &box) || !box_read_align(cli, &align) ||
        !cli_integer_option(cli, "height", SHORT_CELLS, TALL_CELLS, &height_cells))
        return CLI_USAGE;
    if (cli->operand_count > 1)
        return cli_usage("digits takes one text, such as 12:34; quote it if it has spaces");

    struct text *text = text_read(cli->operands, cli->operand_count);
    const int exit_status = text ? show(cli, &box, (int)height_cells, align, text) : CLI_FAILED;

    free(text);
    return exit_status;
}

const struct command command_digits = {
    .name = "digits",
    .operands = "[TEXT]",
    .summary = "show a number or a time in big digits, with any unit in small",
    .options =
        {
            BOX_AT_OPTION,
            {"width", "N|rest", "fill N cells of each row, padded"},
            {"align", "HOW", "left, centre or right"},
            {"height", "N", "2 or 4 rows (the most that fit)"},
        },
    .run = run,
};
