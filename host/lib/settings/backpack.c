#include "host/lib/settings/backpack.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { PORT_BITS = 8, JOB_BITS = 3 };

static const char *const named_layouts[][2] = {
    {"ywrobot", "pcf8574:rs,rw,e,light,db4,db5,db6,db7"},
    {"lcm1602", "pcf8574:rs,rw,e,light-low,db4,db5,db6,db7"},
    {"mjkdz", "pcf8574:db4,db5,db6,db7,e,rw,rs,light-low"},
    {"lcdproc", "pcf8574:db4,db5,db6,db7,rs,rw,e,light-low"},
    {"adafruit", "mcp23008:none,rs,e,db4,db5,db6,db7,light"},
};

/* The first eight are in the order of enum port_job. */
static const struct word {
    const char *name;
    uint32_t job, flags;
} words[] = {
    {"rs", JOB_RS, 0},
    {"rw", JOB_LOW_OR_E2, 0},
    {"e", JOB_E, 0},
    {"light", JOB_LIGHT, 0},
    {"db4", JOB_DB4, 0},
    {"db5", JOB_DB4 + 1, 0},
    {"db6", JOB_DB4 + 2, 0},
    {"db7", JOB_DB4 + 3, 0},
    {"e2", JOB_LOW_OR_E2, 0},
    {"none", JOB_LOW_OR_E2, 0},
    {"light-low", JOB_LIGHT, BACKPACK_LIGHT_LOW},
};

static const struct word *word_at(const char *text, size_t length)
{
    for (size_t at = 0; at < sizeof words / sizeof *words; at++)
        if (strlen(words[at].name) == length && strncasecmp(words[at].name, text, length) == 0)
            return &words[at];
    return NULL;
}

/* Returns what is wrong, or NULL. */
static const char *read_layout(const char *text, uint32_t *layout)
{
    const unsigned optional_jobs = 1U << JOB_LOW_OR_E2 | 1U << JOB_LIGHT;
    unsigned jobs = 0;

    *layout = strncasecmp(text, "mcp23008:", strlen("mcp23008:")) == 0 ? BACKPACK_MCP23008 : 0;
    if (!*layout && strncasecmp(text, "pcf8574:", strlen("pcf8574:")) != 0)
        return "use ywrobot, lcm1602, mjkdz, lcdproc or adafruit, or pcf8574: or mcp23008: and "
               "each pin's job from P0 on, as in pcf8574:rs,rw,e,light,db4,db5,db6,db7";
    text = strchr(text, ':');
    for (uint32_t bit = 0; bit < PORT_BITS; bit++) {
        if (!*text)
            return "name a job for each of the eight pins, from P0 on";
        text += 1 + strspn(text + 1, " ");

        const size_t length = strcspn(text, ",");
        const struct word *word = word_at(text, length);

        if (!word)
            return "a pin's job is rs, rw, e, e2, db4 to db7, light, light-low or none";
        if (jobs & 1U << word->job && word->job != JOB_LOW_OR_E2)
            return "two pins have the same job";
        jobs |= 1U << word->job;
        *layout |= (word->job ^ bit) << JOB_BITS * bit | word->flags;
        text += length;
    }
    if (*text)
        return "the chip has only eight pins";
    return (jobs | optional_jobs) == UINT8_MAX ? NULL : "rs, e and db4 to db7 each need a pin";
}

enum icelcd_status backpack_parse(const char *text, uint32_t *layout, struct failure *failure)
{
    const char *spelled = text;
    uint32_t result = 0;

    for (size_t at = 0; at < sizeof named_layouts / sizeof *named_layouts; at++)
        if (strcasecmp(named_layouts[at][0], text) == 0)
            spelled = named_layouts[at][1];

    const char *fault = read_layout(spelled, &result);

    if (fault)
        return failed(failure, ICELCD_ERR_SETTING, "backpack '%.64s' is impossible; %s", text,
                      fault);
    *layout = result;
    return ICELCD_OK;
}

void backpack_format(uint32_t layout, char text[BACKPACK_TEXT_BYTES])
{
    for (size_t at = 0; at < sizeof named_layouts / sizeof *named_layouts; at++) {
        uint32_t named = 0;

        if (!read_layout(named_layouts[at][1], &named) && named == layout) {
            snprintf(text, BACKPACK_TEXT_BYTES, "%s", named_layouts[at][0]);
            return;
        }
    }
    snprintf(text, BACKPACK_TEXT_BYTES, "%s", layout & BACKPACK_MCP23008 ? "mcp23008" : "pcf8574");
    for (uint32_t bit = 0; bit < PORT_BITS; bit++) {
        const uint32_t job = (layout >> JOB_BITS * bit ^ bit) % JOB_COUNT;
        const size_t used_bytes = strlen(text);

        snprintf(text + used_bytes, BACKPACK_TEXT_BYTES - used_bytes, "%c%s%s", bit ? ',' : ':',
                 words[job].name, job == JOB_LIGHT && layout & BACKPACK_LIGHT_LOW ? "-low" : "");
    }
}
