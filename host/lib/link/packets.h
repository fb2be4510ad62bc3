/* Requests and replies as bytes. No I/O. */
#ifndef ICELCD_PACKETS_H
#define ICELCD_PACKETS_H

#include "host/shared/bytes.h"
#include "protocol.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FRAME_BYTES = FRAME_HEAD_BYTES + BODY_BYTES,
    MAX_PAYLOAD_BYTES = 2 * (SEND_HEAD + FRAME_BYTES),
    MAX_REQUEST_BYTES = 2 + MAX_PAYLOAD_BYTES + CRC_BYTES + 1,
    MAX_REPLY_BYTES = STATUS_BYTES + 2 * FRAME_BYTES + CRC_BYTES,
};

struct request {
    uint8_t opcode;
    uint8_t length; /* of the payload: in bytes, or with OP_PAIRED in pairs */
    uint8_t payload[MAX_PAYLOAD_BYTES];
};

struct reply {
    uint8_t result;
    uint8_t flags;
    uint8_t sequence;
    uint8_t waiting_frames;
    uint8_t body[2 * FRAME_BYTES];
};

/* Give the request its sequence number. False if it is of a kind that has none. */
bool request_number(struct request *request, uint8_t sequence);

/* Returns the length, which includes the byte that gives the engine time to answer. */
size_t packet_encode(const struct request *request, uint8_t wire[MAX_REQUEST_BYTES]);

size_t packet_reply_bytes(const struct request *request);

/* False if the reply is damaged. */
bool packet_decode(const struct request *request, const uint8_t *wire, struct reply *reply);

static inline bool reply_has(const struct reply *reply, unsigned flag_bit)
{
    return reply->flags >> flag_bit & 1;
}

#endif
