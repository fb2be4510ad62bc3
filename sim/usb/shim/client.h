/* What both shims share: calls on the virtual bus, with libusb 1.0's result codes. */
#ifndef ICELCD_SIM_USB_CLIENT_H
#define ICELCD_SIM_USB_CLIENT_H

#include "sim/usb/descriptors.h"

struct usb_client {
    int link;
    struct usb_identity identity;
};

size_t usb_client_enumerate(struct usb_identity identities[USB_MOST_DEVICES]);

/* No real hub has such a port, so a program that looks it up in /sys finds no real device. */
static inline uint8_t usb_client_port(const struct usb_identity *identity)
{
    return (uint8_t)(100 + identity->address);
}

int usb_client_open(struct usb_client *client, const struct usb_identity *identity);
int usb_client_interface(const struct usb_client *client, enum usb_verb verb, int interface);
int usb_client_string(const struct usb_client *client, int index, char *text, size_t text_bytes);

/* These return the count of bytes moved, or an error. */
int usb_client_control(const struct usb_client *client, uint8_t type, uint8_t request,
                       uint16_t value, uint16_t index, uint8_t *data, size_t data_bytes);
int usb_client_bulk(const struct usb_client *client, uint8_t endpoint, uint8_t *data,
                    size_t data_bytes, unsigned timeout_ms);

#endif
