/* Any replies from the board, most with a right CRC. This file takes the place of SPI and USB. */
#include "host/lib/connection/loop.h"
#include "host/lib/link/mpsse.h"
#include "host/lib/link/packets.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

enum { CHANGED = 0xE0, DAMAGED = 0xFF, CALLS = 12 };

static const uint8_t *input, *input_end; /* NULL while every reply is right */

/* Enough of an engine to give back what it was sent, so the library finds its own records. */
static struct {
    uint8_t settings[ALL_SETTINGS_BYTES];
    uint8_t newest[2 * FRAME_BYTES];
    uint8_t loop[IDLE_SLOT + 1][2 * FRAME_BYTES];
    uint8_t memory[MEMORY_BYTES + UINT8_MAX];
    size_t slot;
    uint16_t capabilities;
    bool is_looping;
} engine;

static uint8_t next_byte(void)
{
    return input && input != input_end ? *input++ : 0;
}

enum icelcd_status usb_list(void (*found)(const struct icelcd_device *, void *), void *context,
                            struct failure *failure)
{
    (void)found, (void)context, (void)failure;
    return ICELCD_OK;
}

enum icelcd_status usb_lend(const char *id, const struct wait_rule *wait_rule,
                            void (*use)(const struct icelcd_device *, void *), void *context,
                            struct failure *failure)
{
    (void)id, (void)wait_rule;
    return usb_list(use, context, failure);
}

enum icelcd_status usb_open(struct usb *usb, const char *id, const struct wait_rule *wait_rule,
                            struct failure *failure)
{
    (void)id, (void)wait_rule;
    *usb = (struct usb){.failure = failure};
    return ICELCD_OK;
}

void usb_close(struct usb *usb)
{
    (void)usb;
}

enum icelcd_status mpsse_start(struct usb *usb)
{
    (void)usb;
    return ICELCD_OK;
}

enum icelcd_status mpsse_idle(struct usb *usb, uint32_t idle_us)
{
    (void)idle_us;
    return mpsse_start(usb);
}

enum icelcd_status mpsse_report_reset(const struct usb *usb)
{
    return failed(usb->failure, ICELCD_ERR_RESET, "reset");
}

static void store_frame(const uint8_t *request, uint8_t *frame)
{
    const size_t halves = request[0] & OP_PAIRED ? 2 : 1;
    const uint8_t *payload = request + 2;
    const size_t run_start = payload[SEND_RUN_START * halves];
    const size_t run_items = (size_t)request[1] - SEND_HEAD - FRAME_HEAD_BYTES;

    if (run_start + run_items > BODY_BYTES)
        abort();
    memcpy(frame, payload + SEND_HEAD * halves, FRAME_HEAD_BYTES * halves);
    memcpy(frame + (FRAME_HEAD_BYTES + run_start) * halves,
           payload + (SEND_HEAD + FRAME_HEAD_BYTES) * halves, run_items * halves);
}

static uint8_t *memory_at(const uint8_t *address)
{
    if (get_number(address, ADDRESS_BYTES) >= MEMORY_BYTES)
        abort();
    return engine.memory + get_number(address, ADDRESS_BYTES);
}

static void answer(const uint8_t *request, uint8_t *body, size_t body_bytes)
{
    switch (request[0] & ~OP_PAIRED) {
    case OP_IDENTIFY:
        put_number(body + IDENTITY_MAGIC, 4, PROTOCOL_MAGIC);
        put_number(body + IDENTITY_CAPABILITIES, 2, engine.capabilities);
        put_number(body + IDENTITY_CLOCK_HZ, 4, 12000000);
        break;
    case OP_ALL_SETTINGS:
        memcpy(engine.settings, request + 2, ALL_SETTINGS_BYTES);
        break;
    case OP_READ_ALL_SETTINGS:
        memcpy(body, engine.settings, body_bytes);
        break;
    case OP_WRITE_MEMORY:
        memcpy(memory_at(request + 2 + WRITE_ADDRESS), request + 2 + WRITE_DATA,
               (size_t)request[1] - WRITE_DATA);
        break;
    case OP_READ_MEMORY:
        memcpy(body, memory_at(request + 2 + READ_ADDRESS), body_bytes);
        break;
    case OP_FRAME:
    case OP_SCENE:
        store_frame(request, engine.newest);
        engine.is_looping = false;
        break;
    case OP_READ_SHOWN:
    case OP_READ_NEWEST:
        memcpy(body, engine.newest, body_bytes);
        break;
    case OP_SEEK:
        engine.slot = get_number(request + 2 + SLOT_NUMBER, 2);
        break;
    case OP_APPEND:
        store_frame(request, engine.loop[engine.slot]);
        engine.slot += engine.slot < IDLE_SLOT;
        break;
    case OP_READ_LOOP:
        memcpy(body, engine.loop[engine.slot], body_bytes);
        break;
    default:
        engine.is_looping |= request[0] == OP_PLAY;
    }
}

/* These have a length and a CRC of their own, which would keep every altered one out. */
static void seal_block(uint8_t *block, size_t most_bytes)
{
    const size_t count = get_number(block, BLOCK_LENGTH_BYTES);

    if (count > CRC_BYTES && count <= most_bytes)
        put_number(block + count - CRC_BYTES, CRC_BYTES, packet_crc(block, count - CRC_BYTES));
}

static void seal_label(uint8_t *frame)
{
    const size_t count = get_number(frame, 2);

    if (count <= BODY_BYTES)
        put_number(frame + 2, CRC_BYTES, packet_crc(frame + FRAME_HEAD_BYTES, count));
}

/* A count, then that many offsets and values, alter a plausible reply. */
enum icelcd_status mpsse_transfer(struct usb *usb, const uint8_t *out, size_t out_bytes,
                                  uint8_t *in, size_t in_bytes)
{
    const size_t crc_at = in_bytes - CRC_BYTES;

    if (out_bytes > MAX_REQUEST_BYTES || packet_crc(out, out_bytes - 1) != 0)
        abort();
    if (input && input == input_end)
        return failed(usb->failure, ICELCD_ERR_UNPLUGGED, "unplugged");
    memset(in, 0, in_bytes);
    answer(out, in + STATUS_BYTES, crc_at - STATUS_BYTES);
    in[STATUS_FLAGS] =
        (uint8_t)(1U << FLAG_HAS_SETTINGS_BIT | engine.is_looping << FLAG_LOOPING_BIT);

    const uint8_t changes = next_byte();

    for (unsigned change = 0; changes >= CHANGED && change < changes % 16U; change++) {
        const size_t at = next_byte() % crc_at;

        in[at] = next_byte();
    }
    if (out[0] == OP_READ_LOOP && engine.slot == LOOP_LABEL_FRAME)
        seal_label(in + STATUS_BYTES);
    if (out[0] == OP_READ_MEMORY && changes >= CHANGED)
        seal_block(in + STATUS_BYTES, crc_at - STATUS_BYTES);
    put_number(in + crc_at, CRC_BYTES, packet_crc(in, crc_at) ^ (changes == DAMAGED));
    return ICELCD_OK;
}

static enum icelcd_status call(struct icelcd *lcd, uint8_t choice)
{
    struct icelcd_report report;
    struct icelcd_line_test line_test;
    uint8_t requests[ICELCD_MAX_STARTUP_BYTES];

    switch (choice % 19) {
    case 0:
        return icelcd_send(lcd);
    case 1:
        return icelcd_queue(lcd, icelcd_frame_cost_us(lcd));
    case 2:
        return icelcd_wait(lcd);
    case 3:
        return icelcd_read_back(lcd);
    case 4:
        return icelcd_query(lcd, &report, sizeof report);
    case 5:
        return icelcd_test_lines(lcd, &line_test, sizeof line_test);
    case 6:
        return icelcd_reconnect(lcd, 0);
    case 7:
        return icelcd_loop_add(lcd, next_byte());
    case 8:
        return icelcd_loop_start(lcd);
    case 9:
        return icelcd_scroll(lcd, next_byte() % 4, next_byte() % 8, 2, "a€c");
    case 10:
        return icelcd_set_idle(lcd, next_byte(), 0, "idle");
    case 11:
        return icelcd_read_key(lcd, 20, &(enum icelcd_key){0});
    case 12:
        return icelcd_export_startup(lcd, requests, &(size_t){0});
    case 13:
        icelcd_end_turn(lcd);
        return icelcd_begin_turn(lcd);
    case 14:
        return icelcd_set_backlight(lcd, next_byte() % 100);
    case 15:
        return icelcd_pages(lcd, next_byte() % 4, 3, 1, 3, ICELCD_LEFT, 50, "ж\nb");
    case 16:
        return icelcd_set_box(lcd, 1, 1, 2, next_byte() % 3);
    case 17:
        return icelcd_get_idle(lcd, &(struct icelcd_idle_rule){0}, sizeof(struct icelcd_idle_rule));
    default:
        return icelcd_print(lcd, 0, 0, "é€ж");
    }
}

/* What an earlier program left: a 20x4 or 40x4, with nothing, a loop or a scrolling field. */
static void prepare_board(uint8_t choice)
{
    struct icelcd *lcd = icelcd_new();

    input = input_end = NULL;
    memset(&engine, 0, sizeof engine);
    engine.capabilities = choice & 8 ? (1U << CAN_SCENE_BIT) - 1 : UINT16_MAX;
    icelcd_set(lcd, "pulse-ns", choice & 16 ? "900" : "module");
    icelcd_set(lcd, "size", choice & 1 ? "40x4" : "20x4");
    icelcd_set(lcd, "wiring", "4bit-rw");
    if (choice & 2 && icelcd_open(lcd) == ICELCD_OK) {
        icelcd_loop_add(lcd, 0);
        icelcd_scroll(lcd, 0, 0, 1, "aж");
        if ((choice & 4 ? icelcd_loop_start(lcd) : icelcd_send(lcd)) != ICELCD_OK)
            abort();
    }
    icelcd_free(lcd);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    if (!count)
        return 0;
    setenv("ICELCD_CONFIG", "/dev/null", 1);
    prepare_board(bytes[0]);
    input = bytes + 1;
    input_end = bytes + count;

    struct icelcd *lcd = icelcd_new();

    if (bytes[0] & 32)
        icelcd_forgo_reconnecting(lcd);
    if ((next_byte() % 2 ? icelcd_attach(lcd) : icelcd_open(lcd)) == ICELCD_OK)
        for (unsigned made = 0; made < CALLS && input < input_end; made++)
            if (call(lcd, next_byte()) != ICELCD_OK && !*icelcd_message(lcd))
                abort();
    for (size_t at = 0; icelcd_setting_name(at); at++)
        if (!icelcd_get(lcd, icelcd_setting_name(at)))
            abort();
    icelcd_free(lcd);
    return 0;
}
