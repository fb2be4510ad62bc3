#include "sim/icelcd_check/names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { BARE_NAME_BYTES = 16 };

/* The surer names come first. */
static const struct {
    const char *name;
    enum pin pin;
} usual_names[] = {
    {"e", PIN_E},   {"en", PIN_E},    {"ena", PIN_E},   {"enable", PIN_E},   {"rs", PIN_RS},
    {"rw", PIN_RW}, {"rnw", PIN_RW},  {"scl", PIN_SCL}, {"sda", PIN_SDA},    {"db", PIN_D0},
    {"d", PIN_D0},  {"data", PIN_D0}, {"dat", PIN_D0},  {"databus", PIN_D0}, {"bus", PIN_D0},
};

static bool is_filler(const char *part, size_t length)
{
    static const char *const fillers[] = {"i", "o", "io", "in", "out", "pin", "pad", "i2c"};

    for (size_t index = 0; index < COUNT(fillers); index++)
        if (strlen(fillers[index]) == length && strncasecmp(fillers[index], part, length) == 0)
            return true;
    return false;
}

/* Its letters and digits that matter. False if they are too many for any usual name. */
static bool strip(const char *name, char bare[BARE_NAME_BYTES])
{
    size_t kept = 0;

    while (*name) {
        size_t length = 0;

        if (strncasecmp(name, "lcd", strlen("lcd")) == 0)
            name += strlen("lcd");
        while (isalnum((unsigned char)name[length]))
            length++;
        if (!is_filler(name, length)) {
            if (kept + length >= BARE_NAME_BYTES)
                return false;
            memcpy(bare + kept, name, length);
            kept += length;
        }
        name += length + (name[length] != '\0');
    }
    bare[kept] = '\0';
    return true;
}

struct name_meaning name_meaning_of(const char *name)
{
    char bare[BARE_NAME_BYTES];

    if (!strip(name, bare))
        return (struct name_meaning){0};
    for (size_t index = 0; index < COUNT(usual_names); index++) {
        const size_t length = strlen(usual_names[index].name);
        const bool is_data = usual_names[index].pin == PIN_D0;
        const int rank =
            (strcasestr(name, "lcd") ? NAME_LCD_RANK : 0) + (int)(COUNT(usual_names) - index);

        if (strncasecmp(bare, usual_names[index].name, length) != 0)
            continue;
        if (!bare[length])
            return (struct name_meaning){rank, usual_names[index].pin, is_data};
        if (is_data && bare[length] >= '0' && bare[length] <= '7' && !bare[length + 1])
            return (struct name_meaning){rank, (enum pin)(bare[length] - '0'), false};
    }
    return (struct name_meaning){0};
}
