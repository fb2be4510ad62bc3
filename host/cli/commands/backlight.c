#include "host/cli/commands/commands.h"
#include "host/cli/input/numbers.h"

static int run(struct cli *cli)
{
    int percent = 0;

    if (cli->operand_count != 1)
        return cli_usage("backlight takes one level: on, off, or 0 to 100");
    if (!number_parse_light(cli->operands[0], &percent))
        return cli_usage("backlight takes on, off, or 0 to 100, not '%s'", cli->operands[0]);

    enum icelcd_status status = cli_open(cli->lcd);

    if (!status)
        status = icelcd_set_backlight(cli->lcd, percent);
    return status ? cli_check(cli, status) : cli_show(cli);
}

const struct command command_backlight = {
    .name = "backlight",
    .operands = "on|off|PERCENT",
    .summary = "set the backlight",
    .run = run,
};
