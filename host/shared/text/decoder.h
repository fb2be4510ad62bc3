/* A stream of bytes, as people save text, to code points. A read may end anywhere. */
#ifndef ICELCD_DECODER_H
#define ICELCD_DECODER_H

#include "host/shared/text/utf8.h"

enum encoding { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

/* Set the first two members and zero the rest. */
struct decoder {
    void (*take)(void *context, uint32_t codepoint);
    void *context;
    size_t legacy_byte_count; /* read as Windows-1252 */
    enum encoding encoding;
    uint8_t held[UTF8_MAX_BYTES];
    size_t held_count;
};

void decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t count);

/* The stream has ended: give up on an unfinished character. */
void decoder_finish(struct decoder *decoder);

#endif
