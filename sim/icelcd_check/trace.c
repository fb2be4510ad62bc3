#include "sim/icelcd_check/trace.h"

#include "sim/common/messages.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { PROBLEM_BYTES = 320 };

struct unit {
    const char *name;
    double worth;
};

bool trace_fail(struct trace *trace, const char *format, ...)
{
    char problem[PROBLEM_BYTES];
    va_list arguments;

    if (trace->has_failed)
        return false;
    trace->has_failed = true;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    if (trace->stream.error)
        sim_complain("cannot read %s: %s", trace->name, strerror(trace->stream.error));
    else if (trace->stream.line)
        sim_complain("%s, line %" PRIu64 ": %s", trace->name, trace->stream.line, problem);
    else
        sim_complain("%s: %s", trace->name, problem);
    return false;
}

void trace_start_body(struct trace *trace)
{
    const unsigned used = trace->signals.used;

    /* Without a signal, R/W is grounded and the data lines are pulled up. */
    trace->current.levels = (uint16_t)((used | ~(1U << PIN_RW)) & ~(unsigned)PINS_E);
    trace->current.unknown = (uint16_t)used;
}

char trace_level_of(char letter)
{
    static const char levels[UINT8_MAX + 1] = {
        ['0'] = '0', ['l'] = '0', ['L'] = '0', ['1'] = '1', ['h'] = '1',
        ['H'] = '1', ['z'] = 'z', ['Z'] = 'z', ['x'] = 'x', ['X'] = 'x',
        ['u'] = 'x', ['U'] = 'x', ['w'] = 'x', ['W'] = 'x', ['-'] = 'x'};

    return levels[(unsigned char)letter];
}

void trace_set_pin(struct trace *trace, enum pin pin, char level)
{
    struct sample *sample = &trace->current;
    const uint16_t bit = (uint16_t)(1U << pin);

    trace->has_levels = true;
    sample->unknown = (uint16_t)(level == 'x' ? sample->unknown | bit : sample->unknown & ~bit);
    if (bit & PINS_E && level != '0' && level != '1')
        return;
    sample->levels = (uint16_t)(level == '0' ? sample->levels & ~bit : sample->levels | bit);
    if (level != 'x')
        trace->valued_pins |= bit;
}

bool trace_move_to(struct trace *trace, uint64_t time_ps)
{
    const struct sample *current = &trace->current;
    const bool is_news = trace->has_levels && time_ps > current->time_ps &&
                         (!trace->has_delivered || current->levels != trace->delivered.levels ||
                          current->unknown != trace->delivered.unknown);

    if (is_news)
        trace->delivered = *current;
    trace->has_delivered |= is_news;
    trace->current.time_ps = time_ps;
    return is_news;
}

/* The units end with NULL. */
static double quantity(const char *text, const struct unit *units)
{
    char *unit = NULL;
    const double number = strtod(text, &unit);
    const double count = unit == text ? 1 : number;

    for (unit += strspn(unit, " "); units->name; units++)
        if (strcasecmp(unit, units->name) == 0 && count > 0)
            return count * units->worth;
    return 0;
}

uint64_t trace_tick_fs_of(const char *text)
{
    static const struct unit femtoseconds[] = {{"fs", 1},
                                               {"ps", 1e3},
                                               {"ns", 1e6},
                                               {"us", 1e9},
                                               {"µs", 1e9},
                                               {"μs", 1e9},
                                               {"\xB5s", 1e9},
                                               {"ms", 1e12},
                                               {"s", 1e15},
                                               {"sec", 1e15},
                                               {"seconds", 1e15},
                                               {"milliseconds", 1e12},
                                               {"microseconds", 1e9},
                                               {"nanoseconds", 1e6},
                                               {"picoseconds", 1e3},
                                               {NULL, 0}};
    const double tick_fs = quantity(text, femtoseconds);

    return tick_fs >= 1 && tick_fs <= 1e17 ? (uint64_t)llround(tick_fs) : 0;
}

double trace_rate_hz_of(const char *text)
{
    static const struct unit hertz[] = {
        {"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}, {NULL, 0}};
    const double rate_hz = quantity(text, hertz);

    return rate_hz >= 1 && rate_hz <= 1e12 ? rate_hz : 0;
}
