/* The terminal's arrows, Enter and Escape as the board's buttons. */
#ifndef ICELCD_SIM_KEYBOARD_H
#define ICELCD_SIM_KEYBOARD_H

#include "sim/board/board.h"

#include <termios.h>

/* Start with {0}. */
struct keyboard {
    bool is_taken;
    struct termios usual_modes;
    uint64_t free_ps; /* when the last press is over */
};

/*
 * Pass on what has been typed, without waiting. The keyboard stays COMMAND's until a program asks
 * the board for keys.
 */
void keyboard_poll(struct keyboard *keyboard, struct board *board);

void keyboard_release(struct keyboard *keyboard);

#endif
