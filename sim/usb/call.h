/* What the shims for libusb ask of the virtual USB bus. */
#ifndef ICELCD_SIM_USB_CALL_H
#define ICELCD_SIM_USB_CALL_H

#include <stdint.h>

/* Names the socket of the icelcd-sim that a process runs under. */
#define USB_SOCKET_VARIABLE "ICELCD_SIM_SOCKET"
/* Names a file that stands for the board's device node, on which programs take their locks. */
#define USB_NODE_VARIABLE "ICELCD_SIM_NODE"

enum { USB_MOST_DEVICES = 2, USB_MOST_DATA_BYTES = 16384, USB_STRING_BYTES = 32 };

enum usb_verb {
    USB_ENUMERATE, /* gives a struct usb_identity for each device, and their count as the result */
    USB_OPEN,
    USB_CLAIM,
    USB_RELEASE,
    USB_CONTROL,
    USB_BULK,
};

/* The values are libusb's. */
enum usb_error {
    USB_ERROR_IO = -1,
    USB_ERROR_INVALID = -2,
    USB_ERROR_ACCESS = -3,
    USB_ERROR_NO_DEVICE = -4,
    USB_ERROR_NOT_FOUND = -5,
    USB_ERROR_BUSY = -6,
    USB_ERROR_TIMEOUT = -7,
    USB_ERROR_STALL = -9,
    USB_ERROR_NO_MEMORY = -11,
    USB_ERROR_UNSUPPORTED = -12,
};

enum { USB_TO_HOST = 0x80, USB_REQUEST_KIND = 0x60 /* 0 for a standard one */ };

struct usb_identity {
    uint8_t address; /* new after each plugging in */
    char manufacturer[USB_STRING_BYTES], product[USB_STRING_BYTES], serial[USB_STRING_BYTES];
};

struct usb_call {
    uint32_t verb;
    uint32_t address;
    uint32_t target; /* an interface, an endpoint, or a control request's type */
    uint32_t request, value, index;
    uint32_t data_bytes; /* sent along, or with USB_TO_HOST in `target`, the room for them */
    uint32_t timeout_ms;
    int32_t result; /* a count, or an enum usb_error */
    uint8_t data[USB_MOST_DATA_BYTES];
};

/*
 * How calls travel: over a socket in the shim libraries, directly in tests. Closing a link
 * releases what it had claimed. usb_link_open() is negative when there is no bus.
 */
int usb_link_open(void);
void usb_link_call(int link, struct usb_call *call);
void usb_link_close(int link);

#endif
