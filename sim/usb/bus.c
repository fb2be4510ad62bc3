#include "sim/usb/bus.h"

#include "sim/usb/descriptors.h"

#include <stdio.h>

#define MICROFRAME_PS (125 * PS_PER_US)
/* Someone who looks for an absent board sleeps between looks, and virtual time must move on. */
#define FRUITLESS_SEARCH_PS (100 * PS_PER_MS)

enum { NOBODY = -1, NEIGHBOUR_ADDRESS = 1, ENDPOINT_OUT = 0x02, ENDPOINT_IN = 0x81 };
/* Two digits, so that a program that reads the address in another base misses the board. */
enum { FIRST_ADDRESS = 20 };
enum { STATUS_BYTES = 2, DEFAULT_LATENCY_MS = 16, LONGEST_TIMEOUT_MS = 5000 };
enum { SIO_RESET = 0x00, SIO_SET_LATENCY = 0x09, SIO_GET_LATENCY = 0x0A, SIO_SET_BIT_MODE = 0x0B };
enum { PURGE_COMMANDS = 1, PURGE_REPLIES = 2, BIT_MODE_MPSSE = 2 };

static void plug_in(struct usb_bus *bus, struct board *board)
{
    ft2232h_init(&bus->chip, board);
    bus->power_ons = board->power_ons;
    bus->owners[0] = bus->owners[1] = NOBODY;
    bus->latency_ms = DEFAULT_LATENCY_MS;
}

void usb_bus_init(struct usb_bus *bus, struct board *board)
{
    *bus = (struct usb_bus){.product = "iCEBreaker V1.0e"};
    plug_in(bus, board);
}

/* 0 while the board is not there. */
static uint8_t board_address(struct usb_bus *bus)
{
    struct board *board = bus->chip.board;

    if (bus->power_ons != board->power_ons)
        plug_in(bus, board);
    return board->is_powered && !bus->is_absent ? (uint8_t)(FIRST_ADDRESS + board->power_ons % 100)
                                                : 0;
}

static bool step(struct usb_bus *bus, uint64_t until_ps)
{
    return board_address(bus) && ft2232h_step(&bus->chip, until_ps);
}

void usb_bus_run_until(struct usb_bus *bus, uint64_t until_ps)
{
    struct board *board = bus->chip.board;

    while (board->now_ps < until_ps && step(bus, until_ps))
        continue;
    board_run_until(board, until_ps);
}

/* The extra nanoseconds vary the phase of SCK against the FPGA's clock. */
static void await_microframe(struct usb_bus *bus)
{
    struct board *board = bus->chip.board;

    usb_bus_run_until(bus, (board->now_ps / MICROFRAME_PS + 1) * MICROFRAME_PS +
                               board_random(board) % 84 * PS_PER_NS);
}

static struct usb_identity identity_at(const struct usb_bus *bus, uint8_t address)
{
    const bool is_board = address != NEIGHBOUR_ADDRESS;
    struct usb_identity identity = {.address = address};

    snprintf(identity.manufacturer, USB_STRING_BYTES, "%s", is_board ? "1BitSquared" : "FTDI");
    snprintf(identity.product, USB_STRING_BYTES, "%s",
             is_board ? bus->product : bus->neighbour_product);
    snprintf(identity.serial, USB_STRING_BYTES, "%s", is_board ? "virtual" : "");
    return identity;
}

static void put_identity(const struct usb_bus *bus, struct usb_call *call, uint8_t address)
{
    ((struct usb_identity *)call->data)[call->result++] = identity_at(bus, address);
    call->data_bytes += (uint32_t)sizeof(struct usb_identity);
}

/* These touch no pin, so they take no board time and may go to anyone's chip. */
static bool is_standard_request(const struct usb_call *call)
{
    return call->verb == USB_CONTROL && !(call->target & USB_REQUEST_KIND);
}

static int32_t answer_standard_request(const struct usb_bus *bus, struct usb_call *call)
{
    const struct usb_identity identity = identity_at(bus, (uint8_t)call->address);

    return descriptors_answer(&identity, call);
}

static void enumerate(struct usb_bus *bus, struct usb_call *call)
{
    if (!board_address(bus))
        usb_bus_run_until(bus, bus->chip.board->now_ps + FRUITLESS_SEARCH_PS);
    call->data_bytes = 0;
    if (bus->neighbour_product)
        put_identity(bus, call, NEIGHBOUR_ADDRESS);
    if (board_address(bus))
        put_identity(bus, call, board_address(bus));
}

static int32_t claim(struct usb_bus *bus, int link, const struct usb_call *call)
{
    if (call->target > 1)
        return USB_ERROR_NOT_FOUND;

    int *owner = &bus->owners[call->target];

    if (*owner != NOBODY && *owner != link)
        return USB_ERROR_BUSY;
    *owner = call->verb == USB_CLAIM ? link : NOBODY;
    return 0;
}

static int32_t control(struct usb_bus *bus, struct usb_call *call)
{
    struct ft2232h *chip = &bus->chip;

    /* Programs sleep before they reset the chip, and virtual time does not see that. */
    while (step(bus, PS_NEVER))
        continue;
    await_microframe(bus);
    if (call->target & USB_TO_HOST) {
        for (uint32_t at = 0; at < call->data_bytes; at++)
            call->data[at] = call->request == SIO_GET_LATENCY ? bus->latency_ms : 0xFF;
        return (int32_t)call->data_bytes;
    }
    if ((call->index & 0xFF) > 1)
        return 0; /* for channel B, which is wired to nothing here */
    if (call->request == SIO_RESET && call->value != PURGE_REPLIES)
        chip->commands.count = 0;
    if (call->request == SIO_RESET && call->value != PURGE_COMMANDS) {
        chip->replies.count = 0;
        chip->must_flush = false;
    }
    if (call->request == SIO_SET_LATENCY && (uint8_t)call->value)
        bus->latency_ms = (uint8_t)call->value;
    if (call->request == SIO_SET_BIT_MODE)
        ft2232h_set_mode(chip, call->value >> 8 == BIT_MODE_MPSSE);
    return 0;
}

static int32_t write_bulk(struct usb_bus *bus, const struct usb_call *call)
{
    const uint32_t timeout_ms = call->timeout_ms && call->timeout_ms < LONGEST_TIMEOUT_MS
                                    ? call->timeout_ms
                                    : LONGEST_TIMEOUT_MS;

    bus->writes++;
    await_microframe(bus);
    for (uint32_t at = 0; at < call->data_bytes; at++) {
        while (bus->chip.commands.count == FT2232H_BUFFER_BYTES && step(bus, PS_NEVER))
            continue;
        if (bus->chip.commands.count == FT2232H_BUFFER_BYTES) {
            usb_bus_run_until(bus, bus->chip.board->now_ps + timeout_ms * PS_PER_MS);
            return USB_ERROR_TIMEOUT;
        }
        byte_queue_push(&bus->chip.commands, call->data[at]);
    }
    return (int32_t)call->data_bytes;
}

/* The chip answers when told to, when a packet is full, or when its latency timer runs out. */
static int32_t read_bulk(struct usb_bus *bus, struct usb_call *call)
{
    struct ft2232h *chip = &bus->chip;
    const uint64_t timer_ps = chip->board->now_ps + bus->latency_ms * PS_PER_MS;
    uint32_t length = 0;

    bus->reads++;
    while (!chip->must_flush && chip->replies.count < FT2232H_PACKET_BYTES - STATUS_BYTES &&
           chip->board->now_ps < timer_ps)
        if (!step(bus, timer_ps))
            board_run_until(chip->board, timer_ps);
    await_microframe(bus);
    while (length + STATUS_BYTES <= call->data_bytes) {
        call->data[length++] = 0x32;
        call->data[length++] = 0x60;
        while (chip->replies.count && length % FT2232H_PACKET_BYTES && length < call->data_bytes)
            call->data[length++] = byte_queue_pop(&chip->replies);
        if (!chip->replies.count)
            break;
    }
    chip->must_flush &= chip->replies.count > 0;
    return (int32_t)length;
}

static int32_t transfer(struct usb_bus *bus, int link, struct usb_call *call)
{
    if (call->verb == USB_CONTROL)
        return control(bus, call);
    if (call->verb != USB_BULK || bus->owners[0] != link)
        return USB_ERROR_IO;
    if (call->target == ENDPOINT_OUT)
        return write_bulk(bus, call);
    return call->target == ENDPOINT_IN ? read_bulk(bus, call) : USB_ERROR_NOT_FOUND;
}

static int32_t call_neighbour(struct usb_bus *bus, struct usb_call *call)
{
    struct board *board = bus->chip.board;

    if (call->verb == USB_OPEN)
        return 0;
    if (is_standard_request(call) && bus->neighbour_product)
        return answer_standard_request(bus, call);
    verdict_misconduct(&board->verdict, board->now_ps, "the host takes hold of another FT2232H");
    return USB_ERROR_IO;
}

void usb_bus_call(struct usb_bus *bus, int link, struct usb_call *call)
{
    call->result = 0;
    if (call->data_bytes > USB_MOST_DATA_BYTES)
        call->result = USB_ERROR_INVALID;
    else if (call->verb == USB_ENUMERATE)
        enumerate(bus, call);
    else if (bus->denies_access)
        call->result = USB_ERROR_ACCESS;
    else if (call->address == NEIGHBOUR_ADDRESS)
        call->result = call_neighbour(bus, call);
    else if (call->address != board_address(bus))
        call->result = USB_ERROR_NO_DEVICE;
    else if (call->verb == USB_CLAIM || call->verb == USB_RELEASE)
        call->result = claim(bus, link, call);
    else if (is_standard_request(call))
        call->result = answer_standard_request(bus, call);
    else if (call->verb != USB_OPEN) {
        const int32_t result = transfer(bus, link, call);

        call->result = call->address == board_address(bus) ? result : USB_ERROR_NO_DEVICE;
    }
}

void usb_bus_drop_link(struct usb_bus *bus, int link)
{
    for (size_t channel = 0; channel < 2; channel++)
        if (bus->owners[channel] == link)
            bus->owners[channel] = NOBODY;
}
