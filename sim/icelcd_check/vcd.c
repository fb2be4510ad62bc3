#include "sim/icelcd_check/vcd.h"

#include <string.h>
#include <strings.h>

bool vcd_next_in_section(struct trace *trace)
{
    if (!stream_next_word(&trace->stream))
        return trace_fail(trace, "the file is cut short before an $end");
    return strcasecmp(trace->stream.piece, "$end") != 0;
}

void vcd_start_body(struct vcd *vcd, const struct signals *signals)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (signals_use(signals, pin))
            vcd->pins_by_code_start[(unsigned char)signals->pins[pin].code[0]] |=
                (uint16_t)(1U << pin);
}

static bool reject_word(struct trace *trace, const char *problem)
{
    if (trace->stream.touches_end)
        return trace_fail(trace, "the file is cut short in '%.40s'", trace->stream.piece);
    return trace_fail(trace, "'%.40s' %s", trace->stream.piece, problem);
}

static bool change(const struct vcd *vcd, struct trace *trace, const char *code, const char *value,
                   size_t bits)
{
    for (unsigned pins = vcd->pins_by_code_start[(unsigned char)*code]; pins; pins &= pins - 1) {
        const enum pin pin = (enum pin)__builtin_ctz(pins);
        const struct signal *signal = &trace->signals.pins[pin];

        if (strcmp(signal->code, code) != 0)
            continue;
        if (bits == 0 || bits >= STREAM_PIECE_BYTES - 1)
            return trace_fail(trace, "a value of %s must have 1 to %d bits", signal->path,
                              STREAM_PIECE_BYTES - 2);

        /* A short value is widened with zeros, or with its leading x or z. */
        const bool is_written = signal->bit < bits;
        const char level = trace_level_of(value[is_written ? bits - 1 - signal->bit : 0]);

        if (!level)
            return trace_fail(trace, "'%.40s' is not a binary value for %s", value, signal->path);
        trace_set_pin(trace, pin, (char)(!is_written && level == '1' ? '0' : level));
    }
    return true;
}

/* A vector, a real number or a string, whose code is the next word. */
static bool read_long_change(const struct vcd *vcd, struct trace *trace)
{
    const bool is_vector = trace->stream.piece[0] == 'b' || trace->stream.piece[0] == 'B';
    const size_t bits = trace->stream.length - 1;
    char value[STREAM_PIECE_BYTES];

    stpcpy(value, trace->stream.piece + 1);
    if (!stream_next_word(&trace->stream))
        return trace_fail(trace, "the file is cut short after a value, before its signal's code");
    return !is_vector || change(vcd, trace, trace->stream.piece, value, bits);
}

static bool time_of(const struct trace *trace, uint64_t tick, uint64_t *time_ps)
{
    const uint64_t odd_fs = trace->tick_fs % FS_PER_PS;
    const uint64_t odd_ps = tick / FS_PER_PS * odd_fs + tick % FS_PER_PS * odd_fs / FS_PER_PS;

    return !__builtin_mul_overflow(tick, trace->tick_fs / FS_PER_PS, time_ps) &&
           !__builtin_add_overflow(*time_ps, odd_ps, time_ps) && *time_ps <= PS_LATEST;
}

static bool read_time(struct vcd *vcd, struct trace *trace, uint64_t *time_ps)
{
    const char *digit = trace->stream.piece + 1;
    uint64_t tick = 0;
    bool overflows = false;

    for (; *digit >= '0' && *digit <= '9'; digit++)
        overflows |= __builtin_mul_overflow(tick, 10U, &tick) ||
                     __builtin_add_overflow(tick, (unsigned)(*digit - '0'), &tick);
    if (*digit || trace->stream.length == 1)
        return reject_word(trace, "is not a time in whole ticks");
    if (overflows || !time_of(trace, tick, time_ps))
        return reject_word(trace, "is past the longest time allowed, 100 days");
    if (tick < vcd->latest_tick)
        return reject_word(trace, "is earlier than the time before it");
    vcd->latest_tick = tick;
    return true;
}

/* Anything but a time. */
static bool read_item(const struct vcd *vcd, struct trace *trace)
{
    const char *word = trace->stream.piece;

    if (trace_level_of(*word) && word[1])
        return change(vcd, trace, word + 1, word, 1);
    if (strchr("bBrRsS", *word))
        return read_long_change(vcd, trace);
    if (*word != '$')
        return reject_word(trace, "is neither a time nor a change of value");
    /* The changes inside $dumpvars and its like count as any others. */
    if (strncasecmp(word, "$dump", strlen("$dump")) != 0 && strcasecmp(word, "$end") != 0)
        while (vcd_next_in_section(trace))
            continue;
    return !trace->has_failed;
}

bool vcd_read_sample(struct vcd *vcd, struct trace *trace)
{
    while (!trace->has_failed && stream_next_word(&trace->stream)) {
        uint64_t time_ps = 0;

        if (trace->stream.piece[0] != '#')
            read_item(vcd, trace);
        else if (read_time(vcd, trace, &time_ps) && trace_move_to(trace, time_ps))
            return true;
    }
    return false;
}
