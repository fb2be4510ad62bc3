#include "host/cli/input/numbers.h"

#include "host/cli/input/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool number_parse(const char *text, double *value)
{
    const char *start = text + strspn(text, " ");
    const size_t number_bytes = strspn(start, "0123456789.,+-eE");
    const char *rest = start + number_bytes + strspn(start + number_bytes, " ");
    char plain[64];
    char *end = NULL;

    if (number_bytes >= sizeof plain || (*rest && strcmp(rest, "%") != 0))
        return false;
    snprintf(plain, sizeof plain, "%.*s", (int)number_bytes, start);

    char *comma = strchr(plain, ',');

    if (comma)
        *comma = '.';
    *value = strtod(plain, &end);
    return end != plain && !*end && isfinite(*value);
}

bool number_parse_light(const char *text, int *percent)
{
    double level = strcmp(text, "on") == 0 ? 100 : 0;

    if (strcmp(text, "on") != 0 && strcmp(text, "off") != 0 &&
        !(number_parse(text, &level) && level >= 0 && level <= 100))
        return false;
    *percent = (int)lround(level);
    return true;
}

/* Some locales put a no-break space before the percent sign. */
static void blank_out(char *text, const char *space)
{
    while ((text = strstr(text, space)))
        memset(text, ' ', strlen(space));
}

static int take_words(char *text, struct numbers *numbers)
{
    char *rest = NULL;

    blank_out(text, "\u00A0");
    blank_out(text, "\u202F");
    for (const char *word = strtok_r(text, " \t\n", &rest); word;
         word = strtok_r(NULL, " \t\n", &rest)) {
        double value = NAN;

        if (strcmp(word, "%") == 0 && numbers->count)
            continue;
        if (strcmp(word, "-") != 0 && strcasecmp(word, "nan") != 0 && !number_parse(word, &value))
            return cli_usage("'%.40s' is not a number; write 42, 3.5, 3,5 or 80%%, with spaces "
                             "between numbers",
                             word);
        if (numbers->count == NUMBERS_KEPT)
            memmove(numbers->values, numbers->values + 1, --numbers->count * sizeof value);
        numbers->values[numbers->count++] = value;
    }
    return CLI_OK;
}

int numbers_read(const struct cli *cli, struct numbers *numbers)
{
    struct text *text = text_read(cli->operands, cli->operand_count);

    numbers->count = 0;

    const int exit_status = text ? take_words(text->bytes, numbers) : CLI_FAILED;

    free(text);
    return exit_status;
}
