/*
 * icelcd save. The programmer restarts the FPGA, which loses the picture, so that is first put in a
 * file. If the write is cut short, the next run finishes it from there.
 */
#include "host/cli/commands/commands.h"
#include "host/cli/flash/files.h"
#include "host/cli/flash/flasher.h"
#include "host/shared/bytes.h"

#include <errno.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

_Static_assert(ICELCD_MAX_STARTUP_BYTES == STARTUP_ROM_BYTES, "the requests must fit the ROM");

/* One for each board, named by a checksum since an ID may hold any character. */
static void name_unfinished(const char *device, char path[PATH_MAX])
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    const struct passwd *user = getpwuid(geteuid());
    const bool has_state = state && *state == '/';

    if (!home || *home != '/')
        home = user ? user->pw_dir : "/nonexistent";
    snprintf(path, PATH_MAX, "%s%s/icelcd/unfinished-save-%08x", has_state ? state : home,
             has_state ? "" : "/.local/state", packet_crc((const uint8_t *)device, strlen(device)));
}

static void keep_unfinished(char path[PATH_MAX], const struct saved_screen *screen)
{
    uint8_t bytes[RECORD_MOST_BYTES];

    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    if (!file_write(path, bytes, record_encode(screen, bytes)))
        cli_say("cannot write %s: %s; if this is cut short, run 'icelcd flash' and draw the "
                "picture again",
                path, strerror(errno));
}

static bool recall_unfinished(const char *path, struct saved_screen *screen)
{
    uint8_t bytes[RECORD_MOST_BYTES];
    size_t count = 0;

    return file_read(path, bytes, sizeof bytes, &count) &&
           record_decode(bytes, count, screen) == RECORD_WHOLE;
}

static int take_screen(const struct cli *cli, char unfinished_path[PATH_MAX],
                       struct saved_screen *screen)
{
    struct icelcd_report report = {0};
    enum icelcd_status status = icelcd_attach(cli->lcd);

    if (!status)
        status = icelcd_query(cli->lcd, &report, sizeof report);
    if (!status)
        status = icelcd_export_startup(cli->lcd, screen->requests, &screen->count);
    icelcd_end_turn(cli->lcd);

    const bool has_restarted = status == ICELCD_ERR_NOT_CONFIGURED ||
                               status == ICELCD_ERR_WRONG_DESIGN ||
                               (!status && !report.has_settings);

    if (has_restarted && recall_unfinished(unfinished_path, screen)) {
        puts("Finishing the save that was cut short.");
        return CLI_OK;
    }
    if (status)
        return cli_check(cli, status);
    if (has_restarted)
        return cli_fail("nothing has been drawn since the board started; show what is to be saved "
                        "first, as with 'icelcd print'");
    keep_unfinished(unfinished_path, screen);
    return CLI_OK;
}

static int run(struct cli *cli)
{
    static struct flasher flasher;
    const bool resets = cli_option(cli, "reset");
    struct saved_screen screen = {0};
    char unfinished_path[PATH_MAX];
    int exit_status = flasher_open(&flasher, cli,
                                   "the flash may be half written; running the same "
                                   "'icelcd save' command again mends it");

    if (exit_status)
        return exit_status;
    name_unfinished(flasher.device, unfinished_path);
    if (!resets)
        exit_status = take_screen(cli, unfinished_path, &screen);
    if (!exit_status)
        exit_status = flasher_write(&flasher, &screen, true);
    if (exit_status)
        return exit_status;
    unlink(unfinished_path);
    puts(resets ? "The board starts with the greeting." : "The board starts with this screen.");
    return CLI_OK;
}

const struct command command_save = {
    .name = "save",
    .summary = "make the present settings and picture what the board starts with",
    .options = {{"reset", NULL, "bring the greeting back"}, FLASHER_OPTIONS},
    .run = run,
};
