/* Walks through a text in memory, one cell's character at a time. */
#ifndef ICELCD_READER_H
#define ICELCD_READER_H

#include "host/lib/handle.h"
#include "host/shared/text/character.h"

struct reader {
    const uint8_t *next;
    const uint8_t *end;
    struct segmenter segmenter;
    uint32_t waiting;      /* the code point that starts the next character, or 0 */
    uint32_t voicing_mark; /* comes before that, unless 0 */
    size_t legacy_byte_count;
};

struct reader reader_of(const char *text, size_t text_bytes);

/* Fail unless the text exists and is within the limit. The second takes a C string. */
enum icelcd_status reader_open(struct reader *reader, struct icelcd *lcd, const char *text,
                               size_t text_bytes);
enum icelcd_status reader_open_string(struct reader *reader, struct icelcd *lcd, const char *text);

/* False at the end. Every kind of line end comes as '\n', and a tab as a space. */
bool reader_next(struct reader *reader, struct character *character);

/* How many characters are left. */
size_t reader_count(struct reader reader);

/* Read to the end, counting what is left as cut off, except for blanks after the last of it. */
size_t reader_cut_rest(struct reader *reader);

#endif
