#include "host/shared/text/decoder.h"

#include <string.h>

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_BITS = 10 };

static uint32_t utf16_unit(const struct decoder *decoder, size_t at)
{
    const uint32_t first = decoder->held[at];
    const uint32_t second = decoder->held[at + 1];

    return decoder->encoding == ENCODING_UTF16_LE ? second << 8 | first : first << 8 | second;
}

static bool is_surrogate(uint32_t unit, uint32_t kind)
{
    return unit >> SURROGATE_BITS == kind >> SURROGATE_BITS;
}

/* This and the next give a byte count of 0 when they need more bytes. */
static struct decoded next_from_utf16(const struct decoder *decoder, bool at_end)
{
    const size_t count = decoder->held_count;

    if (count < 2)
        return (struct decoded){REPLACEMENT_CHARACTER, at_end ? count : 0, false};

    const uint32_t unit = utf16_unit(decoder, 0);

    if (!is_surrogate(unit, HIGH_SURROGATE))
        return (struct decoded){is_surrogate(unit, LOW_SURROGATE) ? REPLACEMENT_CHARACTER : unit, 2,
                                false};
    if (count < 4)
        return (struct decoded){REPLACEMENT_CHARACTER, at_end ? count : 0, false};

    const uint32_t low = utf16_unit(decoder, 2);

    if (!is_surrogate(low, LOW_SURROGATE))
        return (struct decoded){REPLACEMENT_CHARACTER, 2, false};
    return (struct decoded){
        0x10000 + ((unit - HIGH_SURROGATE) << SURROGATE_BITS) + low - LOW_SURROGATE, 4, false};
}

static struct decoded next_from_utf8(const struct decoder *decoder, bool at_end)
{
    if (!at_end && utf8_is_unfinished(decoder->held, decoder->held_count))
        return (struct decoded){0};
    return utf8_decode(decoder->held, decoder->held_count);
}

/* The mark itself goes on as a code point, which shows as nothing. */
static enum encoding encoding_by_mark(const struct decoder *decoder, bool at_end)
{
    if (decoder->held_count < 2)
        return decoder->held[0] >= 0xFE && !at_end ? ENCODING_UNKNOWN : ENCODING_UTF8;
    if (memcmp(decoder->held, "\xFF\xFE", 2) == 0)
        return ENCODING_UTF16_LE;
    return memcmp(decoder->held, "\xFE\xFF", 2) == 0 ? ENCODING_UTF16_BE : ENCODING_UTF8;
}

static void decode_held(struct decoder *decoder, bool at_end)
{
    if (decoder->encoding == ENCODING_UNKNOWN)
        decoder->encoding = encoding_by_mark(decoder, at_end);
    while (decoder->encoding != ENCODING_UNKNOWN && decoder->held_count) {
        const struct decoded decoded = decoder->encoding == ENCODING_UTF8
                                           ? next_from_utf8(decoder, at_end)
                                           : next_from_utf16(decoder, at_end);

        if (!decoded.byte_count)
            return;
        decoder->held_count -= decoded.byte_count;
        memmove(decoder->held, decoder->held + decoded.byte_count, decoder->held_count);
        decoder->legacy_byte_count += decoded.is_legacy;
        decoder->take(decoder->context, decoded.codepoint);
    }
}

void decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        if (bytes[at] < 0x80 && decoder->encoding == ENCODING_UTF8 && !decoder->held_count) {
            decoder->take(decoder->context, bytes[at]);
        } else {
            decoder->held[decoder->held_count++] = bytes[at];
            decode_held(decoder, false);
        }
    }
}

void decoder_finish(struct decoder *decoder)
{
    decode_held(decoder, true);
}
