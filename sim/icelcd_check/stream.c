#include "sim/icelcd_check/stream.h"

#include <errno.h>
#include <string.h>

enum { MICRO_SIGN = 0xB5, GREEK_MU = 0x3BC, MINUS_SIGN = 0x2212 };

static void read_block(struct stream *stream)
{
    stream->position = 0;
    stream->filled = fread(stream->block, 1, sizeof stream->block, stream->file);
    if (ferror(stream->file)) {
        stream->error = errno;
        stream->filled = 0;
    }
    stream->bytes_read += stream->filled;
}

void stream_open(struct stream *stream, FILE *file)
{
    *stream = (struct stream){.file = file};
    read_block(stream);
}

/* All that matters in a trace is in Latin-1. */
static void narrow_to_bytes(struct stream *stream)
{
    const size_t low = stream->encoding == STREAM_UTF16_BIG;

    if (stream->encoding == STREAM_BYTES)
        return;
    stream->filled /= 2;
    for (size_t at = 0; at < stream->filled; at++) {
        const int unit = stream->block[2 * at + 1 - low] << 8 | stream->block[2 * at + low];

        stream->block[at] = (unsigned char)(unit <= UINT8_MAX    ? unit
                                            : unit == GREEK_MU   ? MICRO_SIGN
                                            : unit == MINUS_SIGN ? '-'
                                                                 : '?');
    }
}

static bool starts_with(const struct stream *stream, const char *mark)
{
    return stream->filled >= strlen(mark) && memcmp(stream->block, mark, strlen(mark)) == 0;
}

void stream_decode(struct stream *stream)
{
    const unsigned char *first = stream->block;
    const bool is_little = starts_with(stream, "\xFF\xFE");

    if (starts_with(stream, "\xEF\xBB\xBF")) {
        stream->position = 3;
    } else if (is_little || starts_with(stream, "\xFE\xFF")) {
        stream->encoding = is_little ? STREAM_UTF16_LITTLE : STREAM_UTF16_BIG;
        stream->position = 1;
    } else if (stream->filled >= 2 && !first[0] != !first[1]) {
        stream->encoding = first[0] ? STREAM_UTF16_LITTLE : STREAM_UTF16_BIG;
    }
    narrow_to_bytes(stream);
}

static bool has_more(struct stream *stream)
{
    if (stream->position < stream->filled)
        return true;
    read_block(stream);
    narrow_to_bytes(stream);
    return stream->filled > 0;
}

/* Also a DOS end-of-file mark. */
static bool is_space(unsigned char byte)
{
    return byte <= ' ' && (byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1A);
}

static bool is_line_end(unsigned char byte)
{
    return byte == '\n' || byte == '\r' || byte == 0x1A;
}

static inline bool next_piece(struct stream *stream, bool (*parts_pieces)(unsigned char))
{
    unsigned char before = 0;
    size_t length = 0;

    while (has_more(stream) && parts_pieces(stream->block[stream->position])) {
        const unsigned char byte = stream->block[stream->position++];

        stream->line_ends += byte == '\r' || (byte == '\n' && before != '\r');
        before = byte;
    }
    /* A zero byte ends a piece too, since binary data may never have a space. */
    while (has_more(stream) && !parts_pieces(stream->block[stream->position])) {
        const unsigned char byte = stream->block[stream->position++];

        if (length < STREAM_PIECE_BYTES - 1)
            stream->piece[length] = (char)(byte ? byte : '?');
        length++;
        if (!byte)
            break;
    }
    if (length == 0)
        return false;
    stream->piece[length < STREAM_PIECE_BYTES ? length : STREAM_PIECE_BYTES - 1] = '\0';
    stream->length = length;
    stream->line = stream->line_ends + 1;
    stream->touches_end = !has_more(stream);
    return true;
}

bool stream_next_word(struct stream *stream)
{
    return next_piece(stream, is_space);
}

bool stream_next_line(struct stream *stream)
{
    return next_piece(stream, is_line_end);
}
