/*
 * Clocks the FPGA, but skips the clocks in which only its timers move. A trial runs one microsecond
 * for real. If every other byte of the design's state comes back as it was, each later microsecond
 * will be the same, until a timer reaches a value that the logic can tell apart or an input changes.
 */
#ifndef ICELCD_SIM_SKIPPER_H
#define ICELCD_SIM_SKIPPER_H

#include "sim/board/fpga.h"

#include <stdbool.h>

struct skipper {
    uint64_t skipped_cycles; /* so far */

    /* The skipper's own. */
    struct fpga *fpga;
    struct fpga_layout layout;
    uint8_t *state_before; /* the trial; NULL if it runs every clock */
    uint32_t inputs;
    uint32_t cycles_to_trial, failures_in_a_row, skips;
    int64_t steps[FPGA_MOST_TIMERS]; /* of each timer in a microsecond */
    uint64_t quiet_cycles;           /* still to come, if the inputs stay */
    uint64_t owed_cycles;            /* have passed, but the design does not show it yet */
};

void skipper_init(struct skipper *skipper, struct fpga *fpga, bool may_skip);
void skipper_free(struct skipper *skipper);

/* As fpga_run(), but it takes any number of cycles above 0, and may stop early for no reason. */
uint64_t skipper_run(struct skipper *skipper, uint32_t inputs, uint64_t most_cycles,
                     uint32_t *outputs);

#endif
