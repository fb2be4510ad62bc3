#include "host/shared/record.h"

#include "host/shared/bytes.h"

#include <string.h>

enum { VERSION = 1, VERSION_AT = 8, COUNT_AT = 10, REQUESTS_AT = 12 };

static const uint8_t magic[VERSION_AT] = {'i', 'L', 'C', 'D', 's', 'a', 'v', 'e'};

size_t record_encode(const struct saved_screen *screen, uint8_t bytes[RECORD_MOST_BYTES])
{
    const size_t crc_at = REQUESTS_AT + screen->count;

    memcpy(bytes, magic, sizeof magic);
    put_number(bytes + VERSION_AT, 2, VERSION);
    put_number(bytes + COUNT_AT, 2, (uint32_t)screen->count);
    memcpy(bytes + REQUESTS_AT, screen->requests, screen->count);
    put_number(bytes + crc_at, CRC_BYTES, packet_crc(bytes, crc_at));
    return crc_at + CRC_BYTES;
}

enum record_verdict record_decode(const uint8_t *bytes, size_t count, struct saved_screen *screen)
{
    memset(screen, 0, sizeof *screen);
    if (count < REQUESTS_AT || memcmp(bytes, magic, sizeof magic) != 0)
        return RECORD_ABSENT;

    const size_t request_bytes = get_number(bytes + COUNT_AT, 2);
    const size_t record_bytes = REQUESTS_AT + request_bytes + CRC_BYTES;

    if (record_bytes > count || packet_crc(bytes, record_bytes) != 0)
        return RECORD_DAMAGED;
    if (get_number(bytes + VERSION_AT, 2) != VERSION || request_bytes > sizeof screen->requests)
        return RECORD_FROM_LATER_RELEASE;
    memcpy(screen->requests, bytes + REQUESTS_AT, request_bytes);
    screen->count = request_bytes;
    return RECORD_WHOLE;
}
