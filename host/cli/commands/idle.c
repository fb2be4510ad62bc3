#include "host/cli/commands/commands.h"
#include "host/cli/input/numbers.h"
#include "host/cli/input/screen.h"
#include "host/cli/input/text.h"
#include "host/cli/input/warnings.h"

#include <stdlib.h>
#include <string.h>

enum { LIGHT_UNCHANGED = -1 };

static bool is_since_key(const struct cli *cli)
{
    const char *since = cli_option(cli, "since");

    return since && strcmp(since, "key") == 0;
}

/* Idle text stands on a blank screen. This drawing of it is never sent. */
static void warn_of_text(struct icelcd *lcd, const struct text *text)
{
    warn_of_legacy_bytes(text->legacy_byte_count);
    blank_screen(lcd);
    icelcd_print(lcd, 0, 0, text->bytes);
    warn_of_cuts(lcd, icelcd_cut_count(lcd));
    warn_of_fallbacks(icelcd_approximated_count(lcd));
}

static int set_timer(const struct cli *cli, long seconds, int percent, const struct text *text)
{
    enum icelcd_status status = cli_open(cli->lcd);

    if (!status)
        status = (seconds && is_since_key(cli) ? icelcd_set_idle_since_key : icelcd_set_idle)(
            cli->lcd, (uint32_t)seconds, percent, text ? text->bytes : NULL);
    if (!status && cli_option(cli, "keys"))
        status = icelcd_listen_to_keys(cli->lcd, true);
    if (!status && text)
        warn_of_text(cli->lcd, text);
    return cli_check(cli, status);
}

static int run(struct cli *cli)
{
    const char *light = cli_option(cli, "backlight");
    const char *since = cli_option(cli, "since");
    const int line_count = cli->operand_count - 1;
    int percent = line_count ? LIGHT_UNCHANGED : 0;
    long seconds = 0;

    if (since && !is_since_key(cli) && strcmp(since, "frame") != 0)
        return cli_usage("--since takes frame or key, not '%s'", since);
    if (line_count == 0 && strcmp(cli->operands[0], "off") == 0)
        return set_timer(cli, 0, LIGHT_UNCHANGED, NULL);
    if (line_count < 0 ||
        !cli_parse_integer(cli->operands[0], 1, ICELCD_MAX_IDLE_SECONDS, &seconds))
        return cli_usage("idle takes 1 to %d seconds and then any lines, or off alone",
                         ICELCD_MAX_IDLE_SECONDS);
    if (light && !number_parse_light(light, &percent))
        return cli_usage("--backlight takes on, off, or 0 to 100, not '%s'", light);
    if (!line_count)
        return set_timer(cli, seconds, percent, NULL);

    struct text *text = text_read(cli->operands + 1, line_count);
    const int exit_status = text ? set_timer(cli, seconds, percent, text) : CLI_FAILED;

    free(text);
    return exit_status;
}

const struct command command_idle = {
    .name = "idle",
    .operands = "SECONDS|off [LINE...]",
    .summary = "after SECONDS with no frame, dim or show the LINEs",
    .options = {{"backlight", "PERCENT", "the light meanwhile (off; with lines, as it was)"},
                {"since", "EVENT", "count from the last frame (the default) or key"},
                {"keys", NULL, "let a key press bring the picture back"}},
    .run = run,
};
