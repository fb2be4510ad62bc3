/*
 * The order in which programs that wait for a board may try it. The claim on USB is what keeps them
 * apart; this only makes it fair, so that a busy writer cannot take the board back at once.
 */
#ifndef ICELCD_WAITING_LINE_H
#define ICELCD_WAITING_LINE_H

#include <stdbool.h>
#include <stdint.h>

struct waiting_line {
    int fd; /* -1 where the system has no such locks, and everyone is first */
    int64_t ticket;
    uint64_t joined_ms;
    uint64_t deadline_ms;
    bool has_tried;
};

void waiting_line_join(struct waiting_line *line, uint32_t wait_ms);

/* Sleep until it is time for a try, of which there is at least one. False after the deadline. */
bool waiting_line_await_try(struct waiting_line *line);

void waiting_line_leave(struct waiting_line *line);

#endif
