#include "host/cli/commands/commands.h"

#include <string.h>

static const struct style {
    const char *name;
    bool underline;
    bool blink;
} styles[] = {
    {"on", true, false},
    {"off", false, false},
    {"blink", false, true},
    {"both", true, true},
};

static const struct style *find_style(const char *name)
{
    for (size_t at = 0; at < sizeof styles / sizeof *styles; at++)
        if (strcmp(styles[at].name, name) == 0)
            return &styles[at];
    return NULL;
}

static int run(struct cli *cli)
{
    const bool moves = cli_option(cli, "at");
    const struct style *style = cli->operand_count == 1 ? find_style(cli->operands[0]) : NULL;
    int row = 0;
    int column = 0;

    if (!style && (cli->operand_count || !moves))
        return cli_usage("cursor takes one of on, off, blink and both, or --at ROW,COL");
    if (!cli_position_option(cli, "at", &row, &column))
        return CLI_USAGE;

    enum icelcd_status status = cli_open(cli->lcd);

    if (!status && moves)
        status = icelcd_move_cursor(cli->lcd, row, column);
    if (!status && style)
        status = icelcd_show_cursor(cli->lcd, style->underline, style->blink);
    return status ? cli_check(cli, status) : cli_show(cli);
}

const struct command command_cursor = {
    .name = "cursor",
    .operands = "[on|off|blink|both]",
    .summary = "show an underline, a blinking block, or both",
    .options = {{"at", "ROW,COL", "move it there"}},
    .run = run,
};
