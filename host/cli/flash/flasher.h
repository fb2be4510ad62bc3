/* What `icelcd flash` and `icelcd save` share. Each call returns the exit status. */
#ifndef ICELCD_FLASHER_H
#define ICELCD_FLASHER_H

#include "host/cli/cli.h"
#include "host/cli/flash/programmer.h"
#include "host/shared/record.h"

#include <limits.h>

#define FLASHER_OPTIONS                                                                            \
    {"programmer", "NAME", "openFPGALoader or iceprog (the first found)"},                         \
    {                                                                                              \
        "timeout-ms", "N", "stop the programmer after this long (120000)"                          \
    }

enum { DEVICE_ID_BYTES = 128 };

struct flasher {
    const struct cli *cli;
    struct flash_job job;
    char device[DEVICE_ID_BYTES]; /* the board's ID */
    uint32_t wait_ms;
    char bitstream_path[PATH_MAX];
    size_t bitstream_bytes;
    uint8_t image[RECORD_ADDRESS + RECORD_MOST_BYTES]; /* starts with the bitstream */
};

/*
 * Read the options and the bitstream, and choose the board. Drives no pin. From here on, a signal
 * waits until the read or write that is under way has ended.
 */
int flasher_open(struct flasher *flasher, const struct cli *cli, const char *cure);

/* The screen in the flash's record, or the greeting. This restarts the FPGA. */
int flasher_read_record(struct flasher *flasher, struct saved_screen *screen);

/* Write the design, starting with this screen, and see that the engine answers. */
int flasher_write(struct flasher *flasher, const struct saved_screen *screen, bool with_record);

#endif
