/* Plays a trace into the model of a display, and keeps what the report needs. */
#ifndef ICELCD_CHECK_REPLAY_H
#define ICELCD_CHECK_REPLAY_H

#include "sim/common/frame_meter.h"
#include "sim/icelcd_check/opening.h"
#include "sim/icelcd_check/trace_file.h"
#include "sim/model/model.h"

/* Large, so not for the stack. Zero it, then fill in the first group and what `reader` asks for. */
struct replay {
    struct trace_file reader;
    struct sim_setup setup; /* finished */
    bool has_sample_period;
    uint64_t sample_period_ps;
    FILE *log;                                        /* or NULL */
    void (*on_progress)(const struct replay *replay); /* or NULL */

    struct icelcd_model display;
    struct probe probe;
    struct frame_meter meter;
    struct starting_state starts[LCD_MOST_HALVES];
    bool sample_period_is_inferred, layout_is_inferred;
    uint64_t unknown_strobes; /* that met an x */

    struct opening opening;
    uint16_t unknown_pins;
    uint64_t seen_busy_ps[LCD_MOST_HALVES];
};

/* False, after complaining, if the trace cannot be read. */
bool replay_run(struct replay *replay, FILE *file);

#endif
