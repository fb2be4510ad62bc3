/* Channel A of the FT2232H: its two buffers, and the MPSSE that turns commands into pin changes. */
#ifndef ICELCD_SIM_FT2232H_H
#define ICELCD_SIM_FT2232H_H

#include "sim/board/board.h"

enum { FT2232H_BUFFER_BYTES = 4096 };

struct byte_queue {
    uint8_t bytes[FT2232H_BUFFER_BYTES];
    size_t first, count;
};

struct ft2232h {
    struct board *board;
    struct byte_queue commands, replies;
    bool must_flush; /* Send Immediate has run */

    /* The chip's own. */
    bool is_mpsse, divides_by_5, loops_back;
    uint16_t divisor;
    uint8_t levels, outputs, high_levels, high_outputs;
    uint8_t opcode;      /* of a command that takes many steps */
    uint32_t steps_left; /* bytes still to shift or to idle through */
    uint8_t step_bits;
};

/* As at power-on. */
void ft2232h_init(struct ft2232h *chip, struct board *board);

/* Leaving or entering MPSSE mode drops any command that was under way and frees the pins. */
void ft2232h_set_mode(struct ft2232h *chip, bool is_mpsse);

/*
 * Run the next command, or part of it, in board time. It overruns until_ps, which must lie ahead,
 * by less than one byte. False if it must wait for the host.
 */
bool ft2232h_step(struct ft2232h *chip, uint64_t until_ps);

void byte_queue_push(struct byte_queue *queue, uint8_t byte);
uint8_t byte_queue_pop(struct byte_queue *queue);

#endif
