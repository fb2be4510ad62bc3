#include "tests/support/raw_host.h"

#include "host/lib/link/mpsse.h"
#include "tests/support/testing.h"

#include <string.h>

enum { MOST_TRIES = 1000 };

static struct usb usb;
static struct failure failure;
static struct reply last_reply;
static size_t halves;

struct rig *raw_start(struct rig_options options)
{
    usb_close(&usb); /* a test that failed has left it open */

    struct rig *rig = rig_start(options);

    halves = (size_t)rig->setup.spec.size.halves;
    rig_ok(rig, icelcd_end_turn(rig->lcd));
    assert_int_equal(usb_open(&usb, "", NULL, &failure), ICELCD_OK);
    assert_int_equal(mpsse_start(&usb), ICELCD_OK);
    raw_do((struct request){.opcode = OP_POLL});
    return rig;
}

void raw_stop(struct rig *rig)
{
    usb_close(&usb);
    rig_stop(rig);
}

void raw_transfer(const uint8_t *wire, size_t count)
{
    uint8_t ignored;

    assert_int_equal(mpsse_transfer(&usb, wire, count, &ignored, 1), ICELCD_OK);
}

void raw_stall_after(uint8_t opcode)
{
    /* In MPSSE: SCK low, CS low, and one byte out. */
    const uint8_t commands[] = {0x80, 0x08, 0x0B, 0x8E, 0x01, 0x80, 0x00, 0x0B, 0x11, 0, 0, opcode};

    assert_int_equal(usb_write(&usb, commands, sizeof commands), ICELCD_OK);
}

size_t raw_encode(struct request request, uint8_t wire[MAX_REQUEST_BYTES])
{
    if ((request.opcode & ~OP_PAIRED) >= OP_SETTINGS)
        request_number(&request, (uint8_t)(last_reply.sequence + 1));
    return packet_encode(&request, wire);
}

const struct reply *raw_ask(struct request request)
{
    uint8_t wire[MAX_REQUEST_BYTES], answer[MAX_REPLY_BYTES];
    const size_t count = raw_encode(request, wire);

    for (int tries = 0; tries < MOST_TRIES; tries++) {
        assert_int_equal(mpsse_transfer(&usb, wire, count, answer, packet_reply_bytes(&request)),
                         ICELCD_OK);
        if (packet_decode(&request, answer, &last_reply) && last_reply.result != RESULT_DAMAGED)
            return &last_reply;
    }
    fail_msg("no whole reply to request %02X", request.opcode);
    return &last_reply;
}

const struct reply *raw_do(struct request request)
{
    assert_int_equal(raw_ask(request)->result, RESULT_OK);
    return &last_reply;
}

struct raw_frame raw_blank_frame(void)
{
    struct raw_frame frame = {.control = RAW_DISPLAY_ON, .backlight = UINT8_MAX};

    for (size_t half = 0; half < COUNT_OF(frame.bodies); half++)
        memset(frame.bodies[half] + BODY_DDRAM, ' ', BODY_BYTES - BODY_DDRAM);
    return frame;
}

static uint8_t paired_if_need_be(uint8_t opcode)
{
    return halves > 1 ? opcode | OP_PAIRED : opcode;
}

struct request raw_frame_request(uint8_t opcode, const struct raw_frame *frame)
{
    struct request request = {paired_if_need_be(opcode), SEND_HEAD + FRAME_BYTES, {0}};
    uint8_t bytes[SEND_HEAD + FRAME_BYTES] = {[SEND_QUEUED] = frame->is_queued,
                                              [SEND_HEAD + FRAME_CONTROL] = frame->control,
                                              [SEND_HEAD + FRAME_BACKLIGHT] = frame->backlight};

    put_number(bytes + SEND_HEAD + FRAME_HOLD_US, 4, frame->hold_us);
    for (size_t half = 0; half < halves; half++) {
        memcpy(bytes + SEND_HEAD + FRAME_HEAD_BYTES, frame->bodies[half], BODY_BYTES);
        for (size_t at = 0; at < sizeof bytes; at++)
            request.payload[at * halves + half] = bytes[at];
    }
    return request;
}

struct request raw_write_request(uint32_t address, const uint8_t *bytes, size_t count)
{
    struct request request = {OP_WRITE_MEMORY, (uint8_t)(WRITE_DATA + count), {0}};

    put_number(request.payload + WRITE_ADDRESS, ADDRESS_BYTES, address);
    memcpy(request.payload + WRITE_DATA, bytes, count);
    return request;
}

void raw_show(uint8_t opcode, const struct raw_frame *frame)
{
    raw_do(raw_frame_request(opcode, frame));
    for (int polls = 0; raw_has_flag(FLAG_DRAWING_BIT); polls++)
        assert_true(polls < MOST_TRIES);
}

struct raw_frame raw_read_frame(uint8_t opcode)
{
    const uint8_t *bytes = raw_do((struct request){.opcode = paired_if_need_be(opcode)})->body;
    struct raw_frame frame = {.control = bytes[FRAME_CONTROL * halves],
                              .backlight = bytes[FRAME_BACKLIGHT * halves]};

    for (size_t at = 0; at < BODY_BYTES * halves; at++)
        frame.bodies[at % halves][at / halves] = bytes[FRAME_HEAD_BYTES * halves + at];
    return frame;
}

void raw_write(uint32_t address, const uint8_t *bytes, size_t count)
{
    for (uint32_t done = 0; done < count; done += WRITE_MOST_BYTES) {
        const size_t part = count - done < WRITE_MOST_BYTES ? count - done : WRITE_MOST_BYTES;

        raw_do(raw_write_request(address + done, bytes + done, part));
    }
}

void raw_read(uint32_t address, uint8_t *bytes, size_t count)
{
    for (uint32_t done = 0; done < count; done += UINT8_MAX) {
        const uint8_t part = count - done < UINT8_MAX ? (uint8_t)(count - done) : UINT8_MAX;
        struct request request = {OP_READ_MEMORY, READ_BYTES, {[READ_COUNT] = part}};

        put_number(request.payload + READ_ADDRESS, ADDRESS_BYTES, address + done);
        memcpy(bytes + done, raw_do(request)->body, part);
    }
}

void raw_set_idle(uint32_t seconds_and_bits, uint8_t backlight)
{
    struct request request = {OP_IDLE, IDLE_BYTES, {[IDLE_BACKLIGHT] = backlight}};

    put_number(request.payload + IDLE_TIME, IDLE_BYTES - IDLE_TIME, seconds_and_bits);
    raw_do(request);
}

void raw_set_idle_frame(const struct raw_frame *frame)
{
    raw_do((struct request){OP_SEEK, SLOT_BYTES, {0, IDLE_SLOT >> 8, IDLE_SLOT & UINT8_MAX}});
    raw_do(raw_frame_request(OP_APPEND, frame));
}

bool raw_has_flag(unsigned flag_bit)
{
    return reply_has(raw_do((struct request){.opcode = OP_POLL}), flag_bit);
}

uint32_t raw_counter(size_t at)
{
    return get_number(raw_do((struct request){.opcode = OP_READ_COUNTERS})->body + at, 4);
}
