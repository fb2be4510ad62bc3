/* The library's records in the board's memory: a length, a version, the fields and a CRC. */
#ifndef ICELCD_BLOCK_H
#define ICELCD_BLOCK_H

#include "host/lib/display/dots.h"

/* Walks through fields in either direction, so that one function describes a format. */
struct cursor {
    uint8_t *bytes;
    size_t at;
    size_t end;
    bool writes;
    bool has_failed; /* it ran past the end, or a field was impossible */
};

/* Write the value and return it, or return what is read in its place. */
uint32_t pass_number(struct cursor *cursor, uint32_t value, size_t bytes);
uint8_t pass_byte(struct cursor *cursor, unsigned value);
cell_dots pass_dots(struct cursor *cursor, cell_dots dots);

enum { BLOCK_LENGTH_BYTES = 2, DOTS_BYTES = 5 };

struct cursor block_begin(uint8_t *bytes, size_t most_bytes);

/* Add the length and the CRC, and return the whole block's length. */
size_t block_seal(struct cursor *cursor);

/* Of a whole block. */
uint32_t block_crc(const uint8_t *bytes);

/* The cursor has failed unless the bytes start with a whole block of this version. */
struct cursor block_open(uint8_t *bytes, size_t most_bytes);

#endif
