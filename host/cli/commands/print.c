/* icelcd print: text from the arguments or standard input. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/lines.h"
#include "host/cli/input/text.h"
#include "host/cli/input/warnings.h"

#include <stdlib.h>
#include <string.h>

static bool read_layout(const struct cli *cli, struct layout *layout)
{
    const char *align = cli_option(cli, "align");
    const char *wrap = cli_option(cli, "wrap");
    const bool scrolls = cli_option(cli, "scroll");

    *layout = (struct layout){.pads = align || wrap || scrolls || cli_option(cli, "width"),
                              .wraps_words = wrap,
                              .scrolls = scrolls};
    if (wrap && scrolls) {
        cli_say("a long line can either --wrap or --scroll; give one of them");
        return false;
    }
    if (wrap && strcmp(wrap, "word") != 0) {
        cli_say("--wrap takes word, not '%s'", wrap);
        return false;
    }
    return box_read_align(cli, &layout->align);
}

static int show(const struct cli *cli, struct box *box, struct layout layout, struct text *text)
{
    size_t cut_count = 0;
    enum icelcd_status status = box_open(cli, box);

    if (status)
        return cli_check(cli, status);
    if (layout.pads || cli->operand_count > 1) {
        status = lines_draw(cli->lcd, box, layout, text->bytes, &cut_count);
    } else {
        status = icelcd_print(cli->lcd, box->row, box->column, text->bytes);
        cut_count = icelcd_cut_count(cli->lcd);
    }
    if (status)
        return cli_check(cli, status);

    warn_of_legacy_bytes(text->legacy_byte_count);
    warn_of_cuts(cli->lcd, cut_count);
    return box_show(cli, box, text->bytes);
}

static int run(struct cli *cli)
{
    struct layout layout;
    struct box box;

    if (!box_read(cli, &box) || !read_layout(cli, &layout))
        return CLI_USAGE;

    struct text *text = text_read(cli->operands, cli->operand_count);
    const int exit_status = text ? show(cli, &box, layout, text) : CLI_FAILED;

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
            {"align", "HOW", "left, centre or right"},
            {"wrap", "word", "break long lines between words"},
            {"scroll", NULL, "have the board scroll long lines by itself"},
        },
    .run = run,
};
