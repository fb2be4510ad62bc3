/*
 * The order in which programs that wait for a board may try it, and which of them has it. The claim
 * on USB is what keeps them apart; this makes it fair, so that a busy writer cannot take the board
 * back at once.
 */
#ifndef ICELCD_WAITING_LINE_H
#define ICELCD_WAITING_LINE_H

#include "host/include/icelcd.h"

#include <sys/types.h>

struct wait_rule {
    uint32_t wait_ms;                                               /* for a board that is in use */
    bool (*keeps_waiting)(enum icelcd_status cause, void *context); /* may be NULL */
    void *context;
};

static inline bool wait_goes_on(const struct wait_rule *wait_rule, enum icelcd_status cause)
{
    return !wait_rule->keeps_waiting || wait_rule->keeps_waiting(cause, wait_rule->context);
}

struct waiting_line {
    struct wait_rule wait_rule;
    int node_fd;    /* -1 where there is no device node to lock, and everyone is first */
    int64_t ticket; /* 0 for none */
    uint64_t started_ms;
    uint64_t last_held_ms; /* when another program was last seen to have the board */
};

/* Start the time allowed. With NULL there is none. */
void waiting_line_init(struct waiting_line *line, const struct wait_rule *wait_rule);

/* Go to the back of the line at this device node, whose descriptor is now the line's to close. */
void waiting_line_join(struct waiting_line *line, int node_fd);

bool waiting_line_may_try(struct waiting_line *line);

/* Sleep until it is time for another try. False once the time has run out. */
bool waiting_line_await_try(struct waiting_line *line);

/*
 * Step out of the line as the board's holder. The kernel ends that as soon as this process closes
 * any descriptor of the node.
 */
void waiting_line_hold(struct waiting_line *line);

/* The holder's process ID, or 0 if there is none or it is in another container. */
pid_t waiting_line_holder(const struct waiting_line *line);

void waiting_line_leave(struct waiting_line *line);

#endif
