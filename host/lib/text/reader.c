#include "host/lib/text/reader.h"

#include "host/shared/text/utf8.h"

#include <string.h>

struct reader reader_of(const char *text, size_t text_bytes)
{
    const uint8_t *bytes = (const uint8_t *)text;

    return (struct reader){.next = bytes, .end = bytes + text_bytes};
}

enum icelcd_status reader_open(struct reader *reader, struct icelcd *lcd, const char *text,
                               size_t text_bytes)
{
    const enum icelcd_status status = handle_check_pointer(lcd, text, "text");

    if (status)
        return status;
    if (text_bytes > ICELCD_MAX_TEXT_BYTES)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the text is longer than the limit of %d bytes", ICELCD_MAX_TEXT_BYTES);
    *reader = reader_of(text, text_bytes);
    return ICELCD_OK;
}

enum icelcd_status reader_open_string(struct reader *reader, struct icelcd *lcd, const char *text)
{
    return reader_open(reader, lcd, text, text ? strnlen(text, ICELCD_MAX_TEXT_BYTES + 1) : 0);
}

static uint32_t take_codepoint(struct reader *reader)
{
    const struct decoded decoded = utf8_decode(reader->next, (size_t)(reader->end - reader->next));

    reader->next += decoded.byte_count;
    reader->legacy_byte_count += decoded.is_legacy;
    switch (decoded.codepoint) {
    case '\r':
        reader->next += reader->next < reader->end && *reader->next == '\n';
        return '\n';
    case '\t':
        return ' ';
    default:
        return character_ends_line(decoded.codepoint) ? '\n' : decoded.codepoint;
    }
}

/* Add marks to the character until the next one starts, and leave that waiting. */
static void read_ahead(struct reader *reader, struct character *character)
{
    reader->waiting = 0;
    while (!reader->waiting && reader->next < reader->end) {
        const uint32_t codepoint = take_codepoint(reader);
        const enum segment segment = segmenter_take(&reader->segmenter, codepoint);

        if (segment == SEGMENT_CHARACTER || codepoint == '\n')
            reader->waiting = codepoint;
        else if (segment == SEGMENT_MARK)
            character_add_mark(character, codepoint);
    }
}

bool reader_next(struct reader *reader, struct character *character)
{
    struct spelling *spelling = &reader->spelling;

    if (reader->given_count == spelling->count) {
        if (!reader->waiting)
            read_ahead(reader, character);
        if (!reader->waiting)
            return false;
        *spelling = spelling_of(reader->waiting,
                                spelling->count ? spelling->cells[spelling->count - 1] : 0);
        reader->given_count = 0;
    }
    *character = character_from(spelling->cells[reader->given_count++]);
    if (reader->given_count == spelling->count)
        read_ahead(reader, character);
    return true;
}

size_t reader_count(struct reader reader)
{
    struct character character = {0};
    size_t count = 0;

    while (reader_next(&reader, &character))
        count++;
    return count;
}

size_t reader_cut_rest(struct reader *reader)
{
    struct character character = {0};
    size_t read_count = 0;
    size_t cut_count = 0;

    while (reader_next(reader, &character)) {
        read_count += character.codepoint != '\n';
        if (character.codepoint > ' ')
            cut_count = read_count;
    }
    return cut_count;
}
