#include "host/cli/commands/commands.h"
#include "host/cli/flash/flasher.h"
#include "host/cli/flash/unfinished.h"

#include <stdio.h>

_Static_assert(ICELCD_MAX_STARTUP_BYTES == STARTUP_ROM_BYTES, "the requests must fit the ROM");

static void warn_of_stills(size_t count)
{
    if (count)
        cli_say("warning: %zu moving part%s too large for the %d bytes of a saved screen, and will "
                "stand still after power-on",
                count, count == 1 ? " is" : "s are", ICELCD_MAX_STARTUP_BYTES);
}

static int take_screen(const struct cli *cli, const char *device, struct saved_screen *screen)
{
    struct icelcd_report report = {0};
    enum icelcd_status status = icelcd_attach(cli->lcd);

    if (!status)
        status = icelcd_query(cli->lcd, &report, sizeof report);
    if (!status)
        status = icelcd_export_startup(cli->lcd, screen->requests, &screen->count);
    icelcd_end_turn(cli->lcd);

    /* A write that was cut short leaves no engine. */
    if ((status == ICELCD_ERR_NOT_CONFIGURED || status == ICELCD_ERR_WRONG_DESIGN) &&
        unfinished_recall(device, screen)) {
        puts("Finishing the save that was cut short.");
        return CLI_OK;
    }
    if (status)
        return cli_check(cli, status);
    if (!report.has_settings)
        return cli_fail("nothing has been drawn since the board started; show what is to be saved "
                        "first, as with 'icelcd print'");
    warn_of_stills(icelcd_stilled_count(cli->lcd));
    return CLI_OK;
}

static int run(struct cli *cli)
{
    static struct flasher flasher;
    const bool resets = cli_option(cli, "reset");
    struct saved_screen screen = {0};
    int exit_status = flasher_open(&flasher, cli,
                                   "the flash may be half written; running the same "
                                   "'icelcd save' command again mends it");

    if (!exit_status && !resets)
        exit_status = take_screen(cli, flasher.device, &screen);
    if (!exit_status)
        exit_status = flasher_write(&flasher, &screen, true);
    if (!exit_status)
        puts(resets ? "The board starts with the greeting." : "The board starts with this screen.");
    return exit_status;
}

const struct command command_save = {
    .name = "save",
    .summary = "make the present settings and picture what the board starts with",
    .options = {{"reset", NULL, "bring the greeting back"}, FLASHER_OPTIONS},
    .takes_turns = true,
    .run = run,
};
