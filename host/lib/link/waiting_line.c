/*
 * A place in line is a lock on the byte of /dev/null whose offset is the time of arrival. Every
 * user can open that, nothing is left behind, and the kernel drops the lock of a killed program.
 */
#include "host/lib/link/waiting_line.h"

#include "host/lib/link/clock.h"

#include <fcntl.h>
#include <unistd.h>

enum {
    SHORTEST_PAUSE_US = 1000,
    LONGEST_PAUSE_US = 10000,
    /* Whoever is ahead may be suspended, or waiting for another board. */
    TRY_ANYWAY_MS = 100,
};

void waiting_line_join(struct waiting_line *line, uint32_t wait_ms)
{
    const uint64_t now_ms = clock_now_ms();

    *line = (struct waiting_line){
        .fd = wait_ms ? open("/dev/null", O_RDONLY | O_CLOEXEC) : -1,
        .ticket = (int64_t)clock_now_us(),
        .joined_ms = now_ms,
        .deadline_ms = now_ms + wait_ms,
    };
    if (line->fd >= 0)
        fcntl64(line->fd, F_OFD_SETLK,
                &(struct flock64){.l_type = F_RDLCK, .l_start = line->ticket, .l_len = 1});
}

static bool is_first(const struct waiting_line *line)
{
    struct flock64 ahead = {.l_type = F_WRLCK, .l_len = line->ticket};

    return line->fd < 0 || fcntl64(line->fd, F_OFD_GETLK, &ahead) != 0 || ahead.l_type == F_UNLCK;
}

/* Prompt at first, and cheap in a long wait. */
static void pause_briefly(const struct waiting_line *line)
{
    const uint64_t pause_us = SHORTEST_PAUSE_US + 10 * (clock_now_ms() - line->joined_ms);

    usleep(pause_us < LONGEST_PAUSE_US ? (useconds_t)pause_us : LONGEST_PAUSE_US);
}

bool waiting_line_await_try(struct waiting_line *line)
{
    const uint64_t now_ms = clock_now_ms();
    const uint64_t latest_ms =
        now_ms + TRY_ANYWAY_MS < line->deadline_ms ? now_ms + TRY_ANYWAY_MS : line->deadline_ms;

    if (line->has_tried && now_ms >= line->deadline_ms)
        return false;
    if (line->has_tried)
        pause_briefly(line);
    while (!is_first(line) && clock_now_ms() < latest_ms)
        pause_briefly(line);
    line->has_tried = true;
    return true;
}

void waiting_line_leave(struct waiting_line *line)
{
    if (line->fd >= 0)
        close(line->fd);
    line->fd = -1;
}
