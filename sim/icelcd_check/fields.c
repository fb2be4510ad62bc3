#include "sim/icelcd_check/fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBER_BYTES = 64, MOST_EXPONENT = 99 };

char fields_separator_of(const char *line)
{
    const char *separator = ";\t|, ";

    while (separator[1] && !strchr(line, *separator))
        separator++;
    return *separator;
}

/* With the bytes of a no-break space, in UTF-8 or Latin-1. */
static bool is_padding(char letter)
{
    return letter == ' ' || letter == '\t' || letter == '\xC2' || letter == '\xA0';
}

static const char *trimmed(char *start, char *end)
{
    while (end > start && is_padding(end[-1]))
        end--;
    *end = '\0';
    while (is_padding(*start))
        start++;
    return start;
}

void fields_split(struct fields *fields, char *line, char separator)
{
    fields->count = 0;
    for (size_t index = 0; index < MOST_FIELDS && *line; index++) {
        char *const start = line += strspn(line, " ");
        char *end = start;
        bool is_quoted = false;

        for (; *line && (is_quoted || *line != separator); line++) {
            if (*line == '"')
                is_quoted = !is_quoted;
            else
                *end++ = *line;
        }
        line += *line != '\0';
        fields->texts[index] = trimmed(start, end);
        if (*fields->texts[index])
            fields->count = index + 1;
    }
}

bool fields_number(const char *text, long double *number, long double *step)
{
    static const char minus_sign[] = "−";
    const bool has_minus_sign = strncmp(text, minus_sign, strlen(minus_sign)) == 0;
    char plain[NUMBER_BYTES];
    char *end = NULL;

    text += has_minus_sign ? strlen(minus_sign) : 0;
    if (strlen(text) >= sizeof plain || text[strspn(text, "0123456789+-.,eE")])
        return false;
    stpcpy(plain, text);

    char *const point = strpbrk(plain, ".,");
    const char *const mark = strpbrk(plain, "eE");
    const long exponent = mark ? strtol(mark + 1, NULL, 10) : 0;

    if (exponent > MOST_EXPONENT || exponent < -MOST_EXPONENT)
        return false;
    if (point)
        *point = '.';
    *number = (has_minus_sign ? -1 : 1) * strtold(plain, &end);
    *step = powl(10, exponent - (point ? (long)strspn(point + 1, "0123456789") : 0));
    return end > plain && !*end;
}
