/* icelcd print: text from the arguments or standard input. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/lines.h"
#include "host/cli/input/text.h"
#include "host/cli/input/warnings.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_PAUSE_MS = 1000 };

static bool read_times(const struct cli *cli, struct layout *layout)
{
    long step_ms = ICELCD_DEFAULT_STEP_MS;
    long pause_ms = DEFAULT_PAUSE_MS;
    long page_ms = 0;
    const bool are_good =
        cli_integer_option(cli, "step-ms", ICELCD_MIN_STEP_MS, ICELCD_MAX_STEP_MS, &step_ms) &&
        cli_integer_option(cli, "pause-ms", 0, ICELCD_MAX_STEP_MS, &pause_ms) &&
        cli_integer_option(cli, "page-ms", ICELCD_MIN_STEP_MS, ICELCD_MAX_STEP_MS, &page_ms);

    layout->step_ms = (uint32_t)step_ms;
    layout->pause_ms = (uint32_t)pause_ms;
    layout->page_ms = (uint32_t)page_ms;
    return are_good;
}

static int read_layout(const struct cli *cli, struct layout *layout)
{
    const char *wrap = cli_option(cli, "wrap");
    const bool scrolls = cli_option(cli, "scroll");
    const bool has_fields = cli_option(cli, "align") || cli_option(cli, "width");
    const bool has_pages = cli_option(cli, "page-ms");
    const bool cuts = cli->operand_count > 1 || (has_fields && !has_pages);

    if (wrap && scrolls)
        return cli_usage("a long line can either --wrap or --scroll; give one of them");
    if (scrolls && has_pages)
        return cli_usage("text can either --scroll or turn pages with --page-ms; give one of them");
    if (!scrolls && (cli_option(cli, "step-ms") || cli_option(cli, "pause-ms")))
        return cli_usage("--step-ms and --pause-ms need --scroll");
    if (wrap && strcmp(wrap, "word") != 0)
        return cli_usage("--wrap takes word, not '%s'", wrap);
    layout->overflow = scrolls ? OVERFLOW_SCROLL
                       : wrap  ? OVERFLOW_WRAP_WORDS
                       : cuts  ? OVERFLOW_CUT
                               : OVERFLOW_WRAP;
    layout->pads = has_fields || wrap || scrolls || cli_option(cli, "height") || has_pages;
    return read_times(cli, layout) && box_read_align(cli, &layout->align) ? CLI_OK : CLI_USAGE;
}

static int show(const struct cli *cli, struct box *box, const struct layout *layout,
                struct text *text)
{
    size_t cut_count = 0;
    int exit_status = cli_check(cli, box_open(cli, box));

    if (exit_status)
        return exit_status;
    if (layout->pads || cli->operand_count > 1) {
        exit_status = lines_draw(cli, box, layout, text->bytes, &cut_count);
    } else {
        exit_status = cli_check(cli, icelcd_print(cli->lcd, box->row, box->column, text->bytes));
        cut_count = icelcd_cut_count(cli->lcd);
    }
    if (exit_status)
        return exit_status;

    warn_of_legacy_bytes(text->legacy_byte_count);
    warn_of_cuts(cli->lcd, cut_count);
    return box_show(cli, box, text->bytes);
}

static int run(struct cli *cli)
{
    struct layout layout;
    struct box box;

    if (!box_read(cli, &box) || !box_read_height(cli, &box) || read_layout(cli, &layout))
        return CLI_USAGE;

    struct text *text = text_read(cli->operands, cli->operand_count);
    const int exit_status = text ? show(cli, &box, &layout, text) : CLI_FAILED;

    free(text);
    return exit_status;
}

const struct command command_print = {
    .name = "print",
    .operands = "[LINE...]",
    .summary = "show one LINE a row; with none, standard input",
    .options =
        {
            BOX_AT_OPTION,
            {"width", "N|rest", "fill a field of N cells, padded or cut"},
            {"height", "N", "fill N rows"},
            {"align", "HOW", "left, centre or right"},
            {"wrap", "word", "break long lines between words"},
            {"scroll", NULL, "have the board scroll long lines by itself"},
            {"step-ms", "N", "with --scroll: the time for each cell (262)"},
            {"pause-ms", "N", "with --scroll: the rest before each lap (1000)"},
            {"page-ms", "N", "have the board show tall text a page at a time"},
        },
    .run = run,
};
