#include "host/lib/link/block.h"

#include "host/shared/bytes.h"

/* Saved screens hold blocks, so every later version must read this one. */
enum { BLOCK_VERSION = 1 };

uint32_t pass_number(struct cursor *cursor, uint32_t value, size_t bytes)
{
    cursor->has_failed |= bytes > cursor->end - cursor->at;
    if (cursor->has_failed)
        return 0;
    if (cursor->writes)
        put_number(cursor->bytes + cursor->at, bytes, value);
    cursor->at += bytes;
    return get_number(cursor->bytes + cursor->at - bytes, bytes);
}

uint8_t pass_byte(struct cursor *cursor, unsigned value)
{
    return (uint8_t)pass_number(cursor, value, 1);
}

cell_dots pass_dots(struct cursor *cursor, cell_dots dots)
{
    const cell_dots one_column = UINT64_C(0x0101010101010101);
    cell_dots passed = 0;

    /* A byte for each column of dots. */
    for (unsigned column = 0; column < DOTS_BYTES; column++) {
        const cell_dots wanted = dots >> column & one_column;
        unsigned bits = 0;

        for (unsigned row = 0; row < ICELCD_CELL_HEIGHT_DOTS; row++)
            bits |= (unsigned)(wanted >> 8 * row & 1) << row;
        bits = pass_byte(cursor, bits);
        for (unsigned row = 0; row < ICELCD_CELL_HEIGHT_DOTS; row++)
            passed |= (cell_dots)(bits >> row & 1) << (8 * row + column);
    }
    return passed;
}

struct cursor block_begin(uint8_t *bytes, size_t most_bytes)
{
    struct cursor cursor = {
        .bytes = bytes, .at = BLOCK_LENGTH_BYTES, .end = most_bytes - CRC_BYTES, .writes = true};

    pass_byte(&cursor, BLOCK_VERSION);
    return cursor;
}

size_t block_seal(struct cursor *cursor)
{
    put_number(cursor->bytes, BLOCK_LENGTH_BYTES, (uint32_t)(cursor->at + CRC_BYTES));
    put_number(cursor->bytes + cursor->at, CRC_BYTES, packet_crc(cursor->bytes, cursor->at));
    return cursor->at + CRC_BYTES;
}

uint32_t block_crc(const uint8_t *bytes)
{
    return get_number(bytes + get_number(bytes, BLOCK_LENGTH_BYTES) - CRC_BYTES, CRC_BYTES);
}

struct cursor block_open(uint8_t *bytes, size_t most_bytes)
{
    const size_t count = get_number(bytes, BLOCK_LENGTH_BYTES);

    if (count <= BLOCK_LENGTH_BYTES + CRC_BYTES || count > most_bytes || packet_crc(bytes, count))
        return (struct cursor){.has_failed = true};

    struct cursor cursor = {.bytes = bytes, .at = BLOCK_LENGTH_BYTES, .end = count - CRC_BYTES};

    cursor.has_failed = pass_byte(&cursor, 0) != BLOCK_VERSION;
    return cursor;
}
