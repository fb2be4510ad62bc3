#include "host/lib/connection/loop.h"

#include <string.h>

/* Each frame of the label holds part of it as its body, and its length and CRC as its head. */
enum { HEAD_LABEL_BYTES = 0, HEAD_LABEL_CRC = 2 };

struct request loop_request(uint8_t opcode, size_t number)
{
    struct request request = {.opcode = opcode, .length = SLOT_BYTES};

    put_number(request.payload + SLOT_NUMBER, 2, (uint32_t)number);
    return request;
}

static enum icelcd_status name_frame(struct icelcd *lcd, uint8_t opcode, size_t number)
{
    struct request request = loop_request(opcode, number);

    return connection_deliver(lcd, &request);
}

size_t loop_label_frames(const struct loop_label *label)
{
    return label->count ? (label->count + BODY_BYTES - 1) / BODY_BYTES : 1;
}

void loop_label_store(const struct loop_label *label, size_t nth, struct stored_frame *stored)
{
    const size_t left_bytes = label->count - nth * BODY_BYTES;
    uint8_t *bytes = stored->halves[0];

    *stored = (struct stored_frame){0};
    put_number(bytes + HEAD_LABEL_BYTES, 2, (uint32_t)label->count);
    put_number(bytes + HEAD_LABEL_CRC, CRC_BYTES, packet_crc(label->bytes, label->count));
    memcpy(bytes + FRAME_HEAD_BYTES, label->bytes + nth * BODY_BYTES,
           left_bytes < BODY_BYTES ? left_bytes : BODY_BYTES);
}

/* The engine guards the loop or tracks that play. If they are in the way, `still` ends them. */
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
                               const struct loop_label *label)
{
    const struct frame_format format = connection_format(lcd);
    struct stored_frame stored;
    enum icelcd_status status = connection_need(lcd, CAN_LOOP_BIT, "loops");

    if (!status)
        status = name_frame(lcd, OP_SEEK, 0);
    for (size_t at = 0; !status && at < loop->count; at++) {
        const struct showing showing = {
            .follows = true, .ends_loop = at + 1 == loop->count, .hold_us = loop->holds_us[at]};

        frame_format_store(&format, &loop->frames[at], &showing, &stored);
        status = append(lcd, &stored, &loop->still);
    }
    if (!status)
        status = name_frame(lcd, OP_SEEK, LOOP_LABEL_FRAME);
    for (size_t nth = 0; !status && nth < loop_label_frames(label); nth++) {
        loop_label_store(label, nth, &stored);
        status = append(lcd, &stored, &loop->still);
    }
    return status;
}

enum icelcd_status loop_play(struct icelcd *lcd, const struct loop *loop, size_t first,
                             uint32_t hold_us)
{
    const enum icelcd_status status = connection_send_frame(
        lcd, &loop->still,
        &(struct showing){.has_meanings = loop->has_meanings, .hold_us = hold_us});

    lcd->connection->last_hold_us = 0;
    return status ? status : name_frame(lcd, OP_PLAY, (first + 1) % loop->count);
}

uint32_t loop_key(const struct icelcd *lcd, const struct loop *loop)
{
    const struct frame_format format = connection_format(lcd);
    struct {
        uint8_t key[CRC_BYTES];
        struct stored_frame stored;
    } chain = {0};

    for (size_t at = 0; at < loop->count; at++) {
        frame_format_store(&format, &loop->frames[at],
                           &(struct showing){.hold_us = loop->holds_us[at]}, &chain.stored);
        put_number(chain.key, CRC_BYTES, packet_crc((const uint8_t *)&chain, sizeof chain));
    }
    return get_number(chain.key, CRC_BYTES) | 1;
}

enum icelcd_status loop_replace(struct icelcd *lcd, const struct loop *loop)
{
    struct loop_label label = {.count = 1 + CRC_BYTES, .bytes = {LABEL_OF_KEY}};

    put_number(label.bytes + 1, CRC_BYTES, loop_key(lcd, loop));

    const enum icelcd_status status = loop_upload(lcd, loop, &label);

    return status ? status : loop_play(lcd, loop, 0, loop->holds_us[0]);
}

enum icelcd_status loop_read_frame(struct icelcd *lcd, size_t number, struct stored_frame *stored)
{
    const enum icelcd_status status = name_frame(lcd, OP_SEEK, number);

    return status ? status : connection_read_stored(lcd, OP_READ_LOOP, stored);
}

enum icelcd_status loop_read_label(struct icelcd *lcd, struct loop_label *label)
{
    struct stored_frame stored;
    const uint8_t *bytes = stored.halves[0];
    size_t count = 1;

    label->count = 0;
    for (size_t at = 0; at < count && count <= LOOP_LABEL_BYTES; at += BODY_BYTES) {
        const enum icelcd_status status =
            loop_read_frame(lcd, LOOP_LABEL_FRAME + at / BODY_BYTES, &stored);

        if (status)
            return status;
        count = get_number(bytes + HEAD_LABEL_BYTES, 2);
        memcpy(label->bytes + at, bytes + FRAME_HEAD_BYTES, BODY_BYTES);
    }
    if (count <= LOOP_LABEL_BYTES &&
        packet_crc(label->bytes, count) == get_number(bytes + HEAD_LABEL_CRC, CRC_BYTES))
        label->count = count;
    return ICELCD_OK;
}
