#include "host/shared/subprocess.h"

#include "host/shared/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_POLL_MS = 2, READ_END = 0, WRITE_END = 1 };

int subprocess_start(struct subprocess *process, char *const words[], int input_fd, int output_fd,
                     int errors_fd)
{
    const int streams[] = {
        [STDIN_FILENO] = input_fd, [STDOUT_FILENO] = output_fd, [STDERR_FILENO] = errors_fd};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);

    *process = (struct subprocess){.output_fd = -1, .errors_fd = -1};
    if (error)
        return error;
    /* An inherited SIG_IGN would throw its exit status away. */
    signal(SIGCHLD, SIG_DFL);
    for (int fd = STDIN_FILENO; !error && fd <= STDERR_FILENO; fd++)
        error = posix_spawn_file_actions_adddup2(&actions, streams[fd], fd);
    if (!error)
        error = posix_spawnp(&process->pid, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error)
        process->pid = 0;
    return error;
}

static void close_if_open(int *fd)
{
    if (*fd >= 0)
        close(*fd);
    *fd = -1;
}

int subprocess_open(struct subprocess *process, char *const words[], int input_fd)
{
    int output[] = {-1, -1};
    int errors[] = {-1, -1};

    *process = (struct subprocess){0};

    const int error =
        pipe2(output, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC | O_NONBLOCK) == 0
            ? subprocess_start(process, words, input_fd, output[WRITE_END], errors[WRITE_END])
            : errno;

    process->output_fd = output[READ_END];
    process->errors_fd = errors[READ_END];
    close_if_open(&output[WRITE_END]);
    close_if_open(&errors[WRITE_END]);
    return error;
}

bool subprocess_await(struct subprocess *process, uint64_t deadline_ms)
{
    while (process->pid && waitpid(process->pid, &process->wait_status, WNOHANG) == 0) {
        if (clock_now_ms() >= deadline_ms)
            return false;
        poll(NULL, 0, EXIT_POLL_MS);
    }
    process->pid = 0;
    return true;
}

static bool await_output(const struct subprocess *process, uint64_t deadline_ms)
{
    struct pollfd output = {.fd = process->output_fd, .events = POLLIN};

    for (uint64_t now_ms = clock_now_ms(); now_ms < deadline_ms; now_ms = clock_now_ms())
        if (poll(&output, 1,
                 deadline_ms - now_ms < INT_MAX ? (int)(deadline_ms - now_ms) : INT_MAX) > 0)
            return true;
    return false;
}

ssize_t subprocess_read(struct subprocess *process, void *bytes, size_t room_bytes,
                        uint64_t deadline_ms)
{
    if (!await_output(process, deadline_ms))
        return SUBPROCESS_LATE;

    const ssize_t count = read(process->output_fd, bytes, room_bytes);

    if (count != 0)
        return count > 0 ? count : SUBPROCESS_FAILED;
    /* Its output may end tidily although it gave up, so only its status tells. */
    if (!subprocess_await(process, deadline_ms))
        return SUBPROCESS_LATE;
    return process->wait_status == 0 ? 0 : SUBPROCESS_FAILED;
}

const char *subprocess_first_message(const struct subprocess *process, char *line,
                                     size_t line_bytes)
{
    const ssize_t count = read(process->errors_fd, line, line_bytes - 1);

    line[count > 0 ? count : 0] = '\0';
    line += strspn(line, "\n");
    line[strcspn(line, "\n")] = '\0';
    return line;
}

void subprocess_stop(struct subprocess *process)
{
    if (process->pid && kill(process->pid, SIGKILL) == 0)
        while (waitpid(process->pid, &process->wait_status, 0) < 0 && errno == EINTR)
            continue;
    process->pid = 0;
    close_if_open(&process->output_fd);
    close_if_open(&process->errors_fd);
}
