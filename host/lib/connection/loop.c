#include "host/lib/connection/loop.h"

#include "host/lib/compose/compose.h"

#include <stdlib.h>
#include <string.h>

/* Each slot of the notes holds part of them as its body, and their length and CRC as its head. */
enum { HEAD_NOTES_BYTES = 0, HEAD_NOTES_CRC = 2 };

enum icelcd_status loop_append(struct icelcd *lcd, const struct frame *frame, uint32_t hold_us)
{
    const enum icelcd_status status = connection_check_hold(lcd, hold_us);

    if (status)
        return status;
    if (!lcd->loop)
        lcd->loop = calloc(1, sizeof *lcd->loop);
    if (!lcd->loop)
        return failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
    if (lcd->loop->count == ICELCD_MAX_LOOP_FRAMES)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the loop is full; the board holds %d frames", ICELCD_MAX_LOOP_FRAMES);
    if (!lcd->loop->count)
        lcd->loop->still = *frame;
    lcd->loop->frames[lcd->loop->count] = *frame;
    lcd->loop->holds_us[lcd->loop->count++] = hold_us;
    return ICELCD_OK;
}

enum icelcd_status icelcd_loop_add(struct icelcd *lcd, uint32_t hold_us)
{
    struct frame frame;

    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;

    const struct loop *loop = lcd->loop;

    compose(&lcd->drawing, loop ? &loop->frames[loop->count - 1] : &lcd->sent, &frame);
    return loop_append(lcd, &frame, hold_us);
}

enum icelcd_status icelcd_loop_discard(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    free(lcd->loop);
    lcd->loop = NULL;
    return ICELCD_OK;
}

struct request loop_slot_request(uint8_t opcode, size_t slot)
{
    struct request request = {.opcode = opcode, .length = SLOT_BYTES};

    put_number(request.payload + SLOT_NUMBER, 2, (uint32_t)slot);
    return request;
}

static enum icelcd_status name_slot(struct icelcd *lcd, uint8_t opcode, size_t slot)
{
    struct request request = loop_slot_request(opcode, slot);

    return connection_deliver(lcd, &request);
}

size_t loop_notes_slots(const struct loop_notes *notes)
{
    return notes->count ? (notes->count + BODY_BYTES - 1) / BODY_BYTES : 1;
}

void loop_notes_store(const struct loop_notes *notes, size_t nth, struct stored_frame *stored)
{
    const size_t left_bytes = notes->count - nth * BODY_BYTES;
    uint8_t *bytes = stored->halves[0];

    *stored = (struct stored_frame){0};
    put_number(bytes + HEAD_NOTES_BYTES, 2, (uint32_t)notes->count);
    put_number(bytes + HEAD_NOTES_CRC, CRC_BYTES, packet_crc(notes->bytes, notes->count));
    memcpy(bytes + FRAME_HEAD_BYTES, notes->bytes + nth * BODY_BYTES,
           left_bytes < BODY_BYTES ? left_bytes : BODY_BYTES);
}

/* The engine guards the loop that plays. Where that is in the way, `still` takes its place. */
static enum icelcd_status append(struct icelcd *lcd, const struct stored_frame *stored,
                                 const struct frame *still)
{
    struct session *session = &lcd->connection->session;
    struct request request;

    frame_format_request(OP_APPEND, lcd->drawing.geometry.halves, stored, NULL, false, &request);

    enum icelcd_status status = session_deliver(session, &request, SESSION_NO_RETRY);

    if (status || session->reply.result != RESULT_TRY_LATER)
        return status;
    status = connection_send_frame(lcd, still, &(struct showing){0});
    return status ? status : connection_deliver(lcd, &request);
}

enum icelcd_status loop_upload(struct icelcd *lcd, const struct loop *loop,
                               const struct loop_notes *notes)
{
    const struct frame_format format = connection_format(lcd);
    struct stored_frame stored;
    enum icelcd_status status = connection_need(lcd, CAN_LOOP_BIT, "loops");

    if (!status)
        status = name_slot(lcd, OP_SEEK, 0);
    for (size_t at = 0; !status && at < loop->count; at++) {
        const struct showing showing = {
            .follows = true, .ends_loop = at + 1 == loop->count, .hold_us = loop->holds_us[at]};

        frame_format_store(&format, &loop->frames[at], &showing, &stored);
        status = append(lcd, &stored, &loop->still);
    }
    if (!status)
        status = name_slot(lcd, OP_SEEK, LOOP_NOTES_SLOT);
    for (size_t nth = 0; !status && nth < loop_notes_slots(notes); nth++) {
        loop_notes_store(notes, nth, &stored);
        status = append(lcd, &stored, &loop->still);
    }
    return status;
}

enum icelcd_status loop_play(struct icelcd *lcd, const struct loop *loop, size_t first,
                             uint32_t hold_us)
{
    const enum icelcd_status status =
        connection_send_frame(lcd, &loop->still, &(struct showing){.hold_us = hold_us});

    lcd->connection->last_hold_us = 0;
    return status ? status : name_slot(lcd, OP_PLAY, (first + 1) % loop->count);
}

enum icelcd_status loop_replace(struct icelcd *lcd, const struct loop *loop)
{
    const enum icelcd_status status = loop_upload(lcd, loop, &(struct loop_notes){0});

    return status ? status : loop_play(lcd, loop, 0, loop->holds_us[0]);
}

static enum icelcd_status start(struct icelcd *lcd, void *loop)
{
    return loop_replace(lcd, loop);
}

enum icelcd_status icelcd_loop_start(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (!lcd->loop)
        return failed(&lcd->failure, ICELCD_ERR_STATE,
                      "the loop is empty; add frames with icelcd_loop_add()");

    const enum icelcd_status status = connection_try(lcd, start, lcd->loop);

    if (status)
        return status;
    free(lcd->scrolling);
    lcd->scrolling = NULL;
    return icelcd_loop_discard(lcd);
}

enum icelcd_status loop_read_slot(struct icelcd *lcd, size_t slot, struct stored_frame *stored)
{
    const enum icelcd_status status = name_slot(lcd, OP_SEEK, slot);

    return status ? status : connection_read_stored(lcd, OP_READ_LOOP, stored);
}

enum icelcd_status loop_read_notes(struct icelcd *lcd, struct loop_notes *notes)
{
    struct stored_frame stored;
    const uint8_t *bytes = stored.halves[0];
    size_t count = 1;

    notes->count = 0;
    for (size_t at = 0; at < count && count <= LOOP_NOTES_BYTES; at += BODY_BYTES) {
        const enum icelcd_status status =
            loop_read_slot(lcd, LOOP_NOTES_SLOT + at / BODY_BYTES, &stored);

        if (status)
            return status;
        count = get_number(bytes + HEAD_NOTES_BYTES, 2);
        memcpy(notes->bytes + at, bytes + FRAME_HEAD_BYTES, BODY_BYTES);
    }
    if (count <= LOOP_NOTES_BYTES &&
        packet_crc(notes->bytes, count) == get_number(bytes + HEAD_NOTES_CRC, CRC_BYTES))
        notes->count = count;
    return ICELCD_OK;
}
