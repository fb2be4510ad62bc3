#include "host/cli/commands/commands.h"
#include "host/cli/input/numbers.h"

#include <math.h>
#include <string.h>

static bool parse_level(const char *word, double *percent)
{
    if (strcmp(word, "on") == 0 || strcmp(word, "off") == 0) {
        *percent = strcmp(word, "on") == 0 ? 100 : 0;
        return true;
    }
    return number_parse(word, percent) && *percent >= 0 && *percent <= 100;
}

static int run(struct cli *cli)
{
    double percent = 0;

    if (cli->operand_count != 1)
        return cli_usage("backlight takes one level: on, off, or 0 to 100");
    if (!parse_level(cli->operands[0], &percent))
        return cli_usage("backlight takes on, off, or 0 to 100, not '%s'", cli->operands[0]);

    enum icelcd_status status = cli_open(cli->lcd);

    if (!status)
        status = icelcd_set_backlight(cli->lcd, (int)lround(percent));
    return status ? cli_check(cli, status) : cli_show(cli);
}

const struct command command_backlight = {
    .name = "backlight",
    .operands = "on|off|PERCENT",
    .summary = "set the backlight",
    .run = run,
};
