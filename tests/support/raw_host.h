/* A host that sends the engine bare requests, as one that does not use the library would. */
#ifndef ICELCD_TEST_RAW_HOST_H
#define ICELCD_TEST_RAW_HOST_H

#include "host/lib/link/packets.h"
#include "tests/support/rig.h"

enum { RAW_DISPLAY_ON = 1 << CONTROL_DISPLAY_BIT, RAW_TRACKS = 1 << CONTROL_TRACKS_BIT };

struct raw_frame {
    uint32_t hold_us;
    uint8_t control, backlight;
    bool is_queued;
    uint8_t bodies[2][BODY_BYTES]; /* the second is a 40x4's lower half */
};

/* Start a rig, let the library send its settings, and take the board over from it. */
struct rig *raw_start(struct rig_options options);
void raw_stop(struct rig *rig);

/* Send these bytes as they are, and read one. */
void raw_transfer(const uint8_t *wire, size_t count);

/* Send an opcode alone, and leave the board selected. */
void raw_stall_after(uint8_t opcode);

/* Give the request the next number and encode it. Returns the length. */
size_t raw_encode(struct request request, uint8_t wire[MAX_REQUEST_BYTES]);

/* Repeats the request until it and its reply are whole. The reply lasts until the next call. */
const struct reply *raw_ask(struct request request);

/* The same, but it fails the test unless the result is RESULT_OK. */
const struct reply *raw_do(struct request request);

/* A frame of spaces, with the display and the light on. */
struct raw_frame raw_blank_frame(void);

/* For OP_FRAME, OP_SCENE or OP_APPEND; paired on a 40x4. */
struct request raw_frame_request(uint8_t opcode, const struct raw_frame *frame);
struct request raw_write_request(uint32_t address, const uint8_t *bytes, size_t count);

/* Send the frame, and poll until it is on the display. */
void raw_show(uint8_t opcode, const struct raw_frame *frame);

/* For OP_READ_SHOWN or OP_READ_NEWEST. */
struct raw_frame raw_read_frame(uint8_t opcode);

/* These take as many requests as they need. */
void raw_write(uint32_t address, const uint8_t *bytes, size_t count);
void raw_read(uint32_t address, uint8_t *bytes, size_t count);

void raw_set_idle(uint32_t seconds_and_bits, uint8_t backlight);
void raw_set_idle_frame(const struct raw_frame *frame);
bool raw_has_flag(unsigned flag_bit);
uint32_t raw_counter(size_t at);

#endif
