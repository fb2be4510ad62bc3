/* Stands in for libusb 1.0, as far as libftdi1 and openFPGALoader use it. */
#include "sim/usb/shim/client.h"

#include <stdlib.h>

#pragma GCC visibility push(default)
#include <libusb.h>
#pragma GCC visibility pop

/* Devices are never freed, so references need no counting. There is one for each address. */
struct libusb_device {
    struct usb_identity identity;
};

struct libusb_device_handle {
    struct usb_client client;
};

static struct libusb_device devices[UINT8_MAX + 1];

int libusb_init(libusb_context **ctx)
{
    if (ctx)
        *ctx = (libusb_context *)devices;
    return 0;
}

void libusb_exit(libusb_context *ctx)
{
    (void)ctx;
}

ssize_t libusb_get_device_list(libusb_context *ctx, libusb_device ***list)
{
    struct usb_identity identities[USB_MOST_DEVICES];
    const size_t count = usb_client_enumerate(identities);

    (void)ctx;
    *list = calloc(count + 1, sizeof(libusb_device *));
    if (!*list)
        return LIBUSB_ERROR_NO_MEM;
    for (size_t at = 0; at < count; at++) {
        (*list)[at] = &devices[identities[at].address];
        (*list)[at]->identity = identities[at];
    }
    return (ssize_t)count;
}

void libusb_free_device_list(libusb_device **list, int unref_devices)
{
    (void)unref_devices;
    free(list);
}

libusb_device *libusb_ref_device(libusb_device *dev)
{
    return dev;
}

void libusb_unref_device(libusb_device *dev)
{
    (void)dev;
}

uint8_t libusb_get_bus_number(libusb_device *dev)
{
    (void)dev;
    return 1;
}

uint8_t libusb_get_device_address(libusb_device *dev)
{
    return dev->identity.address;
}

int libusb_get_device_descriptor(libusb_device *dev, struct libusb_device_descriptor *desc)
{
    *desc = (struct libusb_device_descriptor){
        .bLength = LIBUSB_DT_DEVICE_SIZE,
        .bDescriptorType = LIBUSB_DT_DEVICE,
        .bcdUSB = 0x0200,
        .bMaxPacketSize0 = 64,
        .idVendor = FTDI_VENDOR,
        .idProduct = FT2232_PRODUCT,
        .bcdDevice = FT2232H_RELEASE,
        .iManufacturer = STRING_MANUFACTURER,
        .iProduct = STRING_PRODUCT,
        .iSerialNumber = dev->identity.serial[0] ? STRING_SERIAL : 0,
        .bNumConfigurations = 1,
    };
    return 0;
}

int libusb_get_config_descriptor(libusb_device *dev, uint8_t config_index,
                                 struct libusb_config_descriptor **config)
{
    static const struct libusb_endpoint_descriptor endpoints[] = {
        {.bEndpointAddress = 0x81, .wMaxPacketSize = 512},
        {.bEndpointAddress = 0x02, .wMaxPacketSize = 512},
        {.bEndpointAddress = 0x83, .wMaxPacketSize = 512},
        {.bEndpointAddress = 0x04, .wMaxPacketSize = 512},
    };
    static const struct libusb_interface_descriptor channels[] = {
        {.bInterfaceNumber = 0, .bNumEndpoints = 2, .endpoint = &endpoints[0]},
        {.bInterfaceNumber = 1, .bNumEndpoints = 2, .endpoint = &endpoints[2]},
    };
    static const struct libusb_interface interfaces[] = {{&channels[0], 1}, {&channels[1], 1}};
    static struct libusb_config_descriptor only = {
        .bNumInterfaces = 2, .bConfigurationValue = 1, .interface = interfaces};

    (void)dev;
    *config = &only;
    return config_index == 0 ? 0 : LIBUSB_ERROR_NOT_FOUND;
}

void libusb_free_config_descriptor(struct libusb_config_descriptor *config)
{
    (void)config;
}

int libusb_open(libusb_device *dev, libusb_device_handle **dev_handle)
{
    libusb_device_handle *handle = malloc(sizeof *handle);
    const int result =
        handle ? usb_client_open(&handle->client, &dev->identity) : USB_ERROR_NO_MEMORY;

    if (result < 0)
        free(handle);
    else
        *dev_handle = handle;
    return result;
}

libusb_device_handle *libusb_open_device_with_vid_pid(libusb_context *ctx, uint16_t vendor_id,
                                                      uint16_t product_id)
{
    struct usb_identity identities[USB_MOST_DEVICES];
    libusb_device_handle *handle = NULL;

    (void)ctx;
    if (vendor_id == FTDI_VENDOR && product_id == FT2232_PRODUCT &&
        usb_client_enumerate(identities))
        libusb_open(&(libusb_device){identities[0]}, &handle);
    return handle;
}

void libusb_close(libusb_device_handle *dev_handle)
{
    if (dev_handle)
        usb_link_close(dev_handle->client.link);
    free(dev_handle);
}

libusb_device *libusb_get_device(libusb_device_handle *dev_handle)
{
    libusb_device *device = &devices[dev_handle->client.identity.address];

    device->identity = dev_handle->client.identity;
    return device;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *dev_handle, uint8_t desc_index,
                                       unsigned char *data, int length)
{
    return usb_client_string(&dev_handle->client, desc_index, (char *)data, (size_t)length);
}

int libusb_get_configuration(libusb_device_handle *dev, int *config)
{
    (void)dev;
    *config = 1;
    return 0;
}

int libusb_claim_interface(libusb_device_handle *dev_handle, int interface_number)
{
    return usb_client_interface(&dev_handle->client, USB_CLAIM, interface_number);
}

int libusb_release_interface(libusb_device_handle *dev_handle, int interface_number)
{
    return usb_client_interface(&dev_handle->client, USB_RELEASE, interface_number);
}

int libusb_control_transfer(libusb_device_handle *dev_handle, uint8_t request_type,
                            uint8_t bRequest, uint16_t wValue, uint16_t wIndex, unsigned char *data,
                            uint16_t wLength, unsigned int timeout)
{
    (void)timeout;
    return usb_client_control(&dev_handle->client, request_type, bRequest, wValue, wIndex, data,
                              wLength);
}

int libusb_bulk_transfer(libusb_device_handle *dev_handle, unsigned char endpoint,
                         unsigned char *data, int length, int *actual_length, unsigned int timeout)
{
    const int result =
        usb_client_bulk(&dev_handle->client, endpoint, data, (size_t)length, timeout);

    if (actual_length)
        *actual_length = result < 0 ? 0 : result;
    return result < 0 ? result : 0;
}

const char *libusb_error_name(int errcode)
{
    return errcode ? "an error on the virtual USB bus" : "no error";
}

const char *libusb_strerror(int errcode)
{
    return libusb_error_name(errcode);
}
