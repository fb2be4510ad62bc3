#include "sim/usb/descriptors.h"

#include <endian.h>
#include <linux/usb/ch9.h>
#include <string.h>

static int32_t reply(struct usb_call *call, const void *bytes, size_t count)
{
    const size_t sent = count < call->data_bytes ? count : call->data_bytes;

    memcpy(call->data, bytes, sent);
    return (int32_t)sent;
}

static int32_t reply_with_configuration(struct usb_call *call)
{
    uint8_t bytes[UINT8_MAX];
    uint8_t *end = mempcpy(
        bytes,
        &(struct usb_config_descriptor){CONFIG_DESCRIPTOR(htole16), .bMaxPower = FT2232H_POWER_2MA},
        USB_DT_CONFIG_SIZE);

    for (unsigned channel = 0; channel < FT2232H_CHANNELS; channel++) {
        const uint8_t addresses[] = {(uint8_t)(0x81 + 2 * channel), (uint8_t)(0x02 + 2 * channel)};

        end =
            mempcpy(end, &(struct usb_interface_descriptor){INTERFACE_DESCRIPTOR((uint8_t)channel)},
                    USB_DT_INTERFACE_SIZE);
        for (size_t at = 0; at < sizeof addresses; at++)
            end = mempcpy(
                end, &(struct usb_endpoint_descriptor){ENDPOINT_DESCRIPTOR(addresses[at], htole16)},
                USB_DT_ENDPOINT_SIZE);
    }
    return reply(call, bytes, (size_t)(end - bytes));
}

static int32_t reply_with_string(const struct usb_identity *identity, struct usb_call *call)
{
    static const uint8_t only_english[] = {4, USB_DT_STRING, 0x09, 0x04};
    const char *text = descriptors_string(identity, (uint8_t)call->value);
    uint8_t bytes[2 + 2 * USB_STRING_BYTES] = {2, USB_DT_STRING};

    if ((uint8_t)call->value == STRING_LANGUAGES)
        return reply(call, only_english, sizeof only_english);
    if (!text)
        return USB_ERROR_STALL;
    for (; *text; bytes[0] += 2)
        bytes[bytes[0]] = (uint8_t)*text++;
    return reply(call, bytes, bytes[0]);
}

static int32_t reply_with_descriptor(const struct usb_identity *identity, struct usb_call *call)
{
    const struct usb_device_descriptor device = {DEVICE_DESCRIPTOR(identity, htole16)};
    const struct usb_qualifier_descriptor qualifier = {.bLength = sizeof qualifier,
                                                       .bDescriptorType = USB_DT_DEVICE_QUALIFIER,
                                                       .bcdUSB = device.bcdUSB,
                                                       .bMaxPacketSize0 = device.bMaxPacketSize0,
                                                       .bNumConfigurations = 1};

    switch (call->value >> 8) {
    case USB_DT_DEVICE:
        return reply(call, &device, sizeof device);
    case USB_DT_DEVICE_QUALIFIER:
        return reply(call, &qualifier, sizeof qualifier);
    case USB_DT_CONFIG:
        return reply_with_configuration(call);
    case USB_DT_STRING:
        return reply_with_string(identity, call);
    default:
        return USB_ERROR_STALL;
    }
}

int32_t descriptors_answer(const struct usb_identity *identity, struct usb_call *call)
{
    if (!(call->target & USB_TO_HOST))
        return 0;
    switch (call->request) {
    case USB_REQ_GET_DESCRIPTOR:
        return reply_with_descriptor(identity, call);
    case USB_REQ_GET_STATUS:
        return reply(call, (uint8_t[]){0, 0}, 2);
    case USB_REQ_GET_CONFIGURATION:
        return reply(call, (uint8_t[]){1}, 1);
    case USB_REQ_GET_INTERFACE:
        return reply(call, (uint8_t[]){0}, 1);
    default:
        return USB_ERROR_STALL;
    }
}
