/* Runs another program and reads its output. Deadlines are times of clock_now_ms(). */
#ifndef ICELCD_SUBPROCESS_H
#define ICELCD_SUBPROCESS_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

struct subprocess {
    pid_t pid;       /* 0 once it has ended */
    int wait_status; /* from then on */
    int output_fd;   /* this and the next are -1 unless they are pipes of subprocess_open() */
    int errors_fd;
};

/* Start words[0], found on PATH, with these standard streams. Returns 0 or an errno value. */
int subprocess_start(struct subprocess *process, char *const words[], int input_fd, int output_fd,
                     int errors_fd);

/* The same, with pipes for its output and messages. Messages past a full pipe are dropped. */
int subprocess_open(struct subprocess *process, char *const words[], int input_fd);

/* Whether it has ended by the deadline. */
bool subprocess_await(struct subprocess *process, uint64_t deadline_ms);

enum { SUBPROCESS_FAILED = -1, SUBPROCESS_LATE = -2 };

/* Returns a count of bytes, 0 once it has ended with status 0, or one of those two. */
ssize_t subprocess_read(struct subprocess *process, void *bytes, size_t room_bytes,
                        uint64_t deadline_ms);

/* The first line of its messages, which may be empty. */
const char *subprocess_first_message(const struct subprocess *process, char *line,
                                     size_t line_bytes);

/* Kill it if it still runs, and close the pipes. Call this even if it did not start. */
void subprocess_stop(struct subprocess *process);

#endif
