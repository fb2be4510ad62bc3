/* Splits text into words or lines, in constant memory. Reads UTF-8 and UTF-16, marked or not. */
#ifndef ICELCD_CHECK_STREAM_H
#define ICELCD_CHECK_STREAM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    STREAM_PIECE_BYTES = 4096,
    STREAM_BLOCK_BYTES = 65536,
};

struct stream {
    FILE *file;

    char piece[STREAM_PIECE_BYTES]; /* the latest word or line; a longer one is cut */
    size_t length;                  /* before any cut */
    uint64_t line;                  /* where it is, from 1 */
    bool touches_end;               /* nothing follows it, so it may have lost its tail */
    uint64_t bytes_read;
    int error; /* errno, if reading failed */

    unsigned char block[STREAM_BLOCK_BYTES];
    size_t position, filled;
    uint64_t line_ends;
    enum { STREAM_BYTES, STREAM_UTF16_LITTLE, STREAM_UTF16_BIG } encoding;
};

/* Read the first block as it is, so that the caller can tell the format. */
void stream_open(struct stream *stream, FILE *file);

/* Take it as text from here on. */
void stream_decode(struct stream *stream);

/* Empty lines are skipped. False at the end, or if reading failed. */
bool stream_next_word(struct stream *stream);
bool stream_next_line(struct stream *stream);

#endif
