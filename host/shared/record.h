/*
 * A saved screen as it is kept in the flash, behind the bitstream. The FPGA never reads it; it is
 * there so that any later release can patch it into its own bitstream. docs/protocol.md has the
 * format.
 */
#ifndef ICELCD_RECORD_H
#define ICELCD_RECORD_H

#include "host/shared/bitstream.h"

enum {
    RECORD_ADDRESS = BITSTREAM_MOST_BYTES, /* the first erase block that a bitstream leaves alone */
    RECORD_MOST_BYTES = 8192,
};

struct saved_screen {
    uint8_t requests[STARTUP_ROM_BYTES]; /* and zeros after them */
    size_t count;                        /* 0 for the greeting */
};

enum record_verdict { RECORD_WHOLE, RECORD_ABSENT, RECORD_DAMAGED, RECORD_FROM_LATER_RELEASE };

/* Returns its length. */
size_t record_encode(const struct saved_screen *screen, uint8_t bytes[RECORD_MOST_BYTES]);

/* Unless the record is whole, the screen becomes the greeting. */
enum record_verdict record_decode(const uint8_t *bytes, size_t count, struct saved_screen *screen);

#endif
