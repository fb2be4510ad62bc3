#include "sim/lcd/layout.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { PORT_PINS = 8 };

static const struct {
    const char *name, *spelled;
} boards[] = {
    {"ywrobot", "pcf8574:rs,rw,e,light,db4,db5,db6,db7"},
    {"lcm1602", "pcf8574:rs,rw,e,light-low,db4,db5,db6,db7"},
    {"mjkdz", "pcf8574:db4,db5,db6,db7,e,rw,rs,light-low"},
    {"lcdproc", "pcf8574:db4,db5,db6,db7,rs,rw,e,light-low"},
    {"adafruit", "mcp23008:none,rs,e,db4,db5,db6,db7,light"},
};

const char *lcd_layout_name_at(size_t position)
{
    return position < sizeof boards / sizeof *boards ? boards[position].name : NULL;
}

static bool is_word(const char *text, size_t length, const char *word)
{
    return strlen(word) == length && strncasecmp(text, word, length) == 0;
}

static const char *give_job(struct lcd_layout *layout, const char *text, size_t length, uint8_t pin)
{
    const struct {
        const char *name;
        uint8_t *pins;
        bool may_repeat;
    } jobs[] = {
        {"rs", &layout->rs, false},       {"e", &layout->e, false},
        {"db4", &layout->data[0], false}, {"db5", &layout->data[1], false},
        {"db6", &layout->data[2], false}, {"db7", &layout->data[3], false},
        {"light", &layout->light, false}, {"light-low", &layout->light, false},
        {"rw", &layout->rw, true},        {"e2", &layout->e2, true},
        {"none", &layout->unused, true},
    };

    layout->light_is_low |= is_word(text, length, "light-low");
    for (size_t at = 0; at < sizeof jobs / sizeof *jobs; at++) {
        if (!is_word(text, length, jobs[at].name))
            continue;
        if (*jobs[at].pins && !jobs[at].may_repeat)
            return "two pins have the same job";
        *jobs[at].pins |= pin;
        return NULL;
    }
    return "a pin's job is rs, rw, e, e2, db4 to db7, light, light-low or none";
}

static const char *read_spelled(const char *text, struct lcd_layout *layout)
{
    const size_t chip_bytes = strcspn(text, ":");

    layout->is_mcp23008 = is_word(text, chip_bytes, "mcp23008");
    if (!text[chip_bytes] || !(layout->is_mcp23008 || is_word(text, chip_bytes, "pcf8574")))
        return "use ywrobot, lcm1602, mjkdz, lcdproc or adafruit, or pcf8574: or mcp23008: and "
               "each pin's job from P0 on, as in pcf8574:rs,rw,e,light,db4,db5,db6,db7";
    text += chip_bytes;
    for (unsigned pin = 0; pin < PORT_PINS; pin++) {
        if (!*text)
            return "name a job for each of the eight pins, from P0 on";
        text += 1 + strspn(text + 1, " ");

        const size_t length = strcspn(text, ",");
        const char *fault = give_job(layout, text, length, (uint8_t)(1U << pin));

        if (fault)
            return fault;
        text += length;
    }
    if (*text)
        return "the chip has only eight pins";
    if (!layout->rs || !layout->e || memchr(layout->data, 0, sizeof layout->data))
        return "rs, e and db4 to db7 each need a pin";
    return NULL;
}

const char *lcd_layout_parse(const char *text, struct lcd_layout *layout)
{
    size_t name_bytes = 0;

    *layout = (struct lcd_layout){0};
    for (const char *letter = text; *letter && name_bytes + 1 < sizeof layout->name; letter++)
        if (*letter != ' ')
            layout->name[name_bytes++] = (char)tolower((unsigned char)*letter);
    for (size_t at = 0; lcd_layout_name_at(at); at++)
        if (strcasecmp(boards[at].name, text) == 0)
            return read_spelled(boards[at].spelled, layout);
    return read_spelled(text, layout);
}

void lcd_layout_rewire_for_e2(struct lcd_layout *layout)
{
    if (layout->e2)
        return;
    layout->e2 = layout->rw ? layout->rw : layout->unused;
    layout->rw = 0;
}
