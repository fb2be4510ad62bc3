/* Runs openFPGALoader or iceprog to write or read one board's flash. */
#ifndef ICELCD_PROGRAMMER_H
#define ICELCD_PROGRAMMER_H

#include <stddef.h>
#include <stdint.h>

struct programmer;

struct flash_job {
    const struct programmer
        *programmer;                 /* NULL for the first that is installed, which it becomes */
    char *path;                      /* absolute, so that it cannot pass for an option */
    size_t read_address, read_bytes; /* with no bytes to read, the file is written from 0 */
    const char *cure;                /* for a write that fails */
    uint8_t usb_bus, usb_address;
    long timeout_ms;
};

/* NULL for an unknown name. Letter case does not matter. */
const struct programmer *programmer_named(const char *name);
const char *programmer_name(const struct programmer *programmer);

/* Returns the exit status, after saying what went wrong if anything did. */
int programmer_run(struct flash_job *job);

#endif
