/* Splits a text stream into words, in constant memory. Reads UTF-8 and UTF-16, marked or not. */
#ifndef ICELCD_CHECK_WORDS_H
#define ICELCD_CHECK_WORDS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    WORD_BYTES = 1024,
    WORDS_BLOCK_BYTES = 65536,
};

/* Set `file` and zero the rest. */
struct words {
    FILE *file;

    char word[WORD_BYTES]; /* the latest; a longer one is cut */
    size_t length;         /* before any cut */
    uint64_t line;         /* where it is, from 1 */
    bool touches_end;      /* nothing follows it, so it may have lost its tail */
    uint64_t bytes_read;
    int error; /* errno, if reading failed */

    unsigned char block[WORDS_BLOCK_BYTES];
    size_t position, filled;
    uint64_t line_ends;
    enum { WORDS_BYTES, WORDS_UTF16_LITTLE, WORDS_UTF16_BIG } encoding;
};

/* False at the end of the stream, or if reading failed. */
bool words_next(struct words *words);

#endif
