/* Stands in for libusb 0.1, through which iceprog would otherwise reach a real board. */
#include "sim/usb/shim/client.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#pragma GCC visibility push(default)
#include <usb.h>
#pragma GCC visibility pop

struct usb_dev_handle {
    struct usb_client client;
};

static struct usb_identity identities[USB_MOST_DEVICES];
static struct usb_device devices[USB_MOST_DEVICES];
static struct usb_bus only_bus = {.dirname = "001"};
struct usb_bus *usb_busses = &only_bus;

static int as_errno(int result)
{
    return result >= 0 ? result : result == USB_ERROR_BUSY ? -EBUSY : -EIO;
}

void usb_init(void)
{
}

int usb_find_busses(void)
{
    return 0;
}

int usb_find_devices(void)
{
    static struct usb_endpoint_descriptor endpoints[] = {{ENDPOINT_DESCRIPTOR(0x81, )},
                                                         {ENDPOINT_DESCRIPTOR(0x02, )},
                                                         {ENDPOINT_DESCRIPTOR(0x83, )},
                                                         {ENDPOINT_DESCRIPTOR(0x04, )}};
    static struct usb_interface_descriptor channels[] = {
        {INTERFACE_DESCRIPTOR(0), .endpoint = &endpoints[0]},
        {INTERFACE_DESCRIPTOR(1), .endpoint = &endpoints[2]}};
    static struct usb_interface interfaces[] = {{&channels[0], 1}, {&channels[1], 1}};
    static struct usb_config_descriptor config = {
        CONFIG_DESCRIPTOR(), .MaxPower = FT2232H_POWER_2MA, .interface = interfaces};
    const size_t count = usb_client_enumerate(identities);

    only_bus.devices = count ? devices : NULL;
    for (size_t at = 0; at < count; at++) {
        devices[at] = (struct usb_device){
            .next = at + 1 < count ? &devices[at + 1] : NULL,
            .bus = &only_bus,
            .descriptor = {DEVICE_DESCRIPTOR(&identities[at], )},
            .config = &config,
            .dev = &identities[at],
        };
        snprintf(devices[at].filename, sizeof devices[at].filename, "%03u", identities[at].address);
    }
    return (int)count;
}

struct usb_bus *usb_get_busses(void)
{
    return &only_bus;
}

usb_dev_handle *usb_open(struct usb_device *dev)
{
    usb_dev_handle *handle = malloc(sizeof *handle);

    if (handle && usb_client_open(&handle->client, dev->dev) >= 0)
        return handle;
    free(handle);
    return NULL;
}

int usb_close(usb_dev_handle *dev)
{
    usb_link_close(dev->client.link);
    free(dev);
    return 0;
}

int usb_get_string_simple(usb_dev_handle *dev, int index, char *buf, size_t buflen)
{
    return as_errno(usb_client_string(&dev->client, index, buf, buflen));
}

int usb_claim_interface(usb_dev_handle *dev, int interface)
{
    return as_errno(usb_client_interface(&dev->client, USB_CLAIM, interface));
}

int usb_release_interface(usb_dev_handle *dev, int interface)
{
    return as_errno(usb_client_interface(&dev->client, USB_RELEASE, interface));
}

int usb_control_msg(usb_dev_handle *dev, int requesttype, int request, int value, int index,
                    char *bytes, int size, int timeout)
{
    (void)timeout;
    return as_errno(usb_client_control(&dev->client, (uint8_t)requesttype, (uint8_t)request,
                                       (uint16_t)value, (uint16_t)index, (uint8_t *)bytes,
                                       (size_t)size));
}

int usb_bulk_write(usb_dev_handle *dev, int ep, const char *bytes, int size, int timeout)
{
    const union {
        const char *given;
        uint8_t *only_read;
    } data = {bytes};

    return as_errno(usb_client_bulk(&dev->client, (uint8_t)(ep & ~USB_TO_HOST), data.only_read,
                                    (size_t)size, (unsigned)timeout));
}

int usb_bulk_read(usb_dev_handle *dev, int ep, char *bytes, int size, int timeout)
{
    return as_errno(usb_client_bulk(&dev->client, (uint8_t)(ep | USB_TO_HOST), (uint8_t *)bytes,
                                    (size_t)size, (unsigned)timeout));
}

char *usb_strerror(void)
{
    static char text[] = "an error on the virtual USB bus";

    return text;
}
