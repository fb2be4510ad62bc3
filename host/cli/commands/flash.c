#include "host/cli/commands/commands.h"
#include "host/cli/flash/programmer.h"
#include "host/lib/handle.h"
#include "host/lib/link/usb.h"
#include "host/shared/installed.h"

#include <errno.h>
#include <ftdi.h>
#include <libusb.h>
#include <unistd.h>

enum { DEFAULT_TIMEOUT_MS = 120000, MAX_TIMEOUT_MS = 3600000 };

/*
 * Opening the board applies the library's rule for choosing one, and shows that it is free. No pin
 * is driven, so this suits any design, or none.
 */
static enum icelcd_status choose_board(struct icelcd *lcd, struct flash_job *job)
{
    struct usb usb;
    enum icelcd_status status = settings_read_environment(&lcd->settings, &lcd->failure);

    if (!status)
        status = usb_open(&usb, lcd->settings.device, &lcd->failure);
    if (status)
        return status;

    libusb_device *device = libusb_get_device(usb.ftdi->usb_dev);

    job->usb_bus = libusb_get_bus_number(device);
    job->usb_address = libusb_get_device_address(device);
    usb_close(&usb);
    return icelcd_set(lcd, "device", usb.id);
}

static int confirm(const struct cli *cli)
{
    const enum icelcd_status status = icelcd_attach(cli->lcd);

    /* The library's own cure for these two is to flash. */
    if (status == ICELCD_ERR_NOT_CONFIGURED)
        return cli_fail("the programmer finished, but the FPGA loads no design; check that "
                        "jumpers J15, J16 and J18 are as shipped, and flash again");
    if (status == ICELCD_ERR_WRONG_DESIGN)
        return cli_fail("the programmer finished, but the engine does not answer; "
                        "boards before v1.0d need jumper J29 or a wire");
    if (status)
        return cli_fail("the programmer finished, but %s", icelcd_message(cli->lcd));
    puts("The design is written, and the engine answers.");
    return CLI_OK;
}

static int run(struct cli *cli)
{
    const char *name = cli_option(cli, "programmer");
    char bitstream_path[PATH_MAX] = "";
    struct flash_job job = {.programmer = name ? programmer_named(name) : NULL,
                            .bitstream_path = bitstream_path,
                            .timeout_ms = DEFAULT_TIMEOUT_MS};

    if (name && !job.programmer)
        return cli_usage("--programmer takes openFPGALoader or iceprog, not '%s'", name);
    if (!cli_integer_option(cli, "timeout-ms", 1, MAX_TIMEOUT_MS, &job.timeout_ms))
        return CLI_USAGE;
    if (!installed_path(INSTALLED_BITSTREAM, bitstream_path) || access(bitstream_path, R_OK) != 0)
        return cli_fail("cannot read the bitstream %s: %s; a host-only build has none, "
                        "so run 'make install' or 'make flash', or install the .deb",
                        bitstream_path, strerror(errno));

    int exit_status = cli_check(cli, choose_board(cli->lcd, &job));

    if (!exit_status)
        exit_status = programmer_run(&job);
    return exit_status ? exit_status : confirm(cli);
}

const struct command command_flash = {
    .name = "flash",
    .summary = "write icelcd's design to the board's flash",
    .options = {{"programmer", "NAME", "openFPGALoader or iceprog (the first found)"},
                {"timeout-ms", "N", "stop the programmer after this long (120000)"}},
    .run = run,
};
