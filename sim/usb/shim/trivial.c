/*
 * Calls of both libusb versions that programs link against, and whose answer here is always the
 * same. Their arguments are ignored, so the real prototypes are not needed.
 */
#include "sim/usb/call.h"

#define ALWAYS(result, name)                                                                       \
    __attribute__((visibility("default"))) intptr_t name(void);                                    \
    intptr_t name(void)                                                                            \
    {                                                                                              \
        return result;                                                                             \
    }

/* There is one configuration, and no kernel driver. */
ALWAYS(0, libusb_set_configuration)
ALWAYS(0, libusb_set_interface_alt_setting)
ALWAYS(0, libusb_detach_kernel_driver)
ALWAYS(0, libusb_set_auto_detach_kernel_driver)
ALWAYS(0, libusb_get_port_numbers)
ALWAYS(0, libusb_reset_device)
ALWAYS(0, usb_set_configuration)
ALWAYS(0, usb_set_altinterface)
ALWAYS(0, usb_detach_kernel_driver_np)
ALWAYS(0, usb_set_debug)
ALWAYS(-1, usb_get_driver_np)

/* There are no interrupt endpoints and no asynchronous transfers. */
ALWAYS(-1, usb_interrupt_read)
ALWAYS(-1, usb_interrupt_write)
ALWAYS(0, libusb_alloc_transfer)
ALWAYS(0, libusb_free_transfer)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_submit_transfer)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_cancel_transfer)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_handle_events_timeout)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_handle_events_timeout_completed)
