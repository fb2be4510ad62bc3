#include "host/lib/link/mpsse.h"

#include <string.h>

enum {
    WRITE_BYTES = 0x11,
    READ_BYTES = 0x20,
    SET_PINS = 0x80,
    READ_PINS = 0x81,
    SET_HIGH_PINS = 0x82,
    LOOPBACK_OFF = 0x85,
    SET_DIVISOR = 0x86,
    SEND_NOW = 0x87,
    DIVIDE_BY_5_OFF = 0x8A,
    THREE_PHASE_OFF = 0x8D,
    IDLE_BITS = 0x8E,
    IDLE_BYTES = 0x8F,
    ADAPTIVE_CLOCK_OFF = 0x97,
    NO_SUCH_OPCODE = 0xAB,
    BAD_OPCODE_REPLY = 0xFA,
};

/* ADBUS4, the flash's chip select, and ADBUS7, CRESET, are never outputs. */
enum { PIN_SCK = 0x01, PIN_MOSI = 0x02, PIN_CS = 0x08, PIN_CDONE = 0x40 };
enum { SPI_OUTPUTS = PIN_SCK | PIN_MOSI | PIN_CS };

enum {
    DIVISOR_FOR_2_MHZ = 14,
    CONFIGURATION_DEADLINE_US = 300000, /* twice the longest in the FPGA's data sheet */
    CONFIGURATION_POLL_US = 10000,
    MAX_STALE_BYTES = 4096,
};

/* Two idle clocks, so that the FPGA's 12 MHz sampler cannot miss CS being high. */
#define DESELECTED SET_PINS, PIN_CS, SPI_OUTPUTS, IDLE_BITS, 1
#define SELECTED SET_PINS, 0, SPI_OUTPUTS
#define RELEASED SET_PINS, PIN_CS, 0

static uint8_t *put(uint8_t *at, const uint8_t *bytes, size_t count)
{
    memcpy(at, bytes, count);
    return at + count;
}

static uint8_t *put_counted(uint8_t *at, uint8_t opcode, size_t count)
{
    const uint8_t command[] = {opcode, (uint8_t)(count - 1), (uint8_t)((count - 1) >> 8)};

    return put(at, command, sizeof command);
}

enum icelcd_status mpsse_report_reset(const struct usb *usb)
{
    return failed(usb->failure, ICELCD_ERR_RESET,
                  "the FPGA was reset and lost its picture; open the board again");
}

/* Every batch ends by reading the pins, which proves that it ran and shows CDONE. */
static enum icelcd_status finish(struct usb *usb, uint8_t *batch, uint8_t *end, uint8_t *in,
                                 size_t in_bytes)
{
    uint8_t reply[MPSSE_MAX_TRANSFER_BYTES + 1];

    *end++ = READ_PINS;
    *end++ = SEND_NOW;

    enum icelcd_status status = usb_write(usb, batch, (size_t)(end - batch));

    if (!status)
        status = usb_read(usb, reply, in_bytes + 1);
    if (status)
        return status;
    if (!(reply[in_bytes] & PIN_CDONE))
        return mpsse_report_reset(usb);
    if (in)
        memcpy(in, reply, in_bytes);
    return ICELCD_OK;
}

enum icelcd_status mpsse_idle(struct usb *usb, uint32_t idle_us)
{
    uint8_t batch[8];

    return finish(usb, batch, put_counted(batch, IDLE_BYTES, idle_us / MPSSE_BYTE_US + 1), NULL, 0);
}

enum icelcd_status mpsse_transfer(struct usb *usb, const uint8_t *out, size_t out_bytes,
                                  uint8_t *in, size_t in_bytes)
{
    /* SCK idles high through its pull-up, so it goes low before CS does. Repeats pad the timing. */
    static const uint8_t opening[] = {DESELECTED, SELECTED, SELECTED, SELECTED};
    static const uint8_t closing[] = {SELECTED, SELECTED, DESELECTED, RELEASED};
    uint8_t batch[sizeof opening + MPSSE_MAX_TRANSFER_BYTES + sizeof closing + 8];
    uint8_t *end = put(batch, opening, sizeof opening);

    end = put(put_counted(end, WRITE_BYTES, out_bytes), out, out_bytes);
    end = put(put_counted(end, READ_BYTES, in_bytes), closing, sizeof closing);
    return finish(usb, batch, end, in, in_bytes);
}

/* The echo of a bad opcode marks where fresh replies begin. */
static enum icelcd_status synchronise(struct usb *usb)
{
    static const uint8_t batch[] = {NO_SUCH_OPCODE, SEND_NOW};
    enum icelcd_status status = usb_write(usb, batch, sizeof batch);
    uint8_t byte = 0;

    for (unsigned count = 0; !status && count < MAX_STALE_BYTES; count++) {
        const uint8_t previous = byte;

        status = usb_read(usb, &byte, 1);
        if (!status && previous == BAD_OPCODE_REPLY && byte == NO_SUCH_OPCODE)
            return ICELCD_OK;
    }
    return status ? status
                  : failed(usb->failure, ICELCD_ERR_LINK,
                           "the board's USB chip sends nonsense; unplug it and plug it in again");
}

enum icelcd_status mpsse_start(struct usb *usb)
{
    /* clang-format off */
    static const uint8_t setup[] = {
        RELEASED, SET_HIGH_PINS, 0, 0,
        DIVIDE_BY_5_OFF, ADAPTIVE_CLOCK_OFF, THREE_PHASE_OFF, LOOPBACK_OFF,
        SET_DIVISOR, DIVISOR_FOR_2_MHZ, 0,
    };
    /* clang-format on */
    enum icelcd_status status = synchronise(usb);

    if (!status)
        status = usb_write(usb, setup, sizeof setup);
    if (!status)
        status = mpsse_idle(usb, 0);
    for (uint32_t waited_us = 0; status == ICELCD_ERR_RESET; waited_us += CONFIGURATION_POLL_US) {
        if (waited_us >= CONFIGURATION_DEADLINE_US)
            return failed(usb->failure, ICELCD_ERR_NOT_CONFIGURED,
                          "the FPGA is not configured; unplug the board and plug it in again, "
                          "and if that does not help, write the design with 'icelcd flash'");
        status = mpsse_idle(usb, CONFIGURATION_POLL_US);
    }
    /* The design comes out of reset some 30 us after CDONE rises. */
    return status ? status : mpsse_idle(usb, 100);
}
