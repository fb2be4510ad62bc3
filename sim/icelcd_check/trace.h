/* What the reader of each format fills in: the header's fields, then samples of the pins. */
#ifndef ICELCD_CHECK_TRACE_H
#define ICELCD_CHECK_TRACE_H

#include "sim/icelcd_check/signals.h"
#include "sim/icelcd_check/stream.h"

enum { FS_PER_PS = 1000 };

/* The model writes for icelcd-sim and for its library: exactly, from time 0, with its settings. */
enum trace_writer { TRACE_BY_UNKNOWN, TRACE_BY_SIMULATOR, TRACE_BY_MODEL };

/* Bit n is pin n. */
struct sample {
    uint64_t time_ps;
    uint16_t levels;  /* x and z count as 1, but on E as no change, and E starts at 0 */
    uint16_t unknown; /* the pins that are x, or have had no value yet */
};

/* Set the first group and any wanted signals, and zero the rest. */
struct trace {
    const char *name;
    uint64_t given_tick_fs;  /* in place of the file's unit of time; or 0 */
    bool starts_at_power_on; /* at time 0 */

    struct stream stream;
    struct signals signals;
    bool has_failed; /* and the user has been told why */

    uint64_t tick_fs; /* how finely times are written */
    bool unit_is_assumed;
    uint64_t lead_ps; /* added to every time, where they start below 0 */
    enum trace_writer writer;
    uint64_t sample_period_ps;      /* 0 unless an analyser stated its rate */
    char settings[SPEC_TEXT_BYTES]; /* the flags of the model that wrote it */
    bool has_greeting; /* it is icelcd-sim's, and so starts with the engine's greeting */

    uint16_t valued_pins; /* those that have been 0 or 1 or, but for E, pulled up */
    bool has_levels, has_delivered;
    struct sample current, delivered;
};

/* Complain with the file's name and line, and return false. */
__attribute__((format(printf, 2, 3))) bool trace_fail(struct trace *trace, const char *format, ...);

/* Call once the signals are settled. */
void trace_start_body(struct trace *trace);

/* '0', '1', 'z' or 'x' for one of Verilog's or VHDL's letters; else 0. */
char trace_level_of(char letter);

void trace_set_pin(struct trace *trace, enum pin pin, char level);

/* Go on to a later time, or PS_NEVER at the end. True if that completes a new `delivered`. */
bool trace_move_to(struct trace *trace, uint64_t time_ps);

/* Such as "10 ns", from 1 fs to 100 s, or a unit alone. 0 if it is not that. */
uint64_t trace_tick_fs_of(const char *text);

/* Such as "24 MHz". 0 if it is not that. */
double trace_rate_hz_of(const char *text);

#endif
