#include "sim/icelcd_sim/keyboard.h"

#include <poll.h>
#include <unistd.h>

enum { ESCAPE = 0x1B, MOST_TYPED_BYTES = 256 };

/* Presses that would come later than this are dropped, or a held key would run on and on. */
#define MOST_BACKLOG_PS (2 * PS_PER_S)

/* A background job that touched the terminal would be stopped. */
static bool is_in_foreground(void)
{
    return tcgetpgrp(STDIN_FILENO) == getpgrp();
}

static void take(struct keyboard *keyboard)
{
    if (tcgetattr(STDIN_FILENO, &keyboard->usual_modes) != 0)
        return;

    struct termios modes = keyboard->usual_modes;

    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes.c_cc[VMIN] = modes.c_cc[VTIME] = 0;
    keyboard->is_taken = tcsetattr(STDIN_FILENO, TCSANOW, &modes) == 0;
}

/* Steps over one keystroke. KEY_COUNT if it is none of the four. */
static enum key read_key(const char **typed)
{
    const char first = *(*typed)++;

    if (first == '\n' || first == '\r')
        return KEY_ENTER;
    if (first != ESCAPE)
        return KEY_COUNT;
    if (**typed != '[' && **typed != 'O')
        return KEY_ESCAPE;
    do
        ++*typed;
    while (**typed && **typed < '@');
    if (!**typed)
        return KEY_COUNT;

    const char last = *(*typed)++;

    return last == 'A' ? KEY_UP : last == 'B' ? KEY_DOWN : KEY_COUNT;
}

static void press(struct keyboard *keyboard, struct board *board, enum key key)
{
    const uint64_t start_ps = keyboard->free_ps > board->now_ps ? keyboard->free_ps : board->now_ps;

    if (start_ps < board->now_ps + MOST_BACKLOG_PS &&
        keys_add(&board->keys, (struct key_press){key, start_ps, KEYS_USUAL_HOLD_PS}))
        keyboard->free_ps = start_ps + 2 * KEYS_USUAL_HOLD_PS;
}

void keyboard_poll(struct keyboard *keyboard, struct board *board)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    char typed[MOST_TYPED_BYTES + 1] = "";

    if (!board->keys_were_asked_for || !is_in_foreground())
        return;
    if (!keyboard->is_taken)
        take(keyboard);
    if (!keyboard->is_taken || poll(&input, 1, 0) <= 0 ||
        read(STDIN_FILENO, typed, MOST_TYPED_BYTES) <= 0)
        return;
    for (const char *rest = typed; *rest;) {
        const enum key key = read_key(&rest);

        if (key != KEY_COUNT)
            press(keyboard, board, key);
    }
}

void keyboard_release(struct keyboard *keyboard)
{
    if (keyboard->is_taken && is_in_foreground())
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &keyboard->usual_modes);
    keyboard->is_taken = false;
}
