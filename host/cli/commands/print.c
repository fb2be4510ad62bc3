/* icelcd print: text from the arguments or standard input. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/decoder.h"
#include "host/cli/input/screen.h"
#include "host/cli/input/warnings.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

struct input {
    size_t byte_count;
    size_t legacy_byte_count;
    uint8_t bytes[ICELCD_MAX_TEXT_BYTES + UTF8_MAX_BYTES]; /* UTF-8, with room to overflow */
};

struct losses {
    size_t cut_count;
    size_t legacy_byte_count;
};

static void append(void *context, uint32_t codepoint)
{
    struct input *input = context;

    if (input->byte_count <= ICELCD_MAX_TEXT_BYTES)
        input->byte_count += (size_t)utf8proc_encode_char((utf8proc_int32_t)codepoint,
                                                          input->bytes + input->byte_count);
}

static int read_input(struct input *input)
{
    struct decoder decoder = {.take = append, .context = input};
    uint8_t block[4096];
    ssize_t count = 0;

    if (isatty(STDIN_FILENO))
        cli_say("type the text, then Ctrl-D");
    while (input->byte_count <= ICELCD_MAX_TEXT_BYTES &&
           (count = read(STDIN_FILENO, block, sizeof block)) > 0)
        decoder_feed(&decoder, block, (size_t)count);
    if (count < 0)
        return cli_fail("cannot read standard input: %s", strerror(errno));
    decoder_finish(&decoder);
    input->legacy_byte_count = decoder.legacy_byte_count;
    if (input->byte_count > ICELCD_MAX_TEXT_BYTES)
        return cli_fail("standard input is longer than the limit of %d bytes; 'icelcd term' shows "
                        "a stream of any length",
                        ICELCD_MAX_TEXT_BYTES);
    return CLI_OK;
}

static void add_losses(struct losses *losses, const struct icelcd *lcd)
{
    losses->cut_count += icelcd_cut_count(lcd);
    losses->legacy_byte_count += icelcd_legacy_byte_count(lcd);
}

/* A line below the screen goes into a field of no width, which counts all of it as cut. */
static enum icelcd_status draw_lines(const struct cli *cli, int top, int column,
                                     struct losses *losses)
{
    enum icelcd_status status = icelcd_print(cli->lcd, top, column, "");

    for (int at = 0; !status && at < cli->operand_count; at++) {
        const bool is_visible = at < icelcd_rows(cli->lcd) - top;
        const size_t room_cells = is_visible ? (size_t)(icelcd_columns(cli->lcd) - column) : 0;
        const size_t text_cells = icelcd_text_cells(cli->operands[at]);

        status = icelcd_field(cli->lcd, is_visible ? top + at : top, column,
                              (int)(text_cells < room_cells ? text_cells : room_cells), ICELCD_LEFT,
                              cli->operands[at]);
        add_losses(losses, cli->lcd);
    }
    return status;
}

static int show(const struct cli *cli, int row, int column, const struct input *input)
{
    struct losses losses = {.legacy_byte_count = input->legacy_byte_count};
    enum icelcd_status status = cli_open(cli->lcd);

    if (status)
        return cli_check(cli, status);
    if (!cli_option(cli, "at"))
        blank_screen(cli->lcd);
    if (cli->operand_count > 1) {
        status = draw_lines(cli, row, column, &losses);
    } else {
        status = cli->operand_count ? icelcd_print(cli->lcd, row, column, cli->operands[0])
                                    : icelcd_write(cli->lcd, row, column,
                                                   (const char *)input->bytes, input->byte_count);
        add_losses(&losses, cli->lcd);
    }
    if (status)
        return cli_check(cli, status);

    warn_of_legacy_bytes(losses.legacy_byte_count);
    if (losses.cut_count)
        cli_say("warning: %zu character%s cut off; the text does not fit the %s screen",
                losses.cut_count, losses.cut_count == 1 ? " was" : "s were",
                icelcd_get(cli->lcd, "size"));
    warn_of_fallbacks(icelcd_approximated_count(cli->lcd));
    return cli_show(cli);
}

static int run(struct cli *cli)
{
    int row = 0;
    int column = 0;

    if (!cli_position_option(cli, "at", &row, &column))
        return CLI_USAGE;

    struct input *input = calloc(1, sizeof *input);

    if (!input)
        return cli_fail("out of memory");

    /* Before the board is opened, so that a slow pipe does not keep others from it. */
    int exit_status = cli->operand_count ? CLI_OK : read_input(input);

    if (exit_status == CLI_OK)
        exit_status = show(cli, row, column, input);
    free(input);
    return exit_status;
}

const struct command command_print = {
    .name = "print",
    .operands = "[LINE...]",
    .summary = "show one LINE a row; with none, standard input",
    .options = {{"at", "ROW,COL", "start here, and keep the rest of the screen"}},
    .run = run,
};
