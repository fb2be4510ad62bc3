/* Keeps the next file that is opened from being taken for a standard stream that was closed. */
#ifndef ICELCD_DESCRIPTORS_H
#define ICELCD_DESCRIPTORS_H

#include <fcntl.h>
#include <unistd.h>

/* Each is opened the wrong way round, so that using it still fails. Returns a bit for each. */
static inline unsigned descriptors_fill_closed(void)
{
    unsigned filled = 0;

    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 &&
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) == fd)
            filled |= 1U << fd;
    return filled;
}

static inline void descriptors_close_again(unsigned filled)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (filled & 1U << fd)
            close(fd);
}

#endif
