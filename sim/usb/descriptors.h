/*
 * An FT2232H's descriptors, as initialisers. Both versions of libusb and the kernel's wire formats
 * give the members the same names. `word` converts one of 16 bits, and may be left empty. The power
 * figures come from a board's EEPROM, and those here are usual ones.
 */
#ifndef ICELCD_SIM_USB_DESCRIPTORS_H
#define ICELCD_SIM_USB_DESCRIPTORS_H

#include "sim/usb/call.h"

#include <stddef.h>

enum { FTDI_VENDOR = 0x0403, FT2232_PRODUCT = 0x6010, FT2232H_RELEASE = 0x0700 };
enum { STRING_LANGUAGES, STRING_MANUFACTURER, STRING_PRODUCT, STRING_SERIAL };
enum { FT2232H_CHANNELS = 2, FT2232H_PACKET_BYTES = 512, FT2232H_POWER_2MA = 250 };

#define DEVICE_DESCRIPTOR(identity, word)                                                          \
    .bLength = 18, .bDescriptorType = 1, .bcdUSB = word(0x0200), .bMaxPacketSize0 = 64,            \
    .idVendor = word(FTDI_VENDOR), .idProduct = word(FT2232_PRODUCT),                              \
    .bcdDevice = word(FT2232H_RELEASE), .iManufacturer = STRING_MANUFACTURER,                      \
    .iProduct = STRING_PRODUCT, .iSerialNumber = (identity)->serial[0] ? STRING_SERIAL : 0,        \
    .bNumConfigurations = 1

#define CONFIG_DESCRIPTOR(word)                                                                    \
    .bLength = 9, .bDescriptorType = 2, .wTotalLength = word(55),                                  \
    .bNumInterfaces = FT2232H_CHANNELS, .bConfigurationValue = 1, .bmAttributes = 0x80

#define INTERFACE_DESCRIPTOR(channel)                                                              \
    .bLength = 9, .bDescriptorType = 4, .bInterfaceNumber = (channel), .bNumEndpoints = 2,         \
    .bInterfaceClass = 0xFF, .bInterfaceSubClass = 0xFF, .bInterfaceProtocol = 0xFF,               \
    .iInterface = STRING_PRODUCT

/* Channel A has 0x81 and 0x02, and channel B has 0x83 and 0x04. All are bulk. */
#define ENDPOINT_DESCRIPTOR(address, word)                                                         \
    .bLength = 7, .bDescriptorType = 5, .bEndpointAddress = (address), .bmAttributes = 2,          \
    .wMaxPacketSize = word(FT2232H_PACKET_BYTES)

/* NULL if there is no such text. */
static inline const char *descriptors_string(const struct usb_identity *identity, unsigned index)
{
    const char *texts[] = {"", identity->manufacturer, identity->product, identity->serial};

    return index <= STRING_SERIAL && *texts[index] ? texts[index] : NULL;
}

/* Answer one of the requests that every USB device takes. Returns the call's result. */
int32_t descriptors_answer(const struct usb_identity *identity, struct usb_call *call);

#endif
