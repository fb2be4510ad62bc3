#include "sim/icelcd_check/names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The surer names come first. */
static const struct {
    const char *name;
    enum pin pin;
} usual_names[] = {
    {"e", PIN_E},    {"en", PIN_E},      {"ena", PIN_E},   {"enable", PIN_E}, {"e1", PIN_E},
    {"en1", PIN_E},  {"enable1", PIN_E}, {"e2", PIN_E2},   {"en2", PIN_E2},   {"enable2", PIN_E2},
    {"rs", PIN_RS},  {"rw", PIN_RW},     {"rnw", PIN_RW},  {"scl", PIN_SCL},  {"sda", PIN_SDA},
    {"db", PIN_D0},  {"d", PIN_D0},      {"data", PIN_D0}, {"dat", PIN_D0},   {"databus", PIN_D0},
    {"bus", PIN_D0},
};

const char *pin_name(enum pin pin)
{
    static const char *const names[PIN_COUNT] = {"d0", "d1", "d2", "d3", "d4", "d5",  "d6",
                                                 "d7", "e",  "e2", "rs", "rw", "scl", "sda"};

    return names[pin];
}

static bool is_filler(const char *part, size_t length)
{
    static const char *const fillers[] = {"i", "o", "io", "in", "out", "pin", "pad", "i2c"};

    for (size_t index = 0; index < COUNT(fillers); index++)
        if (strlen(fillers[index]) == length && strncasecmp(fillers[index], part, length) == 0)
            return true;
    return false;
}

/* A part ends at punctuation, before "lcd", and where a capital follows a small letter. */
static size_t part_length(const char *name)
{
    size_t length = 0;

    while (isalnum((unsigned char)name[length]) && strncasecmp(name + length, "lcd", 3) != 0 &&
           !(length && islower((unsigned char)name[length - 1]) &&
             isupper((unsigned char)name[length])))
        length++;
    return length;
}

/* Its letters and digits that matter, in lower case. False if they are too many. */
static bool strip(const char *name, char bare[NAME_BYTES])
{
    size_t kept = 0;

    while (*name) {
        const size_t length = part_length(name);

        if (strncasecmp(name, "lcd", 3) == 0) {
            name += 3 + strspn(name + 3, "0123456789");
            continue;
        }
        if (kept + length >= NAME_BYTES)
            return false;
        for (size_t at = 0; at < length && !is_filler(name, length); at++)
            bare[kept++] = (char)tolower((unsigned char)name[at]);
        name += length ? length : 1;
    }
    bare[kept] = '\0';
    return true;
}

bool name_next_meaning(const char *name, struct name_meaning *meaning)
{
    char bare[NAME_BYTES];

    if (!strip(name, bare) || !*bare)
        return false;

    const size_t length = strlen(bare);
    const int digit = bare[length - 1] - '0';

    while (meaning->rank < (int)COUNT(usual_names)) {
        const size_t index = COUNT(usual_names) - (size_t)++meaning->rank;
        const char *usual = usual_names[index].name;
        const bool is_data = usual_names[index].pin == PIN_D0;
        const bool is_line = is_data && digit >= PIN_D0 && digit <= PIN_D7;
        const size_t tail = strlen(usual) + is_line;

        if (tail > length || strncmp(bare + length - tail, usual, strlen(usual)) != 0)
            continue;
        meaning->pin = is_line ? (enum pin)digit : usual_names[index].pin;
        meaning->is_data_bus = is_data && !is_line;
        bare[length - tail] = '\0';
        stpcpy(meaning->prefix, bare);
        return true;
    }
    return false;
}
