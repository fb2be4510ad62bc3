#include "sim/icelcd_check/vcd.h"

#include "sim/common/messages.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

enum { FS_PER_PS = 1000, PROBLEM_BYTES = 256 };

bool vcd_fail(struct vcd *vcd, const char *format, ...)
{
    char problem[PROBLEM_BYTES];
    va_list arguments;

    if (vcd->has_failed)
        return false;
    vcd->has_failed = true;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    if (vcd->words.error)
        sim_complain("cannot read %s: %s", vcd->name, strerror(vcd->words.error));
    else if (vcd->words.line)
        sim_complain("%s, line %" PRIu64 ": %s", vcd->name, vcd->words.line, problem);
    else
        sim_complain("%s: %s", vcd->name, problem);
    return false;
}

bool vcd_next_in_section(struct vcd *vcd)
{
    if (!words_next(&vcd->words))
        return vcd_fail(vcd, "the file is cut short before an $end");
    return strcasecmp(vcd->words.word, "$end") != 0;
}

void vcd_start_body(struct vcd *vcd)
{
    const unsigned used = vcd->signals.used;

    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (signals_use(&vcd->signals, pin))
            vcd->pins_by_code_start[(unsigned char)vcd->signals.pins[pin].code[0]] |=
                (uint16_t)(1U << pin);
    /* Without a signal, R/W is grounded and the rest are pulled up. */
    vcd->current.levels = (uint16_t)(used | ~(1U << PIN_RW));
    vcd->current.unknown = (uint16_t)used;
    vcd->delivered = vcd->current;
}

static bool reject_word(struct vcd *vcd, const char *problem)
{
    if (vcd->words.touches_end)
        return vcd_fail(vcd, "the file is cut short in '%.40s'", vcd->words.word);
    return vcd_fail(vcd, "'%.40s' %s", vcd->words.word, problem);
}

/* The letters other than x and z are VHDL's. */
static char plain_level(char value)
{
    switch (value) {
    case '0':
    case 'l':
    case 'L':
        return '0';
    case '1':
    case 'h':
    case 'H':
        return '1';
    case 'z':
    case 'Z':
        return 'z';
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-':
        return 'x';
    default:
        return '\0';
    }
}

static void set_pin(struct sample *sample, enum pin pin, char level)
{
    const uint16_t bit = (uint16_t)(1U << pin);

    sample->unknown = (uint16_t)(level == 'x' ? sample->unknown | bit : sample->unknown & ~bit);
    if (level == '0')
        sample->levels &= (uint16_t)~bit;
    else if (level == '1' || pin != PIN_E)
        sample->levels |= bit;
}

static bool change(struct vcd *vcd, const char *code, const char *value, size_t bits)
{
    for (unsigned pins = vcd->pins_by_code_start[(unsigned char)*code]; pins; pins &= pins - 1) {
        const enum pin pin = (enum pin)__builtin_ctz(pins);
        const struct signal *signal = &vcd->signals.pins[pin];

        if (strcmp(signal->code, code) != 0)
            continue;
        if (bits == 0 || bits >= WORD_BYTES - 1)
            return vcd_fail(vcd, "a value of %s must have 1 to %d bits", signal->path,
                            WORD_BYTES - 2);

        /* A short value is widened with zeros, or with its leading x or z. */
        const bool is_written = signal->bit < bits;
        const char level = plain_level(value[is_written ? bits - 1 - signal->bit : 0]);

        if (!level)
            return vcd_fail(vcd, "'%.40s' is not a binary value for %s", value, signal->path);
        set_pin(&vcd->current, pin, (char)(!is_written && level == '1' ? '0' : level));
    }
    return true;
}

/* A vector, a real number or a string, whose code is the next word. */
static bool read_long_change(struct vcd *vcd)
{
    const bool is_vector = vcd->words.word[0] == 'b' || vcd->words.word[0] == 'B';
    const size_t bits = vcd->words.length - 1;
    char value[WORD_BYTES];

    stpcpy(value, vcd->words.word + 1);
    if (!words_next(&vcd->words))
        return vcd_fail(vcd, "the file is cut short after a value, before its signal's code");
    return !is_vector || change(vcd, vcd->words.word, value, bits);
}

static bool time_of(const struct vcd *vcd, uint64_t tick, uint64_t *time_ps)
{
    const uint64_t odd_fs = vcd->tick_fs % FS_PER_PS;
    const uint64_t odd_ps = tick / FS_PER_PS * odd_fs + tick % FS_PER_PS * odd_fs / FS_PER_PS;

    return !__builtin_mul_overflow(tick, vcd->tick_fs / FS_PER_PS, time_ps) &&
           !__builtin_add_overflow(*time_ps, odd_ps, time_ps) && *time_ps <= PS_LATEST;
}

static bool read_time(struct vcd *vcd)
{
    const char *digit = vcd->words.word + 1;
    uint64_t tick = 0;
    bool overflows = false;

    for (; *digit >= '0' && *digit <= '9'; digit++)
        overflows |= __builtin_mul_overflow(tick, 10U, &tick) ||
                     __builtin_add_overflow(tick, (unsigned)(*digit - '0'), &tick);
    if (*digit || vcd->words.length == 1)
        return reject_word(vcd, "is not a time in whole ticks");
    if (overflows || !time_of(vcd, tick, &vcd->current.time_ps))
        return reject_word(vcd, "is past the longest time allowed, 100 days");
    if (tick < vcd->latest_tick)
        return reject_word(vcd, "is earlier than the time before it");
    vcd->latest_tick = tick;
    return true;
}

/* Anything but a time. */
static bool read_item(struct vcd *vcd)
{
    const char *word = vcd->words.word;

    if (plain_level(*word) && word[1])
        return change(vcd, word + 1, word, 1);
    if (strchr("bBrRsS", *word))
        return read_long_change(vcd);
    if (*word != '$')
        return reject_word(vcd, "is neither a time nor a change of value");
    /* The changes inside $dumpvars and its like count as any others. */
    if (strncasecmp(word, "$dump", strlen("$dump")) != 0 && strcasecmp(word, "$end") != 0)
        while (vcd_next_in_section(vcd))
            continue;
    return !vcd->has_failed;
}

static bool is_news(const struct vcd *vcd, const struct sample *sample)
{
    return sample->levels != vcd->delivered.levels || sample->unknown != vcd->delivered.unknown;
}

bool vcd_next_sample(struct vcd *vcd, struct sample *sample)
{
    while (!vcd->has_failed && words_next(&vcd->words)) {
        *sample = vcd->current;
        if (vcd->words.word[0] != '#') {
            read_item(vcd);
        } else if (read_time(vcd) && vcd->current.time_ps > sample->time_ps &&
                   is_news(vcd, sample)) {
            vcd->delivered = *sample;
            return true;
        }
    }
    if (vcd->words.error)
        vcd_fail(vcd, "the file cannot be read");
    if (vcd->has_failed || !is_news(vcd, &vcd->current))
        return false;
    *sample = vcd->delivered = vcd->current;
    return true;
}
