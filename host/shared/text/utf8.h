/* Bytes to code points: UTF-8 where they are that, and Windows-1252 where they are not. */
#ifndef ICELCD_UTF8_H
#define ICELCD_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX_BYTES = 4, REPLACEMENT_CHARACTER = 0xFFFD };

struct decoded {
    uint32_t codepoint;
    size_t byte_count;
    bool is_legacy; /* one byte, read as Windows-1252 */
};

/* The first code point of at least one byte. */
struct decoded utf8_decode(const uint8_t *bytes, size_t count);

/* Whether the bytes start a UTF-8 sequence and stop short of its end. */
bool utf8_is_unfinished(const uint8_t *bytes, size_t count);

#endif
