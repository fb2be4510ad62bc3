#include "host/cli/commands/commands.h"
#include "host/cli/flash/flasher.h"

#include <stdio.h>

/* The record is not written again, so a write that is cut short cannot lose it. */
static int run(struct cli *cli)
{
    static struct flasher flasher;
    struct saved_screen screen;
    int exit_status =
        flasher_open(&flasher, cli, "the flash may be half written, so run 'icelcd flash' again");

    if (!exit_status)
        exit_status = flasher_read_record(&flasher, &screen);
    if (!exit_status)
        exit_status = flasher_write(&flasher, &screen, false);
    if (!exit_status)
        printf("The design is written with %s, and the engine answers.\n",
               programmer_name(flasher.job.programmer));
    return exit_status;
}

const struct command command_flash = {
    .name = "flash",
    .summary = "write icelcd's design to the board's flash; keeps a saved screen",
    .options = {FLASHER_OPTIONS},
    .run = run,
};
