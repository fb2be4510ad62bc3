/* icelcd config: shows the settings, and changes the files that hold them. */
#include "host/cli/commands/commands.h"
#include "host/shared/failure.h"

#include <stdio.h>
#include <string.h>

static const char *name_source(struct icelcd *lcd, const char *name)
{
    const char *location = NULL;

    switch (icelcd_get_source(lcd, name, &location)) {
    case ICELCD_FROM_DEFAULT:
        return "default";
    case ICELCD_FROM_BOARD:
        return "board";
    case ICELCD_FROM_PROGRAM:
        return "flag";
    default:
        return location;
    }
}

static int list(const struct cli *cli)
{
    const int exit_status = cli_load_settings(cli);

    if (exit_status)
        return exit_status;

    const enum icelcd_status status = icelcd_peek_settings(cli->lcd);

    if (status == ICELCD_ERR_SETTING)
        cli_say("warning: %s", icelcd_message(cli->lcd));
    else if (status && status != ICELCD_ERR_NO_BOARD)
        cli_say("warning: the board's own settings are left out: %s", icelcd_message(cli->lcd));
    for (size_t at = 0; icelcd_setting_name(at); at++) {
        const char *name = icelcd_setting_name(at);
        char value[256];

        snprintf(value, sizeof value, "%s", icelcd_get(cli->lcd, name));
        make_printable(value);
        printf("%-15s %-11s %s\n", name, *value ? value : "-", name_source(cli->lcd, name));
    }
    return CLI_OK;
}

static int store(const struct cli *cli, const char *name, const char *value)
{
    const bool is_system = cli_option(cli, "system");
    const enum icelcd_status status = icelcd_store_setting(cli->lcd, is_system, name, value);
    const char *location = NULL;

    if (status)
        return cli_check(cli, status);
    if (icelcd_load_settings(cli->lcd, NULL, NULL))
        cli_say("warning: %s", icelcd_message(cli->lcd));
    else if (icelcd_get_source(cli->lcd, name, &location) == ICELCD_FROM_VARIABLE)
        cli_say("warning: %s is set, and beats the file", location);
    return CLI_OK;
}

static int run(struct cli *cli)
{
    char **words = cli->operands;

    if (!cli->operand_count && !cli_option(cli, "system"))
        return list(cli);
    if (cli->operand_count == 3 && strcmp(words[0], "set") == 0)
        return store(cli, words[1], words[2]);
    if (cli->operand_count == 2 && strcmp(words[0], "unset") == 0)
        return store(cli, words[1], NULL);
    return cli_usage("use 'icelcd config', or add 'set NAME VALUE' or 'unset NAME'");
}

const struct command command_config = {
    .name = "config",
    .operands = "[set NAME VALUE | unset NAME]",
    .summary = "list the settings and their sources, or change one",
    .options = {{"system", NULL, "change /etc/icelcd.conf, not the user's file"}},
    .ignores_settings = true,
    .run = run,
};
