/* What every subcommand of icelcd gets, and the helpers that they share. */
#ifndef ICELCD_CLI_H
#define ICELCD_CLI_H

#include "host/cli/signals.h"
#include "host/include/icelcd.h"

enum { CLI_OK = 0, CLI_FAILED = 1, CLI_USAGE = 2 };
enum { CLI_MAX_OPTIONS = 16 };

struct cli_option {
    const char *name;       /* without the dashes */
    const char *value_name; /* NULL for a switch */
    const char *help;
};

struct cli {
    struct icelcd *lcd; /* closed, with the settings from flags, variables and files */
    const struct command *command;
    char **operands; /* ends with NULL */
    int operand_count;
    const char *option_values[CLI_MAX_OPTIONS];
};

struct command {
    const char *name;
    const char *operands; /* as shown in the help; NULL when it takes none */
    const char *summary;
    struct cli_option options[CLI_MAX_OPTIONS];
    bool reconnects;       /* runs for long, so by default it waits for a board that was lost */
    bool takes_turns;      /* may come back to the board, though it does not reconnect */
    bool ignores_settings; /* so a bad variable or file does not stop it */
    int (*run)(struct cli *cli); /* returns the exit status */
};

/* The option's value, "" for a switch that was given, or NULL. */
const char *cli_option(const struct cli *cli, const char *name);

/* These leave the value alone if the option is absent; if it is bad they say so and give false. */
bool cli_integer_option(const struct cli *cli, const char *name, long least, long most,
                        long *value);
bool cli_real_option(const struct cli *cli, const char *name, double least, double most,
                     double *value);
bool cli_position_option(const struct cli *cli, const char *name, int *row, int *column);

bool cli_parse_integer(const char *text, long least, long most, long *value);

/* One line on standard error, with control characters made harmless. */
void cli_say(const char *format, ...) ICELCD_PRINTF(1, 2);

/* Say it, and give the exit status. */
#define cli_fail(...) (cli_say(__VA_ARGS__), CLI_FAILED)
#define cli_usage(...) (cli_say(__VA_ARGS__), CLI_USAGE)

/* The exit status for a library call's result, after saying what went wrong if anything did. */
int cli_check(const struct cli *cli, enum icelcd_status status);

/* Read the variables and files, and warn of unknown names in them. Returns the exit status. */
int cli_load_settings(const struct cli *cli);

/* Open the board, and on a terminal say which settings came from it. */
enum icelcd_status cli_open(struct icelcd *lcd);

/* icelcd_wait(), with one warning if the busy flag is stuck. */
enum icelcd_status cli_wait(struct icelcd *lcd);

/* Send the frame and wait until it is on the display. Returns the exit status. */
int cli_show(const struct cli *cli);

#endif
