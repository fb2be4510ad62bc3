#include "host/lib/link/packets.h"

#include <string.h>

static size_t bytes_an_item(uint8_t opcode)
{
    return opcode & OP_PAIRED ? 2 : 1;
}

bool request_number(struct request *request, uint8_t sequence)
{
    if (request->opcode == OP_READ_MEMORY || request->opcode == OP_SETTINGS ||
        request->opcode == OP_ALL_SETTINGS)
        return false;
    memset(request->payload + SEND_SEQUENCE, sequence, bytes_an_item(request->opcode));
    return true;
}

size_t packet_encode(const struct request *request, uint8_t wire[MAX_REQUEST_BYTES])
{
    const size_t crc_at = 2 + request->length * bytes_an_item(request->opcode);

    wire[0] = request->opcode;
    wire[1] = request->length;
    memcpy(wire + 2, request->payload, crc_at - 2);
    put_number(wire + crc_at, CRC_BYTES, packet_crc(wire, crc_at));
    wire[crc_at + CRC_BYTES] = 0;
    return crc_at + CRC_BYTES + 1;
}

static size_t body_bytes(const struct request *request)
{
    const uint8_t opcode = request->opcode;

    switch (opcode & ~OP_PAIRED) {
    case OP_IDENTIFY:
        return IDENTITY_BYTES;
    case OP_READ_COUNTERS:
        return COUNTERS_BYTES;
    case OP_READ_SETTINGS:
        return SETTINGS_BYTES;
    case OP_READ_ALL_SETTINGS:
        return ALL_SETTINGS_BYTES;
    case OP_READ_STATE:
        return STATE_BYTES;
    case OP_READ_RULES:
        return RULES_BYTES;
    case OP_READ_MEMORY:
        return request->payload[READ_COUNT];
    case OP_READ_SHOWN:
    case OP_READ_NEWEST:
    case OP_READ_LOOP:
        return FRAME_BYTES * bytes_an_item(opcode);
    default:
        return 0;
    }
}

size_t packet_reply_bytes(const struct request *request)
{
    return STATUS_BYTES + body_bytes(request) + CRC_BYTES;
}

bool packet_decode(const struct request *request, const uint8_t *wire, struct reply *reply)
{
    if (packet_crc(wire, packet_reply_bytes(request)) != 0)
        return false;
    reply->result = wire[STATUS_RESULT];
    reply->flags = wire[STATUS_FLAGS];
    reply->sequence = wire[STATUS_SEQUENCE];
    reply->waiting_frames = wire[STATUS_WAITING];
    memcpy(reply->body, wire + STATUS_BYTES, body_bytes(request));
    return true;
}
