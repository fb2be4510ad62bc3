#include "host/cli/flash/flasher.h"

#include "host/cli/flash/files.h"
#include "host/cli/flash/unfinished.h"
#include "host/shared/clock.h"
#include "host/shared/installed.h"

#include <errno.h>
#include <stdarg.h>
#include <unistd.h>

enum { DEFAULT_TIMEOUT_MS = 120000, MAX_TIMEOUT_MS = 3600000, ERASED = 0xFF };

/* Flushed at once, since the step that it announces takes seconds. */
ICELCD_PRINTF(1, 2) static void announce(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    puts("...");
    fflush(stdout);
}

static void aim_at(const struct icelcd_device *device, void *context)
{
    struct flasher *flasher = context;

    flasher->job.usb_bus = device->usb_bus;
    flasher->job.usb_address = device->usb_address;
    snprintf(flasher->device, sizeof flasher->device, "%s", device->id);
}

int flasher_open(struct flasher *flasher, const struct cli *cli, const char *cure)
{
    const char *name = cli_option(cli, "programmer");

    flasher->cli = cli;
    flasher->job = (struct flash_job){.programmer = name ? programmer_named(name) : NULL,
                                      .timeout_ms = DEFAULT_TIMEOUT_MS,
                                      .cure = cure};
    flasher->wait_ms = (uint32_t)strtoul(icelcd_get(cli->lcd, "wait-ms"), NULL, 10);
    if (name && !flasher->job.programmer)
        return cli_usage("--programmer takes openFPGALoader or iceprog, not '%s'", name);
    if (!cli_integer_option(cli, "timeout-ms", 1, MAX_TIMEOUT_MS, &flasher->job.timeout_ms))
        return CLI_USAGE;
    memset(flasher->image, ERASED, sizeof flasher->image);
    if (!installed_path(INSTALLED_BITSTREAM, flasher->bitstream_path) ||
        !file_read(flasher->bitstream_path, flasher->image, BITSTREAM_MOST_BYTES,
                   &flasher->bitstream_bytes))
        return cli_fail("cannot read the bitstream %s: %s; a host-only build has none, "
                        "so run 'make install' or 'make flash', or install the .deb",
                        flasher->bitstream_path, strerror(errno));
    signals_defer(cli->lcd);
    if (icelcd_lend(cli->lcd, aim_at, flasher))
        return cli_fail("%s", icelcd_message(cli->lcd));
    /* Later turns must find the same board, whatever else is plugged in meanwhile. */
    return cli_check(cli, icelcd_set(cli->lcd, "device", flasher->device));
}

/* One read or write of the flash. */
struct transfer {
    struct flasher *flasher;
    bool reads;
    uint8_t *bytes;
    size_t count;
    const struct saved_screen *replacing; /* the record in the flash; NULL if that stays */
    int exit_status;
};

/* Through a file, whose name must end in .bin for openFPGALoader. */
static int run_through_file(struct transfer *transfer)
{
    struct flash_job *job = &transfer->flasher->job;
    const char *folder = getenv("TMPDIR");
    char path[PATH_MAX];

    snprintf(path, sizeof path, "%s/icelcd-XXXXXX.bin", folder && *folder == '/' ? folder : "/tmp");

    const int file = mkstemps(path, sizeof ".bin" - 1);

    if (file < 0)
        return cli_fail("cannot make a file in %s: %s", path, strerror(errno));
    close(file);
    job->path = path;
    job->read_address = RECORD_ADDRESS;
    job->read_bytes = transfer->reads ? transfer->count : 0;

    int exit_status = transfer->reads || file_write(path, transfer->bytes, transfer->count)
                          ? programmer_run(job)
                          : cli_fail("cannot write %s: %s", path, strerror(errno));

    if (!exit_status && transfer->reads &&
        !file_read(path, transfer->bytes, transfer->count, &transfer->count))
        exit_status = cli_fail("cannot read %s: %s", path, strerror(errno));
    job->path = NULL;
    unlink(path);
    return exit_status;
}

/* Files are made only here, so a command that ends while it waits for the board leaves none. */
static void run_programmer(const struct icelcd_device *device, void *context)
{
    struct transfer *transfer = context;

    aim_at(device, transfer->flasher);
    if (transfer->replacing && transfer->replacing->count)
        unfinished_keep(transfer->flasher->device, transfer->replacing);
    transfer->exit_status = run_through_file(transfer);
}

/* A program that does not wait in line may take the board first. Then the programmer runs again. */
static int run_in_turn(struct transfer *transfer)
{
    struct flasher *flasher = transfer->flasher;
    const uint64_t deadline_ms = clock_now_ms() + flasher->wait_ms;

    signals_admit();
    do {
        flasher->job.may_try_again = clock_now_ms() < deadline_ms;
        if (icelcd_lend(flasher->cli->lcd, run_programmer, transfer))
            return cli_fail("%s", icelcd_message(flasher->cli->lcd));
    } while (transfer->exit_status == PROGRAMMER_FOUND_NO_BOARD);
    return transfer->exit_status;
}

int flasher_read_record(struct flasher *flasher, struct saved_screen *screen)
{
    uint8_t bytes[RECORD_MOST_BYTES];
    struct transfer reading = {
        .flasher = flasher, .reads = true, .bytes = bytes, .count = sizeof bytes};

    announce("Looking for a saved screen on USB device %03u/%03u; a blank board takes up to 15 s",
             flasher->job.usb_bus, flasher->job.usb_address);

    const int exit_status = run_in_turn(&reading);
    const size_t count = reading.count;

    if (exit_status)
        return exit_status;
    /* openFPGALoader exits with 0 after a failed read. */
    if (count < sizeof bytes)
        return cli_fail("%s read only %zu of %zu bytes of the flash, so nothing was written; try "
                        "again, or with another --programmer",
                        programmer_name(flasher->job.programmer), count, sizeof bytes);

    const enum record_verdict verdict = record_decode(bytes, count, screen);

    if (verdict == RECORD_DAMAGED)
        cli_say("the saved screen is damaged, so the board will start with the greeting; "
                "'icelcd save' makes a new one");
    if (verdict == RECORD_FROM_LATER_RELEASE)
        cli_say("the saved screen is from a later release; it stays in the flash, but this "
                "design will start with the greeting");
    return CLI_OK;
}

static enum icelcd_status reach_engine(const struct flasher *flasher, struct icelcd *lcd)
{
    enum icelcd_status status = icelcd_set(lcd, "device", flasher->device);

    if (!status)
        status = icelcd_set(lcd, "wait-ms", icelcd_get(flasher->cli->lcd, "wait-ms"));
    return status ? status : icelcd_attach(lcd);
}

static int explain(enum icelcd_status status, const struct icelcd *lcd)
{
    /* The library's own cure for these two is to flash. */
    if (status == ICELCD_ERR_NOT_CONFIGURED)
        cli_say("the programmer finished, but the FPGA loads no design; unplug the board and plug "
                "it in again, and if that does not help, check that the flash's jumpers "
                "underneath are as shipped");
    else if (status == ICELCD_ERR_WRONG_DESIGN)
        cli_say("the programmer finished, but the engine does not answer; a v1.0c board needs the "
                "jumper marked CS underneath closed, and an older one a wire");
    else if (status)
        cli_say("the programmer finished, but %s", icelcd_message(lcd));
    return status ? CLI_FAILED : CLI_OK;
}

int flasher_write(struct flasher *flasher, const struct saved_screen *screen, bool with_record)
{
    struct rom_map map;
    size_t count = flasher->bitstream_bytes;

    if (screen->count && !bitstream_map_rom(flasher->image, count, &map))
        return cli_fail("the bitstream %s has no room for a saved screen; install icelcd again",
                        flasher->bitstream_path);
    if (screen->count)
        bitstream_write_rom(&map, screen->requests, flasher->image);
    if (with_record)
        count = RECORD_ADDRESS + record_encode(screen, flasher->image + RECORD_ADDRESS);
    announce("Writing %s to USB device %03u/%03u%s", flasher->bitstream_path, flasher->job.usb_bus,
             flasher->job.usb_address, screen->count ? ", with the saved screen" : "");

    int exit_status = run_in_turn(&(struct transfer){.flasher = flasher,
                                                     .bytes = flasher->image,
                                                     .count = count,
                                                     .replacing = with_record ? screen : NULL});

    if (!exit_status)
        announce("Checking that the engine answers");

    struct icelcd *lcd = icelcd_new();
    const enum icelcd_status status = reach_engine(flasher, lcd);

    /* Whether or not the programmer failed, a design that runs needs no mending. */
    if (!status)
        unfinished_forget(flasher->device);
    if (!exit_status)
        exit_status = explain(status, lcd);
    icelcd_free(lcd);
    return exit_status;
}
