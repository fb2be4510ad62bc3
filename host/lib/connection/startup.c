/* The board's state as requests that bring it back, for rtl/board/icelcd_startup.v to play. */
#include "host/lib/connection/loop.h"
#include "host/lib/link/registers.h"

#include <string.h>

enum { LENGTH_BYTES = 2, REQUEST_FOLLOWS = 0x8000 };

struct recording {
    uint8_t *bytes;
    size_t count; /* may run past the end, where nothing is written */
    uint8_t sequence;
};

static void record(struct recording *recording, struct request request)
{
    uint8_t wire[MAX_REQUEST_BYTES];

    recording->sequence += request_number(&request, (uint8_t)(recording->sequence + 1));

    const size_t wire_bytes = packet_encode(&request, wire);
    const size_t at = recording->count;

    recording->count += LENGTH_BYTES + wire_bytes;
    if (recording->count > ICELCD_MAX_STARTUP_BYTES)
        return;
    put_number(recording->bytes + at, LENGTH_BYTES, REQUEST_FOLLOWS | (uint32_t)wire_bytes * 8);
    memcpy(recording->bytes + at + LENGTH_BYTES, wire, wire_bytes);
}

static void record_frame(const struct icelcd *lcd, struct recording *recording, uint8_t opcode,
                         const struct stored_frame *stored)
{
    struct request request;

    frame_format_request(opcode, lcd->drawing.geometry.halves, stored, NULL, false, &request);
    record(recording, request);
}

static enum icelcd_status refuse_loop(struct icelcd *lcd)
{
    return failed(&lcd->failure, ICELCD_ERR_STATE,
                  "the loop, scrolling text or grey picture on the board is too long to save; the "
                  "limit is %d frames",
                  ICELCD_MAX_STARTUP_FRAMES);
}

static enum icelcd_status record_loop(struct icelcd *lcd, struct recording *recording)
{
    struct stored_frame stored = {0};
    struct loop_notes notes;
    enum icelcd_status status = ICELCD_OK;

    record(recording, loop_slot_request(OP_SEEK, 0));
    for (size_t slot = 0; !frame_format_ends_loop(&stored); slot++) {
        status = slot < ICELCD_MAX_STARTUP_FRAMES ? loop_read_slot(lcd, slot, &stored)
                                                  : refuse_loop(lcd);
        if (status)
            return status;
        record_frame(lcd, recording, OP_APPEND, &stored);
    }
    status = loop_read_notes(lcd, &notes);
    record(recording, loop_slot_request(OP_SEEK, LOOP_NOTES_SLOT));
    for (size_t nth = 0; nth < loop_notes_slots(&notes); nth++) {
        loop_notes_store(&notes, nth, &stored);
        record_frame(lcd, recording, OP_APPEND, &stored);
    }
    record(recording, loop_slot_request(OP_PLAY, 0));
    return status || recording->count <= ICELCD_MAX_STARTUP_BYTES ? status : refuse_loop(lcd);
}

static enum icelcd_status record_board(struct icelcd *lcd, void *argument)
{
    struct recording *recording = argument;
    struct request settings = {.opcode = OP_ALL_SETTINGS, .length = ALL_SETTINGS_BYTES};
    struct stored_frame picture;
    enum icelcd_status status = connection_need(lcd, CAN_LOOP_BIT, "a saved screen");

    if (!status)
        status = connection_read_stored(lcd, OP_READ_NEWEST, &picture);
    if (status)
        return status;

    const bool is_looping = reply_has(&lcd->connection->session.reply, FLAG_LOOPING_BIT);

    *recording = (struct recording){.bytes = recording->bytes};
    memcpy(settings.payload, lcd->connection->registers, ALL_SETTINGS_BYTES);
    registers_set_mode(settings.payload, MODE_RESTART_BIT, true);
    record(recording, settings);
    put_number(picture.halves[0] + FRAME_HOLD_US, 4, 0);
    picture.halves[0][FRAME_CONTROL] &= (uint8_t) ~(1U << CONTROL_FOLLOWS_BIT);
    record_frame(lcd, recording, OP_FRAME, &picture);
    return is_looping ? record_loop(lcd, recording) : ICELCD_OK;
}

enum icelcd_status icelcd_export_startup(struct icelcd *lcd,
                                         uint8_t requests[ICELCD_MAX_STARTUP_BYTES], size_t *count)
{
    struct recording recording = {.bytes = requests};

    if (!requests || !count)
        return handle_check_pointer(lcd, NULL, "result");

    const enum icelcd_status status = connection_try(lcd, record_board, &recording);

    if (!status)
        *count = recording.count;
    return status;
}
