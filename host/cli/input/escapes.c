#include "host/cli/input/escapes.h"

#include <string.h>

enum { BELL = 0x07, CANCEL = 0x18, SUBSTITUTE = 0x1A, ESCAPE = 0x1B, MAX_DIGITS = 4 };

/* A number that loses digits is still beyond the edge of any display. */
static void keep(struct escapes *escapes, char symbol)
{
    const bool is_digit = symbol >= '0' && symbol <= '9';

    if (!is_digit)
        escapes->digit_count = 0;
    else if (escapes->digit_count == MAX_DIGITS)
        return;
    else if (escapes->digit_count || symbol != '0')
        escapes->digit_count++;
    if (escapes->byte_count < ESCAPE_MAX_BYTES)
        escapes->sequence[escapes->byte_count++] = symbol;
}

static enum escape_event take_in_sequence(struct escapes *escapes, char symbol)
{
    const bool follows_escape = escapes->byte_count == 1;

    keep(escapes, symbol);
    if (follows_escape && symbol == '[') {
        escapes->state = IN_CONTROL_SEQUENCE;
    } else if (follows_escape && strchr("]PX^_k", symbol)) {
        escapes->state = IN_STRING;
    } else if (symbol >= (escapes->state == AFTER_ESCAPE ? '0' : '@')) {
        escapes->state = IN_TEXT;
        return escapes->byte_count < ESCAPE_MAX_BYTES ? EVENT_SEQUENCE : EVENT_NONE;
    }
    return EVENT_NONE;
}

enum escape_event escapes_take(struct escapes *escapes, uint32_t codepoint)
{
    if (codepoint == ESCAPE) {
        *escapes = (struct escapes){.state = AFTER_ESCAPE, .sequence = {ESCAPE}, .byte_count = 1};
        return EVENT_NONE;
    }
    /* A line end stops any sequence, so that one stray ESC cannot swallow the rest of a log. */
    if (codepoint == '\n' || codepoint == CANCEL || codepoint == SUBSTITUTE ||
        (escapes->state == IN_STRING ? codepoint == BELL : codepoint > '~'))
        escapes->state = IN_TEXT;
    if (escapes->state == IN_STRING)
        return EVENT_NONE;
    if (escapes->state == IN_TEXT || codepoint < ' ')
        return EVENT_TEXT;
    return take_in_sequence(escapes, (char)codepoint);
}
