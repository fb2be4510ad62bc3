/* icelcd: reads the command line and runs one subcommand. */
#include "host/cli/commands/commands.h"
#include "host/shared/descriptors.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static const struct command *const commands[] = {
    &command_print,  &command_bar,       &command_digits, &command_spark,  &command_glyph,
    &command_clear,  &command_backlight, &command_cursor, &command_idle,   &command_keys,
    &command_term,   &command_serve,     &command_play,   &command_demo,   &command_chart,
    &command_config, &command_status,    &command_list,   &command_doctor, &command_flash,
    &command_save,   &command_bench,
};

enum { COMMAND_COUNT = sizeof commands / sizeof commands[0], KEEP_GOING = -1, USAGE_COLUMNS = 24 };

static const char *const default_wait_ms = "5000";
static const char *const long_running_reconnect_ms = "600000";

static void print_command_help(const struct command *command)
{
    char usage[64];

    snprintf(usage, sizeof usage, "%s %s", command->name,
             command->operands ? command->operands : "");
    if (strlen(usage) > USAGE_COLUMNS)
        printf("  %s\n  %-*s %s\n", usage, USAGE_COLUMNS, "", command->summary);
    else
        printf("  %-*s %s\n", USAGE_COLUMNS, usage, command->summary);
    for (size_t at = 0; at < CLI_MAX_OPTIONS && command->options[at].name; at++) {
        const struct cli_option *option = &command->options[at];

        snprintf(usage, sizeof usage, "--%s %s", option->name,
                 option->value_name ? option->value_name : "");
        printf("      %-20s   %s\n", usage, option->help);
    }
}

static int print_help(const struct command *only)
{
    puts("Usage: icelcd [SETTINGS] COMMAND [OPTIONS] [--] [ARGUMENTS]\n"
         "Drive an HD44780 character LCD through an iCEBreaker.\n");
    for (size_t at = 0; at < COMMAND_COUNT; at++)
        if (!only || only == commands[at])
            print_command_help(commands[at]);
    if (only) {
        puts("\n'icelcd --help' lists the settings.");
        return CLI_OK;
    }
    puts("\nSettings, each with a value. A flag beats its variable (ICELCD_OSC_KHZ and so\n"
         "on), then come ~/.config/icelcd.conf, /etc/icelcd.conf, what the board knows of\n"
         "its display, and the default. Of a list, the first is the default.");
    for (size_t at = 0; icelcd_setting_name(at); at++)
        printf("  --%-15s%s\n", icelcd_setting_name(at), icelcd_setting_help(at));
    puts("\n  --help, --version\n\nExit status: 0 success, 1 failure, 2 wrong usage.");
    return CLI_OK;
}

static int choose_command(struct cli *cli, const char *name)
{
    for (size_t at = 0; at < COMMAND_COUNT; at++) {
        if (strcmp(commands[at]->name, name) == 0) {
            cli->command = commands[at];
            return KEEP_GOING;
        }
    }
    return cli_usage("unknown command '%s'; 'icelcd --help' lists the commands", name);
}

static const struct cli_option *find_option(const struct command *command, const char *name)
{
    for (size_t at = 0; command && at < CLI_MAX_OPTIONS && command->options[at].name; at++)
        if (strcmp(command->options[at].name, name) == 0)
            return &command->options[at];
    return NULL;
}

/* Take the --flag at **cursor, and move on to its value if that is a word of its own. */
static int take_flag(struct cli *cli, char ***cursor)
{
    const char *word = **cursor + 2;
    const char *value = strchr(word, '=');
    char name[64];

    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    if (strcmp(name, "help") == 0)
        return print_help(cli->command);
    if (strcmp(name, "version") == 0)
        return printf("icelcd %s\n", icelcd_version()) < 0 ? CLI_FAILED : CLI_OK;

    const struct cli_option *option = find_option(cli->command, name);

    if (!option && !icelcd_get(cli->lcd, name))
        return cli_usage("unknown option '--%s'; see 'icelcd --help', and put -- before text "
                         "that starts with two dashes",
                         name);
    if (option && !option->value_name) {
        if (value)
            return cli_usage("--%s takes no value", name);
        value = "";
    } else {
        value = value ? value + 1 : *++*cursor;
        if (!value)
            return cli_usage("--%s needs a value; see 'icelcd --help'", name);
    }
    if (option) {
        cli->option_values[option - cli->command->options] = value;
        return KEEP_GOING;
    }

    const int exit_status = cli_check(cli, icelcd_set(cli->lcd, name, value));

    return exit_status ? exit_status : KEEP_GOING;
}

/* Flags have two dashes, so that text such as -5 needs no quoting. */
static int read_command_line(struct cli *cli, char **words)
{
    bool flags_ended = false;
    int outcome = KEEP_GOING;

    cli->operands = words;
    for (char **word = words; outcome == KEEP_GOING && *word; word++) {
        if (!flags_ended && strcmp(*word, "--") == 0)
            flags_ended = true;
        else if (!flags_ended && strncmp(*word, "--", 2) == 0 && (*word)[2] != '-')
            outcome = take_flag(cli, &word);
        else if (cli->command)
            cli->operands[cli->operand_count++] = *word;
        else if (strcmp(*word, "-h") == 0)
            outcome = print_help(NULL);
        else
            outcome = choose_command(cli, *word);
    }
    return outcome;
}

static int run(struct cli *cli, char **words)
{
    const int outcome = read_command_line(cli, words);

    if (outcome != KEEP_GOING)
        return outcome;
    if (!cli->command)
        return cli_usage("no command given; 'icelcd --help' lists the commands");
    cli->operands[cli->operand_count] = NULL;
    if (cli->operand_count && !cli->command->operands)
        return cli_usage("%s takes no arguments, but got '%s'", cli->command->name,
                         cli->operands[0]);
    icelcd_set_default(cli->lcd, "wait-ms", default_wait_ms);
    if (cli->command->reconnects)
        icelcd_set_default(cli->lcd, "reconnect-ms", long_running_reconnect_ms);
    else if (!cli->command->takes_turns)
        icelcd_forgo_reconnecting(cli->lcd);

    const int exit_status = cli->command->ignores_settings ? CLI_OK : cli_load_settings(cli);

    return exit_status ? exit_status : cli->command->run(cli);
}

int main(int argc, char **argv)
{
    descriptors_fill_closed();
    signal(SIGCHLD, SIG_DFL); /* if it came in ignored, a child's exit status would be lost */

    struct cli cli = {.lcd = icelcd_new()};
    int exit_status = cli.lcd && argc > 0 ? run(&cli, argv + 1) : cli_fail("out of memory");

    icelcd_free(cli.lcd);
    errno = EIO; /* for a write that failed earlier */
    if ((fflush(stdout) != 0 || ferror(stdout)) && exit_status == CLI_OK)
        exit_status = cli_fail("cannot write to standard output: %s", strerror(errno));
    signals_admit();
    return exit_status;
}
