#include "host/shared/text/character.h"

#include "host/shared/text/utf8.h"

#include <utf8proc.h>

enum {
    FIRST_COMBINING_MARK = 0x300,
    NEXT_LINE = 0x85,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    COMBINING_VOICING = 0x3099,
    COMBINING_SEMI_VOICING = 0x309A,
};

static bool is_voicing_mark(uint32_t codepoint)
{
    return codepoint == COMBINING_VOICING || codepoint == COMBINING_SEMI_VOICING ||
           codepoint == U'ﾞ' || codepoint == U'ﾟ';
}

bool character_ends_line(uint32_t codepoint)
{
    return codepoint == '\n' || codepoint == NEXT_LINE || codepoint == LINE_SEPARATOR ||
           codepoint == PARAGRAPH_SEPARATOR;
}

enum segment segmenter_take(struct segmenter *segmenter, uint32_t codepoint)
{
    if (codepoint >= ' ' && codepoint <= '~') {
        *segmenter = (struct segmenter){.previous = codepoint, .has_character = true};
        return SEGMENT_CHARACTER;
    }

    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)codepoint);
    const bool is_invisible = property->ignorable || property->category == UTF8PROC_CATEGORY_CC ||
                              property->category == UTF8PROC_CATEGORY_CF ||
                              character_ends_line(codepoint);
    const bool starts_cluster = utf8proc_grapheme_break_stateful(
        (utf8proc_int32_t)segmenter->previous, (utf8proc_int32_t)codepoint, &segmenter->state);
    const bool continues = segmenter->has_character && !starts_cluster;

    segmenter->previous = codepoint;
    segmenter->has_character = continues || !is_invisible;
    if (is_invisible)
        return SEGMENT_NOTHING;
    return continues && !is_voicing_mark(codepoint) ? SEGMENT_MARK : SEGMENT_CHARACTER;
}

/* Normalise a character, with one more mark after it unless that is 0. */
static struct character composed(struct character character, uint32_t mark)
{
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    const uint32_t codepoints[] = {character.codepoint, character.mark, mark};
    utf8proc_uint8_t bytes[3 * UTF8_MAX_BYTES];
    utf8proc_int32_t parts[CHARACTER_MAX_PARTS];
    utf8proc_ssize_t count = 0;

    for (size_t at = 0; at < sizeof codepoints / sizeof *codepoints; at++)
        if (codepoints[at])
            count += utf8proc_encode_char((utf8proc_int32_t)codepoints[at], bytes + count);
    count = utf8proc_decompose(bytes, count, parts, CHARACTER_MAX_PARTS, options);
    if (count < 1 || count > CHARACTER_MAX_PARTS) {
        character.has_lost_marks = true;
        return character;
    }
    count = utf8proc_normalize_utf32(parts, count, options);
    return (struct character){.codepoint = (uint32_t)parts[0],
                              .mark = count > 1 ? (uint32_t)parts[1] : 0,
                              .has_lost_marks = character.has_lost_marks || count > 2};
}

struct character character_from(uint32_t codepoint)
{
    const struct character character = {.codepoint = codepoint};

    return codepoint < FIRST_COMBINING_MARK ? character : composed(character, 0);
}

void character_add_mark(struct character *character, uint32_t mark)
{
    *character = composed(*character, mark);
}

size_t character_parts(uint32_t codepoint, bool loosely, uint32_t parts[CHARACTER_MAX_PARTS])
{
    int boundary_class = 0;
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        (utf8proc_int32_t)codepoint, (utf8proc_int32_t *)parts, CHARACTER_MAX_PARTS,
        UTF8PROC_DECOMPOSE | (loosely ? UTF8PROC_COMPAT : 0), &boundary_class);

    if (count >= 1 && count <= CHARACTER_MAX_PARTS)
        return (size_t)count;
    parts[0] = codepoint;
    return 1;
}
