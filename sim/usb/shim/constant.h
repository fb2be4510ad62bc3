/*
 * Defines a call of libusb whose answer here is always the same. Its arguments are ignored, so the
 * real prototype is not needed.
 */
#ifndef ICELCD_SIM_USB_CONSTANT_H
#define ICELCD_SIM_USB_CONSTANT_H

#include "sim/usb/call.h"

#define ALWAYS(result, name)                                                                       \
    __attribute__((visibility("default"))) intptr_t name(void);                                    \
    intptr_t name(void)                                                                            \
    {                                                                                              \
        return result;                                                                             \
    }

#define UNLESS_DEFINED(result, name) __attribute__((weak)) ALWAYS(result, name)

#endif
