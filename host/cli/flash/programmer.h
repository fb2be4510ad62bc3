/* Runs openFPGALoader or iceprog to write or read one board's flash. */
#ifndef ICELCD_PROGRAMMER_H
#define ICELCD_PROGRAMMER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct programmer;

struct flash_job {
    /* NULL for the first that is installed, which it becomes. */
    const struct programmer *programmer;
    char *path;                      /* absolute, so that it cannot pass for an option */
    size_t read_address, read_bytes; /* with no bytes to read, the file is written from 0 */
    const char *cure;                /* for a write that fails */
    uint8_t usb_bus, usb_address;
    long timeout_ms;
    bool may_try_again;
};

/* NULL for an unknown name. Letter case does not matter. */
const struct programmer *programmer_named(const char *name);
const char *programmer_name(const struct programmer *programmer);

enum { PROGRAMMER_FOUND_NO_BOARD = -1 }; /* only if the job may be tried again; nothing is said */

/* Returns that or the exit status, after saying what went wrong if anything did. */
int programmer_run(struct flash_job *job);

#endif
