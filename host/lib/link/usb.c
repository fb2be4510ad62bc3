#include "host/lib/link/usb.h"

#include "host/shared/clock.h"
#include "host/shared/descriptors.h"

#include <fcntl.h>
#include <ftdi.h>
#include <libusb.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Some stand-ins for libusb lack these, and then there is no waiting line. */
#pragma weak libusb_get_pollfds
#pragma weak libusb_free_pollfds

enum {
    PROGRAM_NAME_BYTES = 64,
    FTDI_VENDOR = 0x0403,
    FT2232_PRODUCT = 0x6010,
    LATENCY_MS = 16,
    DEADLINE_MS = 2000,
    FTDI_ABSENT = -3,
    FTDI_CANNOT_OPEN = -4,
    FTDI_CLAIMED = -5,
    FTDI_BAD_ID = -11,
};

struct candidate {
    struct libusb_device *usb_device;
    char id[USB_TEXT_BYTES], product[USB_TEXT_BYTES], serial[USB_TEXT_BYTES];
    struct icelcd_device device;
};

static void describe(struct ftdi_context *ftdi, struct libusb_device *usb_device, unsigned position,
                     struct candidate *found)
{
    /* One string at a time, since a chip with no serial number fails the whole call. */
    const int result =
        ftdi_usb_get_strings(ftdi, usb_device, NULL, 0, found->product, USB_TEXT_BYTES, NULL, 0);

    if (result < 0)
        found->product[0] = '\0';
    if (ftdi_usb_get_strings(ftdi, usb_device, NULL, 0, NULL, 0, found->serial, USB_TEXT_BYTES) < 0)
        found->serial[0] = '\0';
    make_printable(found->product);
    make_printable(found->serial);
    if (found->serial[0])
        memcpy(found->id, found->serial, sizeof found->id);
    else
        snprintf(found->id, sizeof found->id, "i:0x%04x:0x%04x:%u", FTDI_VENDOR, FT2232_PRODUCT,
                 position);
    found->usb_device = usb_device;
    found->device = (struct icelcd_device){
        .id = found->id,
        .product = found->product,
        .serial = found->serial,
        .is_icebreaker = strncmp(found->product, "iCEBreaker", strlen("iCEBreaker")) == 0,
        .is_accessible = result != FTDI_CANNOT_OPEN,
        .usb_bus = libusb_get_bus_number(usb_device),
        .usb_address = libusb_get_device_address(usb_device),
    };
}

static enum icelcd_status find_all(struct ftdi_context **ftdi, struct ftdi_device_list **list,
                                   struct failure *failure)
{
    *list = NULL;
    if (!*ftdi)
        *ftdi = ftdi_new();
    if (!*ftdi || ftdi_usb_find_all(*ftdi, list, FTDI_VENDOR, FT2232_PRODUCT) < 0)
        return failed(failure, ICELCD_ERR_NO_BOARD,
                      "no board found, because this system gives no access to USB; "
                      "'icelcd-sim -- COMMAND' provides a virtual one");
    return ICELCD_OK;
}

enum icelcd_status usb_list(void (*found)(const struct icelcd_device *, void *), void *context,
                            struct failure *failure)
{
    struct ftdi_context *ftdi = NULL;
    struct ftdi_device_list *list = NULL;
    const enum icelcd_status status = find_all(&ftdi, &list, failure);
    unsigned position = 0;

    for (const struct ftdi_device_list *entry = list; entry; entry = entry->next) {
        struct candidate candidate;

        describe(ftdi, entry->dev, position++, &candidate);
        found(&candidate.device, context);
    }
    ftdi_list_free(&list);
    if (ftdi)
        ftdi_free(ftdi);
    return status;
}

/* The start of its command line, without the program's folder. Empty if that is hidden. */
static const char *name_process(pid_t pid, char line[PROGRAM_NAME_BYTES])
{
    char path[sizeof "/proc/-2147483648/cmdline"], words[PATH_MAX] = "";

    snprintf(path, sizeof path, "/proc/%d/cmdline", (int)pid);

    const int file = open(path, O_RDONLY | O_CLOEXEC);

    if (file >= 0 && read(file, words, sizeof words - 2) < 0)
        words[0] = '\0';
    if (file >= 0)
        close(file);

    /* The first argument names a script or a subcommand. Later ones may be private text. */
    const char *argument = words + strlen(words) + 1;

    snprintf(line, PROGRAM_NAME_BYTES, "%.30s%s%.30s", basename(words), *argument ? " " : "",
             basename(argument));
    return line;
}

static enum icelcd_status explain_use(const struct usb *usb)
{
    static const char *const cure = "stop that one, or wait longer with --wait-ms";
    const pid_t holder = waiting_line_holder(&usb->line);
    char name[PROGRAM_NAME_BYTES];

    if (!holder)
        return failed(usb->failure, ICELCD_ERR_IN_USE, "the board is in use by another program; %s",
                      cure);
    return failed(usb->failure, ICELCD_ERR_IN_USE,
                  "the board is in use by another program, '%s' with process ID %d; %s",
                  name_process(holder, name), (int)holder, cure);
}

static enum icelcd_status explain_opening(const struct usb *usb, int result, const char *id)
{
    switch (result) {
    case 0:
        return ICELCD_OK;
    case FTDI_CANNOT_OPEN:
        return failed(usb->failure, ICELCD_ERR_PERMISSION,
                      "no permission to open the board; install the udev rule 60-icelcd.rules "
                      "in /etc/udev/rules.d, then unplug the board and plug it in again");
    case FTDI_CLAIMED:
        return explain_use(usb);
    case FTDI_ABSENT:
    case FTDI_BAD_ID:
        if (*id)
            return failed(usb->failure, ICELCD_ERR_NO_BOARD,
                          "no board has the ID '%s'; 'icelcd list' shows those that are there", id);
        return failed(usb->failure, ICELCD_ERR_NO_BOARD,
                      "no board found; plug in an iCEBreaker with a data cable, "
                      "or use a virtual one: icelcd-sim -- COMMAND");
    default:
        return failed(usb->failure, ICELCD_ERR_UNPLUGGED,
                      "cannot set up the board's USB chip (%s); unplug it and plug it in again",
                      ftdi_get_error_string(usb->ftdi));
    }
}

/* A descriptor of our own for the file that libusb opens, on which it waits for POLLOUT; or -1. */
static int open_node(const struct usb *usb, struct libusb_device *usb_device)
{
    struct libusb_device_handle *handle = NULL;
    int node_fd = -1;

    if (!libusb_get_pollfds || libusb_open(usb_device, &handle) != 0)
        return -1;

    const struct libusb_pollfd **watched = libusb_get_pollfds(usb->ftdi->usb_ctx);

    for (size_t at = 0; watched && watched[at] && node_fd < 0; at++) {
        char path[sizeof "/proc/self/fd/-2147483648"];

        snprintf(path, sizeof path, "/proc/self/fd/%d", watched[at]->fd);
        if (watched[at]->events & POLLOUT)
            node_fd = open(path, O_RDWR | O_CLOEXEC);
    }
    libusb_free_pollfds(watched);
    libusb_close(handle);
    return node_fd;
}

/* A board that is plugged in again has a new address and node, and so a new line. */
static enum icelcd_status open_in_turn(struct usb *usb, struct libusb_device *usb_device,
                                       const char *id)
{
    const uint8_t address = libusb_get_device_address(usb_device);

    if (address != usb->address)
        waiting_line_join(&usb->line, open_node(usb, usb_device));
    usb->address = address;
    if (!waiting_line_may_try(&usb->line))
        return explain_use(usb);
    return explain_opening(usb, ftdi_usb_open_dev(usb->ftdi, usb_device), id);
}

/* libftdi's d:BUS/ADDRESS and s:VENDOR:PRODUCT:SERIAL are matched here to find the board's line. */
static bool has_id(const struct icelcd_device *device, const char *id)
{
    char by_serial[2 * USB_TEXT_BYTES];
    char *rest = NULL;

    if (strncmp(id, "d:", 2) == 0)
        return strtoul(id + 2, &rest, 10) == device->usb_bus && *rest == '/' &&
               strtoul(rest + 1, &rest, 10) == device->usb_address && !*rest;
    snprintf(by_serial, sizeof by_serial, "s:0x%04x:0x%04x:%s", FTDI_VENDOR, FT2232_PRODUCT,
             device->serial);
    return strcmp(id, device->id) == 0 || strcmp(id, by_serial) == 0;
}

/* Many other boards have the same USB ID, so one of another name is opened only on request. */
static enum icelcd_status open_match(struct usb *usb, const struct ftdi_device_list *list,
                                     const char *id)
{
    struct libusb_device *chosen = NULL;
    unsigned seen = 0, matches = 0, locked = 0;

    for (; list; list = list->next) {
        struct candidate candidate;

        describe(usb->ftdi, list->dev, seen++, &candidate);
        locked += !candidate.device.is_accessible;
        if (*id ? has_id(&candidate.device, id) : candidate.device.is_icebreaker) {
            matches++;
            chosen = candidate.usb_device;
            snprintf(usb->id, sizeof usb->id, "%s", *id ? id : candidate.id);
        }
    }
    if (matches == 1)
        return open_in_turn(usb, chosen, id);
    if (matches > 1)
        return failed(usb->failure, ICELCD_ERR_NO_BOARD,
                      "%u boards match; choose one with --device ID, from 'icelcd list'", matches);
    if (*id && id[1] == ':') {
        snprintf(usb->id, sizeof usb->id, "%s", id);
        return explain_opening(usb, ftdi_usb_open_string(usb->ftdi, id), id);
    }
    if (seen && !locked && !*id)
        return failed(usb->failure, ICELCD_ERR_NO_BOARD,
                      "found an FT2232H, but none named iCEBreaker, and left it alone; "
                      "if it is one, give its ID from 'icelcd list' to --device");
    return explain_opening(usb, locked ? FTDI_CANNOT_OPEN : FTDI_ABSENT, id);
}

/* In the order of FTDI's AN_135. A program that was killed may have left any state behind. */
static enum icelcd_status enter_mpsse(struct usb *usb)
{
    struct ftdi_context *ftdi = usb->ftdi;

    if (ftdi->type != TYPE_2232H)
        return failed(usb->failure, ICELCD_ERR_NO_BOARD,
                      "that device is not an FT2232H, so it is no iCEBreaker; see 'icelcd list'");
    ftdi->usb_read_timeout = ftdi->usb_write_timeout = DEADLINE_MS;

    const bool is_ready =
        ftdi_usb_reset(ftdi) == 0 && ftdi_set_event_char(ftdi, 0, 0) == 0 &&
        ftdi_set_error_char(ftdi, 0, 0) == 0 && ftdi_set_latency_timer(ftdi, LATENCY_MS) == 0 &&
        ftdi_setflowctrl(ftdi, SIO_RTS_CTS_HS) == 0 &&
        ftdi_set_bitmode(ftdi, 0, BITMODE_RESET) == 0 &&
        ftdi_set_bitmode(ftdi, 0, BITMODE_MPSSE) == 0 && ftdi_tcioflush(ftdi) == 0;

    return explain_opening(usb, is_ready ? 0 : -1, "");
}

static enum icelcd_status claim(struct usb *usb, const char *id)
{
    struct ftdi_device_list *list = NULL;
    enum icelcd_status status = find_all(&usb->ftdi, &list, usb->failure);

    if (!status) {
        ftdi_set_interface(usb->ftdi, INTERFACE_A);
        status = open_match(usb, list, id);
    }
    ftdi_list_free(&list);
    return status;
}

/* Keeps its ticket, so that those behind still hold back. */
static enum icelcd_status wait_and_claim(struct usb *usb, const char *id,
                                         const struct wait_rule *wait_rule, struct failure *failure)
{
    const struct failure before = *failure;
    const unsigned filled_descriptors = descriptors_fill_closed();
    enum icelcd_status status = ICELCD_OK;

    *usb = (struct usb){.user = getpid(), .failure = failure};
    waiting_line_init(&usb->line, wait_rule);
    do
        status = claim(usb, id);
    while (status == ICELCD_ERR_IN_USE && waiting_line_await_try(&usb->line));
    descriptors_close_again(filled_descriptors);
    if (status == ICELCD_ERR_IN_USE)
        return explain_use(usb);
    if (!status)
        *failure = before;
    return status;
}

enum icelcd_status usb_open(struct usb *usb, const char *id, const struct wait_rule *wait_rule,
                            struct failure *failure)
{
    enum icelcd_status status = wait_and_claim(usb, id, wait_rule, failure);

    if (!status) {
        waiting_line_hold(&usb->line);
        status = enter_mpsse(usb);
    }
    if (status)
        usb_close(usb);
    return status;
}

enum icelcd_status usb_lend(const char *id, const struct wait_rule *wait_rule,
                            void (*use)(const struct icelcd_device *, void *), void *context,
                            struct failure *failure)
{
    struct usb usb;
    struct candidate lent;
    enum icelcd_status status = wait_and_claim(&usb, id, wait_rule, failure);

    if (!status)
        status = enter_mpsse(&usb);
    if (!status) {
        struct libusb_device *usb_device = libusb_ref_device(libusb_get_device(usb.ftdi->usb_dev));

        ftdi_usb_close(usb.ftdi);
        describe(usb.ftdi, usb_device, 0, &lent);
        libusb_unref_device(usb_device);
        lent.device.id = usb.id;
        waiting_line_hold(&usb.line);
        use(&lent.device, context);
    }
    usb_close(&usb);
    return status;
}

/*
 * MPSSE mode stays on: as a UART the chip would drive the flash's lines. A child of fork() shares
 * its parent's claim and libusb's descriptors, so it must abandon them rather than close them.
 */
void usb_close(struct usb *usb)
{
    if (usb->ftdi && usb->user == getpid()) {
        ftdi_usb_close(usb->ftdi);
        ftdi_free(usb->ftdi);
    }
    if (usb->ftdi)
        waiting_line_leave(&usb->line);
    usb->ftdi = NULL;
}

static enum icelcd_status lost(const struct usb *usb)
{
    return failed(usb->failure, ICELCD_ERR_UNPLUGGED,
                  "the board was unplugged, or USB failed; check the cable");
}

enum icelcd_status usb_write(struct usb *usb, const uint8_t *bytes, size_t count)
{
    usb->user = getpid();
    return ftdi_write_data(usb->ftdi, bytes, (int)count) == (int)count ? ICELCD_OK : lost(usb);
}

enum icelcd_status usb_read(struct usb *usb, uint8_t *bytes, size_t count)
{
    const uint64_t started_ms = clock_now_ms();
    unsigned empty_reads = 0;

    while (count) {
        const int got = ftdi_read_data(usb->ftdi, bytes, (int)count);

        if (got < 0)
            return lost(usb);
        bytes += got;
        count -= (size_t)got;
        /* An empty read lasts one latency period. Counting them too forgives a suspended PC. */
        if (got == 0 && ++empty_reads > DEADLINE_MS / LATENCY_MS &&
            clock_now_ms() - started_ms > DEADLINE_MS)
            return failed(usb->failure, ICELCD_ERR_TIMEOUT,
                          "the board's USB chip stopped answering; unplug it and plug it in again");
    }
    return ICELCD_OK;
}
