/* Walks through a text in memory, one cell's character at a time. */
#ifndef ICELCD_READER_H
#define ICELCD_READER_H

#include "host/lib/handle.h"
#include "host/shared/text/character.h"
#include "host/shared/text/spelling.h"

struct reader {
    const uint8_t *next;
    const uint8_t *end;
    struct segmenter segmenter;
    struct spelling spelling; /* of the character that is being read */
    size_t given_count;       /* of its cells */
    uint32_t waiting;         /* the code point that starts the next character, or 0 */
    size_t legacy_byte_count;
};

struct reader reader_of(const char *text, size_t text_bytes);

/* Fail unless the text exists and is within the limit. The second takes a C string. */
enum icelcd_status reader_open(struct reader *reader, struct icelcd *lcd, const char *text,
                               size_t text_bytes);
enum icelcd_status reader_open_string(struct reader *reader, struct icelcd *lcd, const char *text);

/*
 * False at the end. Every kind of line end comes as '\n', a tab as a space, and a character that
 * stands for several as each of them in turn.
 */
bool reader_next(struct reader *reader, struct character *character);

/* How many characters are left. */
size_t reader_count(struct reader reader);

/* Read to the end, counting what is left as cut off, except for blanks after the last of it. */
size_t reader_cut_rest(struct reader *reader);

#endif
