/* What a command is to show: its arguments or standard input, as UTF-8 with no escape sequences. */
#ifndef ICELCD_INPUT_TEXT_H
#define ICELCD_INPUT_TEXT_H

#include "host/cli/cli.h"
#include "host/shared/text/utf8.h"

struct text {
    size_t byte_count;
    size_t legacy_byte_count;
    char bytes[ICELCD_MAX_TEXT_BYTES + UTF8_MAX_BYTES + 1]; /* every line end is LF */
};

/*
 * The words become a line each; with none, standard input is read. Do that before the board is
 * opened, so that a slow pipe does not keep others from it. NULL after saying why; else free() it.
 */
struct text *text_read(char **words, int word_count);

#endif
