#include "host/lib/link/memory.h"

#include <string.h>

enum {
    READ_MOST_BYTES = UINT8_MAX,
    /* These take as long on the wire as one more round trip would. */
    FIRST_READ_BYTES = 96,
    LOOP_FRONT_WORDS = 128,
    LOOP_BACK_WORDS = 32,
};

static uint32_t least(uint32_t one, uint32_t other)
{
    return one < other ? one : other;
}

enum icelcd_status memory_read(struct session *session, struct span span, uint8_t *bytes)
{
    for (uint32_t done = 0; done < span.count; done += READ_MOST_BYTES) {
        const uint32_t count = least(span.count - done, READ_MOST_BYTES);
        struct request request = {.opcode = OP_READ_MEMORY, .length = READ_BYTES};

        put_number(request.payload + READ_ADDRESS, ADDRESS_BYTES, span.address + done);
        request.payload[READ_COUNT] = (uint8_t)count;

        const enum icelcd_status status = session_deliver(session, &request, SESSION_RETRY_US);

        if (status)
            return status;
        memcpy(bytes + done, session->reply.body, count);
    }
    return ICELCD_OK;
}

enum icelcd_status memory_read_block(struct session *session, struct span span, uint8_t *bytes)
{
    const uint32_t first = least(span.count, FIRST_READ_BYTES);
    const enum icelcd_status status =
        memory_read(session, (struct span){span.address, first}, bytes);
    const uint32_t count = status ? 0 : get_number(bytes, BLOCK_LENGTH_BYTES);

    if (count <= first || count > span.count)
        return status;
    return memory_read(session, (struct span){span.address + first, count - first}, bytes + first);
}

/* A loop frame's first words count up from the memory's start, and its last down from the end. */
enum icelcd_status memory_read_idle_frame(struct session *session, uint8_t pairs[2 * FRAME_BYTES])
{
    const struct span front = {2 * IDLE_SLOT * LOOP_FRONT_WORDS, 2 * LOOP_FRONT_WORDS};
    const struct span back = {MEMORY_BYTES - 2 * (IDLE_SLOT + 1) * LOOP_BACK_WORDS,
                              2 * LOOP_BACK_WORDS};
    uint8_t reversed[LOOP_BACK_WORDS][2];
    enum icelcd_status status = memory_read(session, front, pairs);

    if (!status)
        status = memory_read(session, back, (uint8_t *)reversed);
    for (size_t word = 0; !status && word < FRAME_BYTES - LOOP_FRONT_WORDS; word++)
        memcpy(pairs + front.count + 2 * word, reversed[LOOP_BACK_WORDS - 1 - word], 2);
    return status;
}

uint32_t memory_write_request(struct span span, const uint8_t *bytes, uint32_t done,
                              struct request *request)
{
    const uint32_t count = least(span.count - done, WRITE_MOST_BYTES);

    *request = (struct request){.opcode = OP_WRITE_MEMORY, .length = (uint8_t)(WRITE_DATA + count)};
    put_number(request->payload + WRITE_ADDRESS, ADDRESS_BYTES, span.address + done);
    memcpy(request->payload + WRITE_DATA, bytes + done, count);
    return count;
}

enum icelcd_status memory_write(struct session *session, struct span span, const uint8_t *bytes)
{
    enum icelcd_status status = ICELCD_OK;

    for (uint32_t done = 0; !status && done < span.count;) {
        struct request request;

        done += memory_write_request(span, bytes, done, &request);
        status = session_deliver(session, &request, SESSION_RETRY_US);
    }
    return status;
}
