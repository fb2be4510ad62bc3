/* Channel A of an FT2232H as a byte stream. The only part that speaks to libftdi1. */
#ifndef ICELCD_USB_H
#define ICELCD_USB_H

#include "host/lib/link/waiting_line.h"
#include "host/shared/failure.h"

#include <sys/types.h>

enum { USB_TEXT_BYTES = 128 };

struct usb {
    struct ftdi_context *ftdi; /* NULL while closed */
    char id[USB_TEXT_BYTES];   /* finds the same board again */
    pid_t user;                /* the process that last used it */
    uint8_t address;           /* on its bus; 0 until a board is chosen */
    struct waiting_line line;
    struct failure *failure;
};

enum icelcd_status usb_list(void (*found)(const struct icelcd_device *, void *), void *context,
                            struct failure *failure);

/*
 * Open the board with this ID, or with "" the only iCEBreaker, in MPSSE mode with no pin driven.
 * While it is in use, wait in turn with others; with NULL for `wait_rule`, not at all.
 */
enum icelcd_status usb_open(struct usb *usb, const char *id, const struct wait_rule *wait_rule,
                            struct failure *failure);
void usb_close(struct usb *usb);

/* Wait for the board in the same way, and keep others waiting while `use` runs with it closed. */
enum icelcd_status usb_lend(const char *id, const struct wait_rule *wait_rule,
                            void (*use)(const struct icelcd_device *, void *), void *context,
                            struct failure *failure);

enum icelcd_status usb_write(struct usb *usb, const uint8_t *bytes, size_t count);

/* Read exactly `count` bytes, which must come within two seconds. */
enum icelcd_status usb_read(struct usb *usb, uint8_t *bytes, size_t count);

#endif
