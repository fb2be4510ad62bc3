/* What both shims share: calls on the virtual bus, with libusb 1.0's result codes. */
#ifndef ICELCD_SIM_USB_CLIENT_H
#define ICELCD_SIM_USB_CLIENT_H

#include "sim/usb/call.h"

#include <stddef.h>

enum { FTDI_VENDOR = 0x0403, FT2232_PRODUCT = 0x6010, FT2232H_RELEASE = 0x0700 };
enum { STRING_MANUFACTURER = 1, STRING_PRODUCT, STRING_SERIAL };

struct usb_client {
    int link;
    struct usb_identity identity;
};

size_t usb_client_enumerate(struct usb_identity identities[USB_MOST_DEVICES]);

int usb_client_open(struct usb_client *client, const struct usb_identity *identity);
int usb_client_interface(const struct usb_client *client, enum usb_verb verb, int interface);
int usb_client_string(const struct usb_client *client, int index, char *text, size_t text_bytes);

/* These return the count of bytes moved, or an error. */
int usb_client_control(const struct usb_client *client, uint8_t type, uint8_t request,
                       uint16_t value, uint16_t index, uint8_t *data, size_t data_bytes);
int usb_client_bulk(const struct usb_client *client, uint8_t endpoint, uint8_t *data,
                    size_t data_bytes, unsigned timeout_ms);

#endif
