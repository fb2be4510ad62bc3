/*
 * SPI to the FPGA through the MPSSE. The lines are shared with the configuration flash, so they are
 * driven only during a transfer, and only while the FPGA was last seen configured.
 */
#ifndef ICELCD_MPSSE_H
#define ICELCD_MPSSE_H

#include "host/lib/link/usb.h"

enum { MPSSE_MAX_TRANSFER_BYTES = 512, MPSSE_BYTE_US = 4 };

/* Set the chip up, and wait for the FPGA if it is still loading its design. */
enum icelcd_status mpsse_start(struct usb *usb);

/* Select the design, write, then read: one USB round trip. */
enum icelcd_status mpsse_transfer(struct usb *usb, const uint8_t *out, size_t out_bytes,
                                  uint8_t *in, size_t in_bytes);

/* Let up to 250 ms pass on the board, blocked in USB. */
enum icelcd_status mpsse_idle(struct usb *usb, uint32_t idle_us);

enum icelcd_status mpsse_report_reset(const struct usb *usb);

#endif
