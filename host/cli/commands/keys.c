#include "host/cli/input/keys.h"
#include "host/cli/commands/commands.h"

#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

enum { MOST_KEPT_PRESSES = 255 };

/* The board keeps the presses for as long as another program has it. */
static enum icelcd_status look(struct icelcd *lcd, enum icelcd_key *key)
{
    enum icelcd_status status = turn_begin(lcd);

    if (!status)
        status = icelcd_read_key(lcd, KEYS_LOOK_MS, key);
    turn_end(lcd);
    return status == ICELCD_ERR_IN_USE ? ICELCD_OK : status;
}

static enum icelcd_status drop_presses(struct icelcd *lcd)
{
    enum icelcd_status status = ICELCD_OK;
    enum icelcd_key key = ICELCD_KEY_UP;

    for (int left = MOST_KEPT_PRESSES; !status && key && left; left--)
        status = icelcd_read_key(lcd, 0, &key);
    return status;
}

/* False if the reader has gone, as `head` does, so that no press is taken in vain. */
static bool pause_for_others(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO};

    return poll(&output, 1, KEYS_PAUSE_MS) <= 0;
}

static int run(struct cli *cli)
{
    static const char *const names[] = {[ICELCD_KEY_UP] = "up",
                                        [ICELCD_KEY_DOWN] = "down",
                                        [ICELCD_KEY_ENTER] = "enter",
                                        [ICELCD_KEY_ESCAPE] = "escape"};
    long left = LONG_MAX;

    if (!cli_integer_option(cli, "count", 1, INT_MAX, &left))
        return CLI_USAGE;

    enum icelcd_status status = cli_open(cli->lcd);

    stop_catch_signals();
    if (!status && cli_option(cli, "fresh"))
        status = drop_presses(cli->lcd);
    while (!status && left && !stop_is_requested() && !ferror(stdout)) {
        enum icelcd_key key = ICELCD_KEY_NONE;

        status = look(cli->lcd, &key);
        if (key) {
            puts(names[key]);
            fflush(stdout);
            left--;
        }
        if (left && !pause_for_others())
            break;
    }
    return cli_check(cli, status);
}

const struct command command_keys = {
    .name = "keys",
    .summary = "print up, down, enter or escape for each key press",
    .options = {{"count", "N", "stop after N presses"},
                {"fresh", NULL, "drop the presses from before it started"}},
    .reconnects = true,
    .run = run,
};
