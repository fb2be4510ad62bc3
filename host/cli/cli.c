#include "host/cli/cli.h"

#include "host/shared/failure.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *cli_option(const struct cli *cli, const char *name)
{
    const struct cli_option *options = cli->command->options;

    for (size_t at = 0; at < CLI_MAX_OPTIONS && options[at].name; at++)
        if (strcmp(options[at].name, name) == 0)
            return cli->option_values[at];
    return NULL;
}

/* Returns what follows the number, or NULL. */
static const char *read_integer(const char *text, long least, long most, long *value)
{
    char *end = NULL;

    errno = 0;
    const long number = strtol(text, &end, 10);
    if (errno || end == text || number < least || number > most)
        return NULL;
    *value = number;
    return end;
}

bool cli_parse_integer(const char *text, long least, long most, long *value)
{
    const char *rest = read_integer(text, least, most, value);

    return rest && !*rest;
}

bool cli_integer_option(const struct cli *cli, const char *name, long least, long most, long *value)
{
    const char *text = cli_option(cli, name);

    if (!text || cli_parse_integer(text, least, most, value))
        return true;
    cli_say("--%s takes a whole number from %ld to %ld, not '%s'", name, least, most, text);
    return false;
}

bool cli_real_option(const struct cli *cli, const char *name, double least, double most,
                     double *value)
{
    const char *text = cli_option(cli, name);
    char *end = NULL;

    if (!text)
        return true;
    *value = strtod(text, &end);
    if (end != text && !*end && *value >= least && *value <= most)
        return true;
    cli_say("--%s takes a number from %g to %g, not '%s'", name, least, most, text);
    return false;
}

bool cli_position_option(const struct cli *cli, const char *name, int *row, int *column)
{
    const char *text = cli_option(cli, name);
    long numbers[2] = {0};

    if (!text)
        return true;

    const char *rest = read_integer(text, INT_MIN, INT_MAX, &numbers[0]);

    if (!rest || *rest != ',' || !cli_parse_integer(rest + 1, INT_MIN, INT_MAX, &numbers[1])) {
        cli_say("--%s takes ROW,COL counted from 0, such as 1,0, not '%s'", name, text);
        return false;
    }
    *row = (int)numbers[0];
    *column = (int)numbers[1];
    return true;
}

void cli_say(const char *format, ...)
{
    char line[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    make_printable(line);
    fprintf(stderr, "icelcd: %s\n", line);
}

int cli_check(const struct cli *cli, enum icelcd_status status)
{
    if (status == ICELCD_OK || stop_has_ended_wait())
        return CLI_OK;
    cli_say("%s", icelcd_message(cli->lcd));
    return status == ICELCD_ERR_ARGUMENT || status == ICELCD_ERR_SETTING ? CLI_USAGE : CLI_FAILED;
}

static void warn(const char *message, void *context)
{
    (void)context;
    cli_say("warning: %s", message);
}

int cli_load_settings(const struct cli *cli)
{
    return cli_check(cli, icelcd_load_settings(cli->lcd, warn, NULL));
}

enum icelcd_status cli_open(struct icelcd *lcd)
{
    const enum icelcd_status status = turn_begin(lcd);
    char taken[512] = "";

    for (size_t at = 0; !status && icelcd_setting_name(at); at++) {
        const char *name = icelcd_setting_name(at);
        const size_t used_bytes = strlen(taken);

        if (icelcd_get_source(lcd, name, NULL) == ICELCD_FROM_BOARD)
            snprintf(taken + used_bytes, sizeof taken - used_bytes, "%s%s %s",
                     used_bytes ? ", " : "", name, icelcd_get(lcd, name));
    }
    if (*taken && isatty(STDERR_FILENO))
        cli_say("using %s from the board; 'icelcd config set NAME VALUE' keeps a setting for good",
                taken);
    return status;
}

enum icelcd_status cli_wait(struct icelcd *lcd)
{
    static bool has_warned;
    struct icelcd_report report = {0};
    enum icelcd_status status = icelcd_wait(lcd);

    if (!status && !has_warned && icelcd_can_read_display(lcd))
        status = icelcd_query(lcd, &report, sizeof report);
    if (report.busy_flag_stuck)
        cli_say("the display's busy flag never falls, so writes are timed and slow; "
                "'icelcd doctor' looks for the cause");
    has_warned |= report.busy_flag_stuck;
    return status;
}

int cli_show(const struct cli *cli)
{
    const enum icelcd_status status = icelcd_send(cli->lcd);

    return cli_check(cli, status ? status : cli_wait(cli->lcd));
}
