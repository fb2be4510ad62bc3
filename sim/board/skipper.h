/*
 * Clocks the FPGA, but skips the clocks in which only its timers move. A trial runs a period of one
 * microsecond or a few for real. If every other byte of the design's state comes back as it was,
 * each later period will be the same, pins and all, until a timer reaches a value that the logic
 * can tell apart or the inputs depart from the trial's.
 */
#ifndef ICELCD_SIM_SKIPPER_H
#define ICELCD_SIM_SKIPPER_H

#include "sim/board/fpga.h"

#include <stdbool.h>

enum { SKIPPER_MOST_PERIOD_CYCLES = 120 };

struct skipper_pins {
    uint32_t inputs, outputs; /* before a clock, and after it */
};

struct skipper {
    uint64_t skipped_cycles; /* so far */

    /* The skipper's own. */
    enum { SKIPPER_OFF, SKIPPER_WAITING, SKIPPER_TRYING, SKIPPER_SKIPPING } stage;
    struct fpga *fpga;
    struct fpga_layout layout;
    uint8_t *state_before; /* the trial */
    uint32_t last_inputs, wait_cycles, failures_in_a_row, skips;

    struct skipper_pins period[SKIPPER_MOST_PERIOD_CYCLES];
    uint32_t period_cycles;
    bool pins_rest; /* throughout the period */
    uint32_t counts_before[FPGA_MOST_TIMERS];
    int64_t steps[FPGA_MOST_TIMERS]; /* of each timer in a period */

    uint64_t allowed_cycles; /* in this skip */
    uint64_t owed_cycles;    /* have passed, but the design does not show it yet */
    uint32_t phase_cycles;   /* what they leave of a period */
};

void skipper_init(struct skipper *skipper, struct fpga *fpga, bool may_skip);
void skipper_free(struct skipper *skipper);

/* As fpga_run(), but it takes any number of cycles above 0 and may stop sooner, even at once. */
uint64_t skipper_run(struct skipper *skipper, uint32_t inputs, uint64_t most_cycles,
                     uint32_t *outputs);

#endif
