/* Stands in for libusb 1.0, as far as programs that wait for each transfer use it. */
#include "sim/usb/shim/client.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>

#pragma GCC visibility push(default)
#include <libusb.h>

/* Programs built with libusb 1.0.27 or later may start with this, which older headers lack. */
struct libusb_init_option;
/* NOLINTNEXTLINE(readability-redundant-declaration) */
int libusb_init_context(libusb_context **ctx, const struct libusb_init_option *options,
                        int num_options);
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

int libusb_init_context(libusb_context **ctx, const struct libusb_init_option *options,
                        int num_options)
{
    (void)options;
    (void)num_options;
    return libusb_init(ctx);
}

const struct libusb_version *libusb_get_version(void)
{
    static const struct libusb_version version = {1, 0, 26, 0, "", "icelcd-sim"};

    return &version;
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

uint8_t libusb_get_port_number(libusb_device *dev)
{
    return usb_client_port(&dev->identity);
}

int libusb_get_port_numbers(libusb_device *dev, uint8_t *port_numbers, int port_numbers_len)
{
    if (port_numbers_len < 1)
        return LIBUSB_ERROR_OVERFLOW;
    *port_numbers = libusb_get_port_number(dev);
    return 1;
}

int libusb_get_device_descriptor(libusb_device *dev, struct libusb_device_descriptor *desc)
{
    *desc = (struct libusb_device_descriptor){DEVICE_DESCRIPTOR(&dev->identity, )};
    return 0;
}

int libusb_get_config_descriptor(libusb_device *dev, uint8_t config_index,
                                 struct libusb_config_descriptor **config)
{
    static const struct libusb_endpoint_descriptor endpoints[] = {{ENDPOINT_DESCRIPTOR(0x81, )},
                                                                  {ENDPOINT_DESCRIPTOR(0x02, )},
                                                                  {ENDPOINT_DESCRIPTOR(0x83, )},
                                                                  {ENDPOINT_DESCRIPTOR(0x04, )}};
    static const struct libusb_interface_descriptor channels[] = {
        {INTERFACE_DESCRIPTOR(0), .endpoint = &endpoints[0]},
        {INTERFACE_DESCRIPTOR(1), .endpoint = &endpoints[2]}};
    static const struct libusb_interface interfaces[] = {{&channels[0], 1}, {&channels[1], 1}};
    static struct libusb_config_descriptor only = {
        CONFIG_DESCRIPTOR(), .MaxPower = FT2232H_POWER_2MA, .interface = interfaces};

    (void)dev;
    *config = &only;
    return config_index == 0 ? 0 : LIBUSB_ERROR_NOT_FOUND;
}

int libusb_get_active_config_descriptor(libusb_device *dev,
                                        struct libusb_config_descriptor **config)
{
    return libusb_get_config_descriptor(dev, 0, config);
}

int libusb_get_config_descriptor_by_value(libusb_device *dev, uint8_t bConfigurationValue,
                                          struct libusb_config_descriptor **config)
{
    return libusb_get_config_descriptor(dev, (uint8_t)(bConfigurationValue - 1), config);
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

/* On Linux, libusb waits for POLLOUT on a device's node. A file of icelcd-sim's stands for that. */
const struct libusb_pollfd **libusb_get_pollfds(libusb_context *ctx)
{
    static struct libusb_pollfd node = {.fd = -1, .events = POLLOUT};
    const struct libusb_pollfd **list = calloc(2, sizeof(struct libusb_pollfd *));
    const char *path = getenv("ICELCD_SIM_NODE");

    (void)ctx;
    if (node.fd < 0 && path)
        node.fd = open(path, O_RDWR | O_CLOEXEC);
    if (list && node.fd >= 0)
        list[0] = &node;
    return list;
}

void libusb_free_pollfds(const struct libusb_pollfd **pollfds)
{
    free(pollfds);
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
    const int result = usb_client_control(&dev_handle->client, request_type, bRequest, wValue,
                                          wIndex, data, wLength);

    (void)timeout;
    if (result == USB_ERROR_STALL)
        errno = EPIPE; /* lsusb looks there */
    return result;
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

static const char *error_text(int code, bool in_words)
{
    static const char *const texts[][2] = {
        [0] = {"LIBUSB_SUCCESS", "Success"},
        [-USB_ERROR_IO] = {"LIBUSB_ERROR_IO", "The transfer failed"},
        [-USB_ERROR_INVALID] = {"LIBUSB_ERROR_INVALID_PARAM", "Invalid parameter"},
        [-USB_ERROR_ACCESS] = {"LIBUSB_ERROR_ACCESS", "Access denied"},
        [-USB_ERROR_NO_DEVICE] = {"LIBUSB_ERROR_NO_DEVICE", "No such device"},
        [-USB_ERROR_NOT_FOUND] = {"LIBUSB_ERROR_NOT_FOUND", "Not found"},
        [-USB_ERROR_BUSY] = {"LIBUSB_ERROR_BUSY", "Resource busy"},
        [-USB_ERROR_TIMEOUT] = {"LIBUSB_ERROR_TIMEOUT", "Timed out"},
        [-USB_ERROR_STALL] = {"LIBUSB_ERROR_PIPE", "The device refused the request"},
        [-USB_ERROR_NO_MEMORY] = {"LIBUSB_ERROR_NO_MEM", "Out of memory"},
        [-USB_ERROR_UNSUPPORTED] = {"LIBUSB_ERROR_NOT_SUPPORTED", "Not supported by icelcd-sim"},
    };
    const bool is_known = code <= 0 && code >= USB_ERROR_UNSUPPORTED && texts[-code][0];

    return is_known ? texts[-code][in_words] : "LIBUSB_ERROR_OTHER";
}

const char *libusb_error_name(int errcode)
{
    return error_text(errcode, false);
}

const char *libusb_strerror(int errcode)
{
    return error_text(errcode, true);
}
