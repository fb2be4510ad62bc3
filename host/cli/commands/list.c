#include "host/cli/commands/commands.h"

#include <stdio.h>

static void print_device(const struct icelcd_device *device, void *context)
{
    unsigned *count = context;

    ++*count;
    if (!device->is_accessible)
        printf("%s\t(no permission; install the udev rule 60-icelcd.rules)\n", device->id);
    else
        printf("%s\t%s%s\n", device->id, device->product,
               device->is_icebreaker ? "" : " (not an iCEBreaker; used only with --device)");
}

static int run(struct cli *cli)
{
    unsigned count = 0;
    const enum icelcd_status status = icelcd_list(cli->lcd, print_device, &count);

    if (!status && !count)
        return cli_fail("no board found; plug in an iCEBreaker with a data cable");
    return cli_check(cli, status);
}

const struct command command_list = {
    .name = "list",
    .summary = "list the boards, each with its ID for --device",
    .ignores_settings = true,
    .run = run,
};
