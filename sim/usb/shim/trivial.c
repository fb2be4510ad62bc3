/*
 * Calls of both libusb versions that programs link against, and whose answer here is always the
 * same. Their arguments are ignored, so the real prototypes are not needed.
 */
#include "sim/usb/descriptors.h"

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
ALWAYS(0, libusb_kernel_driver_active)
ALWAYS(0, libusb_attach_kernel_driver)
ALWAYS(0, libusb_clear_halt)
ALWAYS(0, libusb_reset_device)
ALWAYS(0, usb_set_configuration)
ALWAYS(0, usb_set_altinterface)
ALWAYS(0, usb_detach_kernel_driver_np)
ALWAYS(-1, usb_get_driver_np)

/* It is a high-speed device with no hub above it, and there is no log. */
ALWAYS(3, libusb_get_device_speed)
ALWAYS(FT2232H_PACKET_BYTES, libusb_get_max_packet_size)
ALWAYS(FT2232H_PACKET_BYTES, libusb_get_max_iso_packet_size)
ALWAYS(USB_ERROR_STALL, libusb_get_bos_descriptor)
ALWAYS(0, libusb_free_bos_descriptor)
ALWAYS(0, libusb_get_parent)
ALWAYS(0, libusb_set_debug)
ALWAYS(0, libusb_set_option)
ALWAYS(0, libusb_set_log_cb)
ALWAYS(0, libusb_setlocale)
ALWAYS(0, usb_set_debug)

/* There are no interrupt endpoints, no asynchronous transfers and no hot-plug events. */
ALWAYS(0, libusb_has_capability)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_hotplug_register_callback)
ALWAYS(0, libusb_hotplug_deregister_callback)
ALWAYS(USB_ERROR_NOT_FOUND, libusb_interrupt_transfer)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_handle_events)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_handle_events_completed)
ALWAYS(-1, usb_interrupt_read)
ALWAYS(-1, usb_interrupt_write)
ALWAYS(0, libusb_alloc_transfer)
ALWAYS(0, libusb_free_transfer)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_submit_transfer)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_cancel_transfer)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_handle_events_timeout)
ALWAYS(USB_ERROR_UNSUPPORTED, libusb_handle_events_timeout_completed)
