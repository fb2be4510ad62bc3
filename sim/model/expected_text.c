#include "sim/model/expected_text.h"

#include "host/shared/text/decoder.h"
#include "host/shared/text/line_ends.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { MOST_FILE_BYTES = 65536 };

struct output {
    uint8_t *end;
    struct line_ends line_ends;
};

static void take(void *context, uint32_t codepoint)
{
    struct output *output = context;
    const uint32_t folded = line_ends_fold(&output->line_ends, codepoint);

    if (folded)
        output->end += utf8proc_encode_char((int32_t)folded, output->end);
}

char *expected_text_of(const uint8_t *bytes, size_t count)
{
    uint8_t *decoded = calloc(count + 1, UTF8_MAX_BYTES);
    struct output output = {.end = decoded};
    struct decoder decoder = {.take = take, .context = &output};

    if (!decoded)
        return NULL;
    decoder_feed(&decoder, bytes, count);
    decoder_finish(&decoder);

    uint8_t *composed = utf8proc_NFC(decoded);

    free(decoded);
    return (char *)composed;
}

static const char *read_open_file(FILE *file, char **text)
{
    uint8_t bytes[MOST_FILE_BYTES + 1];
    const size_t count = fread(bytes, 1, sizeof bytes, file);

    if (ferror(file))
        return strerror(errno);
    if (count > MOST_FILE_BYTES)
        return "it is over 64 KiB, far more than a screen";
    *text = expected_text_of(bytes, count);
    return *text ? NULL : "out of memory";
}

const char *expected_text_read(const char *path, char **text)
{
    FILE *file = fopen(path, "rbe");

    if (!file)
        return strerror(errno);

    const char *fault = read_open_file(file, text);

    fclose(file);
    return fault;
}
