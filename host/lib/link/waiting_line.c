/*
 * The line is made of byte locks on the board's device node. Whoever may use the board may lock
 * that, nothing is left behind, and the kernel drops the locks of a killed program.
 *
 * The holder locks byte 0 with a process's lock, for which the kernel reports the process ID. Each
 * waiter locks a byte beyond all that are taken, its ticket, with an open file's lock, which lasts
 * while libusb opens and closes the node.
 */
#include "host/lib/link/waiting_line.h"

#include "host/shared/clock.h"

#include <fcntl.h>
#include <unistd.h>

enum {
    HOLDER_BYTE = 0,
    FIRST_TICKET = 1,
    SHORTEST_PAUSE_US = 1000,
    LONGEST_PAUSE_US = 10000,
    /* Whoever is ahead may be suspended, so a board that stays free this long is anyone's. */
    TRY_ANYWAY_MS = 100,
};

static bool set_lock(const struct waiting_line *line, int command, short type, int64_t byte)
{
    return fcntl64(line->node_fd, command,
                   &(struct flock64){.l_type = type, .l_start = byte, .l_len = 1}) == 0;
}

/* With a count of 0, up to any byte. Read locks are not ours, and do not count. */
static bool find_lock(const struct waiting_line *line, int64_t first_byte, int64_t byte_count,
                      struct flock64 *found)
{
    *found = (struct flock64){.l_type = F_RDLCK, .l_start = first_byte, .l_len = byte_count};
    return fcntl64(line->node_fd, F_GETLK64, found) == 0 && found->l_type != F_UNLCK;
}

void waiting_line_init(struct waiting_line *line, const struct wait_rule *wait_rule)
{
    *line = (struct waiting_line){.node_fd = -1, .started_ms = clock_now_ms()};
    if (wait_rule)
        line->wait_rule = *wait_rule;
}

static int64_t next_ticket(const struct waiting_line *line)
{
    int64_t ticket = FIRST_TICKET;
    struct flock64 taken;

    while (find_lock(line, ticket, 0, &taken) && taken.l_len > 0)
        ticket = taken.l_start + taken.l_len;
    return ticket;
}

void waiting_line_join(struct waiting_line *line, int node_fd)
{
    int64_t refused = 0;

    waiting_line_leave(line);
    line->node_fd = node_fd;
    line->last_held_ms = clock_now_ms();
    /* Another program may take the same ticket at the same moment. */
    while (line->wait_rule.wait_ms && !line->ticket) {
        const int64_t ticket = next_ticket(line);

        if (ticket == refused)
            break;
        if (set_lock(line, F_OFD_SETLK, F_WRLCK, ticket))
            line->ticket = ticket;
        refused = ticket;
    }
}

static bool is_overdue(const struct waiting_line *line)
{
    return clock_now_ms() - line->started_ms >= line->wait_rule.wait_ms;
}

bool waiting_line_may_try(struct waiting_line *line)
{
    struct flock64 lock;

    if (find_lock(line, HOLDER_BYTE, 1, &lock)) {
        line->last_held_ms = clock_now_ms();
        return false;
    }
    return line->ticket <= FIRST_TICKET ||
           !find_lock(line, FIRST_TICKET, line->ticket - FIRST_TICKET, &lock) ||
           clock_now_ms() - line->last_held_ms >= TRY_ANYWAY_MS || is_overdue(line);
}

/* Prompt at first, and cheap in a long wait. */
static void pause_briefly(const struct waiting_line *line)
{
    const uint64_t pause_us = SHORTEST_PAUSE_US + 10 * (clock_now_ms() - line->started_ms);

    usleep(pause_us < LONGEST_PAUSE_US ? (useconds_t)pause_us : LONGEST_PAUSE_US);
}

bool waiting_line_await_try(struct waiting_line *line)
{
    while (!is_overdue(line) && wait_goes_on(&line->wait_rule, ICELCD_ERR_IN_USE)) {
        pause_briefly(line);
        if (waiting_line_may_try(line))
            return true;
    }
    return false;
}

static void drop_ticket(struct waiting_line *line)
{
    if (line->ticket)
        set_lock(line, F_OFD_SETLK, F_UNLCK, line->ticket);
    line->ticket = 0;
}

void waiting_line_hold(struct waiting_line *line)
{
    set_lock(line, F_SETLK64, F_WRLCK, HOLDER_BYTE);
    drop_ticket(line);
}

pid_t waiting_line_holder(const struct waiting_line *line)
{
    struct flock64 lock;

    return find_lock(line, HOLDER_BYTE, 1, &lock) && lock.l_pid > 0 ? lock.l_pid : 0;
}

/* The ticket is dropped by name, since a child of fork() may share the open file. */
void waiting_line_leave(struct waiting_line *line)
{
    drop_ticket(line);
    if (line->node_fd >= 0)
        close(line->node_fd);
    line->node_fd = -1;
}
