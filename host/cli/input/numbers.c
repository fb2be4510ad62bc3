/* The input is read in every notation, and the likeliest that makes sense of it is taken. */
#include "host/cli/input/numbers.h"

#include "host/cli/input/notation.h"
#include "host/cli/input/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_QUOTED_BYTES = 40 };
enum source { VALUES, LOW, HIGH, SOURCE_COUNT };

/* What one notation makes of the input. */
struct reading {
    struct numbers numbers;
    struct scanner end; /* at the bad word, if there is one */
    double least_size;  /* of the values and bounds that are not 0 */
    double most_size;
    bool is_valid;
};

static int quoted_bytes(const struct scanner *scanner)
{
    return scanner->word_bytes < MAX_QUOTED_BYTES ? scanner->word_bytes : MAX_QUOTED_BYTES;
}

/* A NaN unless the text is exactly one number. */
static double one_number(const char *text, enum notation notation)
{
    struct scanner scanner = {.next = text, .notation = notation};
    double value = NAN;
    double more = NAN;

    return scanner_next(&scanner, &value) == SCANNED_VALUE &&
                   scanner_next(&scanner, &more) == SCANNED_END
               ? value
               : (double)NAN;
}

/* The same in the preferred notation, or else in any that makes one number of it. */
static double lone_number(const char *text, enum notation preferred)
{
    double value = text ? one_number(text, preferred) : (double)NAN;

    for (enum notation other = 0; text && isnan(value) && other < NOTATION_LIST; other++)
        value = one_number(text, other);
    return value;
}

static double measured(struct reading *reading, double value)
{
    if (fabs(value) > 0) {
        reading->least_size = fmin(reading->least_size, fabs(value));
        reading->most_size = fmax(reading->most_size, fabs(value));
    }
    return value;
}

static void read_as(char *const texts[SOURCE_COUNT], enum notation notation,
                    struct reading *reading)
{
    struct numbers *numbers = &reading->numbers;
    enum scanned scanned = SCANNED_END;
    double value = NAN;

    *reading = (struct reading){.end = {.next = texts[VALUES], .notation = notation},
                                .least_size = INFINITY};
    while ((scanned = scanner_next(&reading->end, &value)) == SCANNED_VALUE) {
        if (numbers->count == NUMBERS_KEPT)
            memmove(numbers->values, numbers->values + 1, --numbers->count * sizeof value);
        numbers->values[numbers->count++] = measured(reading, value);
    }
    numbers->low = measured(reading, lone_number(texts[LOW], notation));
    numbers->high = measured(reading, lone_number(texts[HIGH], notation));
    reading->is_valid = scanned == SCANNED_END;
}

/* Whether one reading leaves the values closer together, by more than rounding. */
static bool is_tighter(const struct reading *one, const struct reading *other)
{
    return one->is_valid &&
           one->most_size / one->least_size < 0.999 * other->most_size / other->least_size;
}

static bool has_comma(char *const texts[SOURCE_COUNT])
{
    for (size_t at = 0; at < SOURCE_COUNT; at++)
        if (texts[at] && strchr(texts[at], ','))
            return true;
    return false;
}

/* NOTATION_COUNT if none makes sense of the input. */
static enum notation likeliest(const struct reading readings[NOTATION_COUNT], bool has_comma)
{
    const struct reading *point = &readings[NOTATION_POINT];
    const struct reading *comma = &readings[NOTATION_COMMA];
    const struct reading *list = &readings[NOTATION_LIST];
    enum notation notation = NOTATION_POINT;

    /* One number makes no chart, so 100,200,300 alone is three. */
    if (point->is_valid && point->numbers.count == 1 && list->is_valid && list->numbers.count > 2)
        return NOTATION_LIST;
    /* Programs write points, so input with no comma is never taken for the other notation. */
    if (point->is_valid)
        return has_comma && is_tighter(comma, point) ? NOTATION_COMMA : NOTATION_POINT;
    if (comma->is_valid && is_tighter(&readings[NOTATION_EITHER], comma))
        return NOTATION_EITHER;
    while (notation < NOTATION_COUNT && !readings[notation].is_valid)
        notation++;
    return notation;
}

static void warn_of_reading(const char *word, int word_bytes, double value)
{
    cli_say("warning: '%.*s' was read as %.15g; if that is wrong, write numbers as 1200 or 1.2, "
            "with spaces between them",
            word_bytes, word, value);
}

/* Warns of the first word that the two notations read differently, and says if there was one. */
static bool warn_of_difference(const char *text, enum notation chosen, enum notation rival)
{
    struct scanner scanner = {.next = text, .notation = chosen};
    struct scanner rival_scanner = {.next = text, .notation = rival};
    double value = NAN;
    double rival_value = NAN;

    while (scanner_next(&scanner, &value) == SCANNED_VALUE &&
           scanner_next(&rival_scanner, &rival_value) == SCANNED_VALUE) {
        if (!islessgreater(value, rival_value))
            continue;
        if (chosen == NOTATION_LIST)
            cli_say("warning: '%.*s' was read as a list; if it is one number, write it with no "
                    "mark between thousands",
                    quoted_bytes(&rival_scanner), rival_scanner.word);
        else
            warn_of_reading(scanner.word, quoted_bytes(&scanner), value);
        return true;
    }
    return false;
}

static void warn_of_doubts(char *const texts[SOURCE_COUNT],
                           const struct reading readings[NOTATION_COUNT], enum notation chosen)
{
    for (enum notation rival = 0; rival < NOTATION_COUNT; rival++) {
        /* A list is the last reading tried, so warn of any word that could be one number. */
        bool is_likely = readings[rival].is_valid || chosen == NOTATION_LIST;

        /* Nobody means 1,5 2,5 as four numbers, nor 1.125 1.250 as thousands. */
        if (rival == NOTATION_LIST)
            is_likely &= chosen == NOTATION_POINT || readings[chosen].numbers.count == 1;
        else if (!has_comma(texts))
            is_likely = is_tighter(&readings[rival], &readings[chosen]);
        if (is_likely && warn_of_difference(texts[VALUES], chosen, rival))
            return;
    }
}

/* For a text of one number, whose point or comma stands before exactly three digits. */
static void warn_if_doubtful(const char *text, double value)
{
    const double with_point = one_number(text, NOTATION_POINT);

    if (!islessgreater(with_point, one_number(text, NOTATION_COMMA)) ||
        (!strchr(text, ',') && !islessgreater(value, with_point)))
        return;
    text += strspn(text, " \n");
    warn_of_reading(text, (int)strcspn(text, " \n"), value);
}

static int check_bound(const char *name, const char *text, double bound)
{
    if (text && isnan(bound))
        return cli_usage("--%s takes a number, not '%.40s'", name, text);
    if (text)
        warn_if_doubtful(text, bound);
    return CLI_OK;
}

/* Quotes the word that stopped the notation that got furthest. */
static int refuse(const struct reading readings[NOTATION_COUNT])
{
    const struct scanner *furthest = &readings[0].end;

    for (size_t at = 1; at < NOTATION_COUNT; at++)
        if (readings[at].end.word > furthest->word)
            furthest = &readings[at].end;
    return cli_usage("'%.*s' is not a number, or is not written like those before it; write 42, "
                     "3.5, 3,5 or 80%%, and - for a gap",
                     quoted_bytes(furthest), furthest->word);
}

static int read_list(char *const texts[SOURCE_COUNT], struct numbers *numbers)
{
    struct reading readings[NOTATION_COUNT];

    for (enum notation notation = 0; notation < NOTATION_COUNT; notation++)
        read_as(texts, notation, &readings[notation]);

    const enum notation chosen = likeliest(readings, has_comma(texts));

    if (chosen == NOTATION_COUNT)
        return refuse(readings);
    *numbers = readings[chosen].numbers;
    if (check_bound("min", texts[LOW], numbers->low) ||
        check_bound("max", texts[HIGH], numbers->high))
        return CLI_USAGE;
    warn_of_doubts(texts, readings, chosen);
    return CLI_OK;
}

/* NULL after saying why; else free() it. */
static char *plain_copy(const char *text)
{
    char *plain = notation_plain_text(text);

    if (!plain)
        cli_say("out of memory");
    return plain;
}

static char *read_plain_input(const struct cli *cli)
{
    struct text *text = text_read(cli->operands, cli->operand_count);
    char *plain = text ? plain_copy(text->bytes) : NULL;

    free(text);
    return plain;
}

int numbers_read(const struct cli *cli, struct numbers *numbers)
{
    const char *low = cli_option(cli, "min");
    const char *high = cli_option(cli, "max");
    char *const texts[SOURCE_COUNT] = {read_plain_input(cli), low ? plain_copy(low) : NULL,
                                       high ? plain_copy(high) : NULL};
    const bool has_all = texts[VALUES] && (texts[LOW] || !low) && (texts[HIGH] || !high);
    const int exit_status = has_all ? read_list(texts, numbers) : CLI_FAILED;

    for (size_t at = 0; at < SOURCE_COUNT; at++)
        free(texts[at]);
    return exit_status;
}

int numbers_read_percentage(const struct cli *cli, double *percent)
{
    char *text = read_plain_input(cli);

    if (!text)
        return CLI_FAILED;
    *percent = lone_number(text, NOTATION_EITHER);
    if (isnan(*percent)) {
        const char *start = text + strspn(text, " \n");
        size_t bytes = strlen(start);

        while (bytes && strchr(" \n", start[bytes - 1]))
            bytes--;
        cli_say("'%.*s' is not a number; give one percentage, such as 42 or 12,5%%",
                bytes < MAX_QUOTED_BYTES ? (int)bytes : MAX_QUOTED_BYTES, start);
    } else {
        warn_if_doubtful(text, *percent);
    }
    free(text);
    return isnan(*percent) ? CLI_USAGE : CLI_OK;
}

bool number_parse_light(const char *text, int *percent)
{
    double level = strcmp(text, "on") == 0 ? 100 : 0;

    if (strcmp(text, "on") != 0 && strcmp(text, "off") != 0)
        level = one_number(text, NOTATION_EITHER);
    if (!(level >= 0 && level <= 100))
        return false;
    *percent = (int)lround(level);
    return true;
}
