/* Reads a list of numbers by one convention for points and commas. */
#ifndef ICELCD_NOTATION_H
#define ICELCD_NOTATION_H

#include <stdbool.h>
#include <stddef.h>

enum notation {
    NOTATION_POINT,  /* 1,200.5 */
    NOTATION_COMMA,  /* 1.200,5 */
    NOTATION_EITHER, /* 0.5 beside 0,5, with no thousands */
    NOTATION_LIST,   /* 0.5,1,2 */
    NOTATION_COUNT,
};

/* Zero all but the first two members to start. */
struct scanner {
    const char *next;
    enum notation notation;
    const char *word; /* the one that was read last */
    int word_bytes;
    bool has_value; /* since the start or the last separator */
};

enum scanned { SCANNED_END, SCANNED_VALUE, SCANNED_BAD_WORD };

/*
 * Rewrite UTF-8 with the ASCII digits, signs and separators that the scanner knows. Returns NULL
 * if there is no memory; otherwise free() it.
 */
char *notation_plain_text(const char *text);

/* A missing value, whether a word says so or a list has an empty field, comes as a NaN. */
enum scanned scanner_next(struct scanner *scanner, double *value);

#endif
