/* icelcd term: standard input, or a program, as a small scrolling terminal. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/follow.h"
#include "host/cli/input/warnings.h"
#include "host/cli/term/program.h"
#include "host/cli/term/terminal.h"

#include <fcntl.h>
#include <unistd.h>

struct term {
    struct terminal terminal;
    struct program program;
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

static void draw(void *context, struct icelcd *lcd, int top_row, bool was_lost)
{
    struct term *term = context;
    const size_t legacy_byte_count = term->terminal.decoder.legacy_byte_count;

    if (was_lost)
        terminal_invalidate(&term->terminal);
    terminal_draw(&term->terminal, lcd, top_row);
    if (!term->has_warned)
        warn_of_legacy_bytes(legacy_byte_count);
    term->has_warned = legacy_byte_count > 0;
}

static void resize(void *context, int rows, int columns)
{
    struct term *term = context;

    terminal_resize(&term->terminal, rows, columns);
    if (term->terminal.options.is_pty)
        program_resize(&term->program, rows, columns);
}

/* What the program left running may keep the terminal open. */
static bool is_over(void *context)
{
    const struct term *term = context;

    return program_has_ended(&term->program);
}

static int follow_program(const struct cli *cli, struct term *term, struct stream *stream)
{
    int exit_status =
        program_start(&term->program, cli->operands, stream->rows.count, icelcd_columns(cli->lcd));

    if (exit_status)
        return exit_status;
    term->terminal.emulator.reply_fd = term->program.fd;
    stream->name = "the pseudo-terminal";
    stream->fd = term->program.fd;
    stream->is_over = is_over;
    exit_status = follow(cli, stream);

    const int program_status = program_finish(&term->program, exit_status != CLI_OK);

    return exit_status ? exit_status : program_status;
}

static int run(struct cli *cli)
{
    struct term term = {0};
    struct stream stream = {.name = "standard input",
                            .fd = STDIN_FILENO,
                            .context = &term,
                            .feed = feed,
                            .hang_up = hang_up,
                            .draw = draw,
                            .resize = resize};

    if (!cli->operand_count && (fcntl(STDIN_FILENO, F_GETFL) & O_ACCMODE) == O_WRONLY)
        return cli_fail("cannot read standard input: it is closed");

    int exit_status = follow_prepare(cli, &stream.rows);

    if (exit_status)
        return exit_status;
    if (!terminal_open(&term.terminal, (struct terminal_options){
                                           .rows = stream.rows.count,
                                           .columns = icelcd_columns(cli->lcd),
                                           .cuts = cli_option(cli, "cut"),
                                           .is_pty = cli->operand_count > 0,
                                       }))
        return cli_fail("out of memory");
    stop_catch_signals();
    exit_status = cli->operand_count ? follow_program(cli, &term, &stream) : follow(cli, &stream);
    terminal_close(&term.terminal);
    return exit_status;
}

const struct command command_term = {
    .name = "term",
    .operands = "[-- COMMAND...]",
    .summary = "show standard input, or COMMAND, as a terminal",
    .options = {FOLLOW_ROWS_OPTION, {"cut", NULL, "cut long lines in place of wrapping them"}},
    .reconnects = true,
    .run = run,
};
