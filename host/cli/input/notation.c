#include "host/cli/input/notation.h"

#include "host/shared/rom/twins.h"
#include "host/shared/text/character.h"
#include "host/shared/text/spelling.h"
#include "host/shared/text/utf8.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"
#define BLANKS " \n"

enum { GROUP_DIGITS = 3, MAX_NUMBER_BYTES = 64, NO_BREAK_SPACE = 0xA0 };

/*
 * Before a group of three digits, a thin space has become an apostrophe, and a no-break space,
 * which may also part two values, an underscore.
 */
static const struct {
    const char *decimal_marks;
    const char *group_marks;
    const char *separators;
} conventions[NOTATION_COUNT] = {
    [NOTATION_POINT] = {".", ",'_", ";"},
    [NOTATION_COMMA] = {",", ".'_", ";"},
    [NOTATION_EITHER] = {".,", "", ";"},
    [NOTATION_LIST] = {".", "", ";,_"},
};

static bool is_one_of(char symbol, const char *set)
{
    return symbol && strchr(set, symbol);
}

/* Whether the text so far ends in one to three digits that are no fraction. */
static bool ends_in_group(const char *start, const char *end)
{
    const char *first = end;

    while (first > start && end - first <= GROUP_DIGITS && is_one_of(first[-1], DIGITS))
        first--;
    return first < end && end - first <= GROUP_DIGITS &&
           (first == start || !is_one_of(first[-1], ".,"));
}

/* The ASCII character that will do for a code point, or 0. */
static char plain_symbol(uint32_t codepoint)
{
    const struct spelling spelling = spelling_of(codepoint, 0);
    const uint32_t usual = usual_form(spelling.cells[0]);

    if (codepoint == '\n')
        return '\n';
    return (char)(spelling.count == 1 && usual <= '~' ? usual : 0);
}

/* Brackets and quotes become blanks. If fields are quoted, any comma outside them parts two. */
char *notation_plain_text(const char *text)
{
    const char *const text_end = text + strlen(text);
    char *plain = calloc((size_t)(text_end - text) + 1, 1);
    const bool has_quotes = strchr(text, '"');
    bool is_quoted = false;

    for (char *end = plain; plain && text < text_end;) {
        const struct decoded decoded =
            utf8_decode((const uint8_t *)text, (size_t)(text_end - text));
        const char *const next = text + decoded.byte_count;
        char symbol = plain_symbol(decoded.codepoint);

        is_quoted ^= symbol == '"';
        if (symbol == ' ' && decoded.codepoint > '~' && ends_in_group(plain, end) &&
            strspn(next, DIGITS) == GROUP_DIGITS)
            symbol = decoded.codepoint == NO_BREAK_SPACE ? '_' : '\'';
        else if (symbol == ',' && has_quotes && !is_quoted)
            symbol = ';';
        else if (is_one_of(symbol, "\"[]"))
            symbol = ' ';
        if (symbol)
            *end++ = symbol;
        else if (segmenter_take(&(struct segmenter){0}, decoded.codepoint) != SEGMENT_NOTHING)
            end = mempcpy(end, text, decoded.byte_count);
        text = next;
    }
    return plain;
}

static bool names_missing_value(const char *word)
{
    static const char *const names[] = {
        "-",         "--",      "---", "?",       "nan",     "-nan",    "na",
        "n/a",       "#n/a",    "nil", "null",    "none",    "unknown", "unavailable",
        "undefined", "missing", "u",   "#div/0!", "#value!",
    };

    for (size_t at = 0; at < sizeof names / sizeof *names; at++)
        if (strcasecmp(word, names[at]) == 0)
            return true;
    return false;
}

/* Take out the marks between thousands, where they stand as such marks do. */
static void join_groups(char *word, const char *group_marks)
{
    char *end = word + is_one_of(*word, "+-");
    const size_t first_digits = strspn(end, DIGITS);

    if (!first_digits || first_digits > GROUP_DIGITS || *end == '0')
        return;
    end += first_digits;
    for (; is_one_of(*end, group_marks) && strspn(end + 1, DIGITS) == GROUP_DIGITS;
         end += GROUP_DIGITS)
        memmove(end, end + 1, strlen(end));
}

static bool parse_word(const struct scanner *scanner, double *value)
{
    char word[MAX_NUMBER_BYTES + 1] = {0};
    char *end = NULL;

    if (scanner->word_bytes > MAX_NUMBER_BYTES)
        return false;
    memcpy(word, scanner->word, (size_t)scanner->word_bytes);
    *value = NAN;
    if (names_missing_value(word))
        return true;
    join_groups(word, conventions[scanner->notation].group_marks);

    char *mark = strpbrk(word, ".,");

    if (mark && !is_one_of(*mark, conventions[scanner->notation].decimal_marks))
        return false;
    if (mark)
        *mark = '.';
    *value = strtod(word, &end);
    return end != word && (size_t)(end - word) == strspn(word, DIGITS ".+-eE") &&
           (!*end || strcmp(end, "%") == 0) && isfinite(*value);
}

/* In any notation a comma parts two values if a blank or the end follows it. */
static bool is_separator(const struct scanner *scanner, const char *at)
{
    return is_one_of(*at, conventions[scanner->notation].separators) ||
           (*at == ',' && (!at[1] || is_one_of(at[1], BLANKS)));
}

enum scanned scanner_next(struct scanner *scanner, double *value)
{
    for (;; scanner->next++) {
        scanner->next += strspn(scanner->next, BLANKS);
        if (*scanner->next == '%' && scanner->has_value)
            continue;
        if (!is_separator(scanner, scanner->next))
            break;
        if (!scanner->has_value) {
            scanner->word = scanner->next++;
            scanner->word_bytes = 0;
            *value = NAN;
            return SCANNED_VALUE;
        }
        scanner->has_value = false;
    }
    if (!*scanner->next)
        return SCANNED_END;
    scanner->word = scanner->next;
    while (*scanner->next && !is_one_of(*scanner->next, BLANKS) &&
           !is_separator(scanner, scanner->next))
        scanner->next++;
    scanner->word_bytes = (int)(scanner->next - scanner->word);
    scanner->has_value = true;
    return parse_word(scanner, value) ? SCANNED_VALUE : SCANNED_BAD_WORD;
}
