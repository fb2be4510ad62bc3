#include "host/cli/input/text.h"

#include "host/cli/input/escapes.h"
#include "host/shared/text/decoder.h"
#include "host/shared/text/line_ends.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

struct filter {
    struct text *text;
    struct decoder decoder;
    struct escapes escapes;
    struct line_ends line_ends;
    char line_end; /* what one becomes */
};

static void append(struct text *text, uint32_t codepoint)
{
    if (text->byte_count <= ICELCD_MAX_TEXT_BYTES)
        text->byte_count += (size_t)utf8proc_encode_char((utf8proc_int32_t)codepoint,
                                                         (uint8_t *)text->bytes + text->byte_count);
}

static void take(void *context, uint32_t codepoint)
{
    struct filter *filter = context;

    if (escapes_take(&filter->escapes, codepoint) != EVENT_TEXT)
        return;
    codepoint = line_ends_fold(&filter->line_ends, codepoint);
    if (codepoint)
        append(filter->text, codepoint == '\n' ? (uint32_t)filter->line_end : codepoint);
}

static void start(struct filter *filter, struct text *text, enum encoding encoding, char line_end)
{
    *filter = (struct filter){.text = text,
                              .decoder = {.take = take, .context = filter, .encoding = encoding},
                              .line_end = line_end};
}

static void finish(struct filter *filter)
{
    decoder_finish(&filter->decoder);
    filter->text->legacy_byte_count += filter->decoder.legacy_byte_count;
}

static void read_words(struct text *text, char **words, int word_count)
{
    for (int at = 0; at < word_count; at++) {
        struct filter filter;

        start(&filter, text, ENCODING_UTF8, word_count > 1 ? ' ' : '\n');
        if (at)
            append(text, '\n');
        decoder_feed(&filter.decoder, (const uint8_t *)words[at], strlen(words[at]));
        finish(&filter);
    }
    if (word_count > 1)
        append(text, '\n');
}

/* Returns how many bytes were read, which stops soon after the limit, or -1. */
static ssize_t read_input(struct text *text)
{
    struct filter filter;
    uint8_t block[4096];
    ssize_t count = 0;
    ssize_t total = 0;

    start(&filter, text, ENCODING_UNKNOWN, '\n');
    if (isatty(STDIN_FILENO))
        cli_say("type the text, then Ctrl-D");
    /* UTF-16 and colours take more bytes than they leave. */
    for (; total <= 4L * ICELCD_MAX_TEXT_BYTES && text->byte_count <= ICELCD_MAX_TEXT_BYTES &&
           (count = read(STDIN_FILENO, block, sizeof block)) > 0;
         total += count)
        decoder_feed(&filter.decoder, block, (size_t)count);
    if (count < 0)
        return -1;
    finish(&filter);
    return total;
}

struct text *text_read(char **words, int word_count)
{
    struct text *text = calloc(1, sizeof *text);
    ssize_t input_bytes = 0;

    if (!text) {
        cli_say("out of memory");
        return NULL;
    }
    if (word_count)
        read_words(text, words, word_count);
    else
        input_bytes = read_input(text);
    if (input_bytes < 0)
        cli_say("cannot read standard input: %s", strerror(errno));
    else if (text->byte_count > ICELCD_MAX_TEXT_BYTES || input_bytes > 4L * ICELCD_MAX_TEXT_BYTES)
        cli_say("the text is longer than the limit of %d bytes; 'icelcd term' shows a stream of "
                "any length",
                ICELCD_MAX_TEXT_BYTES);
    else
        return text;
    free(text);
    return NULL;
}
