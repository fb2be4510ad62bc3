/*
 * Calls of both libusb versions whose answer here is always the same, and is not the refusal that
 * scripts/shim_refusals.sh gives to all the rest.
 */
#include "sim/usb/descriptors.h"
#include "sim/usb/shim/constant.h"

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

/* It is a high-speed device, and the options for logging and language do nothing. */
ALWAYS(3, libusb_get_device_speed)
ALWAYS(FT2232H_PACKET_BYTES, libusb_get_max_packet_size)
ALWAYS(FT2232H_PACKET_BYTES, libusb_get_max_iso_packet_size)
ALWAYS(FT2232H_PACKET_BYTES, libusb_get_max_alt_packet_size)
ALWAYS(USB_ERROR_STALL, libusb_get_bos_descriptor)
ALWAYS(0, libusb_set_option)
ALWAYS(0, libusb_setlocale)

/* There are no interrupt endpoints and no hot-plug events. */
ALWAYS(0, libusb_has_capability)
ALWAYS(USB_ERROR_NOT_FOUND, libusb_interrupt_transfer)
