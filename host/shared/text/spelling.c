#include "host/shared/text/spelling.h"

#include "host/shared/rom/twins.h"
#include "host/shared/text/character.h"

#include <utf8proc.h>

/* These stand for several characters too, but the font or a ROM has them in one cell. */
static const char32_t drawn_whole[] = U"¼½¾⅓…″℃℉№™ĲĳĿŀŉ";

/* Unicode has no decomposition for the signs in these two tables. */
static const struct {
    char32_t first;
    char32_t last;
    unsigned first_value;
} numbered_signs[] = {
    {U'፩', U'፲', 1}, {U'⓫', U'⓴', 11}, {U'⓵', U'⓾', 1}, {U'⓿', U'⓿', 0},
    {U'❶', U'❿', 1}, {U'➀', U'➉', 1},  {U'➊', U'➓', 1}, {U'〡', U'〩', 1},
};

/* Each is a sign and then its spelling. */
static const char32_t *const worded_signs[] = {
    U"🔟10", U"💯100", U"🆗OK", U"🆕NEW", U"🆙UP", U"🆘SOS", U"🆓FREE", U"🆔ID", U"🆚VS", U"💤Zz", U"‽?!",
};

static void append(struct spelling *spelling, uint32_t codepoint)
{
    if (spelling->count < SPELLING_MAX_CELLS)
        spelling->cells[spelling->count++] = codepoint;
}

static bool is_ascii_digit(uint32_t codepoint)
{
    return codepoint >= '0' && codepoint <= '9';
}

static bool is_decimal_digit(uint32_t codepoint)
{
    return utf8proc_category((utf8proc_int32_t)codepoint) == UTF8PROC_CATEGORY_ND;
}

/* Unicode promises that decimal digits come in runs of ten, each from 0 to 9. */
static bool spell_digit(struct spelling *spelling, uint32_t codepoint)
{
    uint32_t first = codepoint;

    if (!is_decimal_digit(codepoint))
        return false;
    while (is_decimal_digit(first - 1))
        first--;
    append(spelling, '0' + (codepoint - first) % 10);
    return true;
}

static bool spell_numbered_sign(struct spelling *spelling, uint32_t codepoint)
{
    for (size_t at = 0; at < sizeof numbered_signs / sizeof *numbered_signs; at++) {
        if (codepoint < numbered_signs[at].first || codepoint > numbered_signs[at].last)
            continue;

        const uint32_t value =
            numbered_signs[at].first_value + codepoint - numbered_signs[at].first;

        if (value >= 10)
            append(spelling, '0' + value / 10);
        append(spelling, '0' + value % 10);
        return true;
    }
    return false;
}

static bool spell_worded_sign(struct spelling *spelling, uint32_t codepoint)
{
    for (size_t at = 0; at < sizeof worded_signs / sizeof *worded_signs; at++)
        if (worded_signs[at][0] == codepoint)
            for (const char32_t *letter = worded_signs[at] + 1; *letter; letter++)
                append(spelling, *letter);
    return spelling->count > 0;
}

/* Accents go back on their letters, but a kana's voicing mark has a cell of its own, as in A00. */
static bool spell_decomposition(struct spelling *spelling, uint32_t codepoint)
{
    uint32_t parts[CHARACTER_MAX_PARTS];
    const size_t count = character_parts(codepoint, true, parts);
    struct segmenter segmenter = {0};

    if (count < 2 || find_codepoint(drawn_whole, codepoint))
        return false;
    for (size_t at = 0; at < count; at++) {
        if (segmenter_take(&segmenter, parts[at]) == SEGMENT_MARK) {
            struct character letter = {.codepoint = spelling->cells[spelling->count - 1]};

            character_add_mark(&letter, parts[at]);
            spelling->cells[spelling->count - 1] = letter.codepoint;
        } else {
            append(spelling, parts[at]);
        }
    }
    /* The spacing form of a mark decomposes to a space that bears it. */
    return spelling->count > 1 && parts[0] != ' ';
}

struct spelling spelling_of(uint32_t codepoint, uint32_t previous)
{
    struct spelling own = {0};
    struct spelling parted = {.cells = {' '}, .count = 1};

    if (codepoint <= '~' ||
        !(spell_digit(&own, codepoint) || spell_numbered_sign(&own, codepoint) ||
          spell_worded_sign(&own, codepoint) || spell_decomposition(&own, codepoint)))
        return (struct spelling){.cells = {codepoint}, .count = 1};
    if (own.count == 1 || !is_ascii_digit(own.cells[0]) || !is_ascii_digit(previous))
        return own;
    for (size_t at = 0; at < own.count; at++)
        append(&parted, own.cells[at]);
    return parted;
}
