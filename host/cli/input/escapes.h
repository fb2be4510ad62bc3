/*
 * Finds where escape sequences start and end in a stream of code points. Only short and well-formed
 * ones come out, since libvterm 0.1 overruns its buffers on others. Titles and the like never do.
 */
#ifndef ICELCD_ESCAPES_H
#define ICELCD_ESCAPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { ESCAPE_MAX_BYTES = 16 };

enum escape_state { IN_TEXT, AFTER_ESCAPE, IN_CONTROL_SEQUENCE, IN_STRING };

/* Zero it to start. */
struct escapes {
    enum escape_state state;
    char sequence[ESCAPE_MAX_BYTES + 1]; /* from its ESC on, as a string */
    size_t byte_count;
    unsigned digit_count; /* of the number that is being read */
};

enum escape_event {
    EVENT_NONE,
    EVENT_TEXT,     /* the code point is no part of a sequence */
    EVENT_SEQUENCE, /* it ends one */
};

enum escape_event escapes_take(struct escapes *escapes, uint32_t codepoint);

#endif
