/* icelcd term: standard input as a small scrolling terminal. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/follow.h"
#include "host/cli/input/screen.h"
#include "host/cli/input/warnings.h"
#include "host/cli/term/terminal.h"

#include <fcntl.h>
#include <unistd.h>

struct term {
    struct terminal terminal;
    bool has_warned;
};

static void feed(void *context, const uint8_t *bytes, size_t count)
{
    struct term *term = context;

    terminal_feed(&term->terminal, bytes, count);
}

static bool hang_up(void *context)
{
    struct term *term = context;

    terminal_finish(&term->terminal);
    return false;
}

static void draw(void *context, struct icelcd *lcd)
{
    struct term *term = context;
    const size_t legacy_byte_count = term->terminal.decoder.legacy_byte_count;

    terminal_draw(&term->terminal, lcd);
    if (!term->has_warned)
        warn_of_legacy_bytes(legacy_byte_count);
    term->has_warned = legacy_byte_count > 0;
}

static int run(struct cli *cli)
{
    struct term term = {0};
    const struct stream stream = {"standard input", STDIN_FILENO, &term, feed, hang_up, draw};

    /* Otherwise the board would be opened as descriptor 0, and read as text. */
    if (fcntl(STDIN_FILENO, F_GETFD) < 0)
        return cli_fail("cannot read standard input: it is closed");

    const enum icelcd_status status = cli_open(cli->lcd);

    if (status)
        return cli_check(cli, status);
    blank_screen(cli->lcd);
    terminal_init(&term.terminal, icelcd_rows(cli->lcd), icelcd_columns(cli->lcd));
    cli_catch_stop_signals();
    return follow(cli, &stream);
}

const struct command command_term = {
    .name = "term",
    .summary = "show standard input as a scrolling terminal",
    .reconnects = true,
    .run = run,
};
