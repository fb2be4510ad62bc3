#include "sim/icelcd_check/converter.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MS_PER_S = 1000, NS_PER_MS = 1000000, EXIT_POLL_MS = 2, REASON_BYTES = 160 };

static int64_t now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * MS_PER_S + now.tv_nsec / NS_PER_MS;
}

/* Line numbers in the converter's output would mean nothing to the user here. */
static struct trace *whole_trace(const struct converter *converter)
{
    converter->trace->stream.line = 0;
    return converter->trace;
}

static ssize_t fail_for_time(const struct converter *converter)
{
    trace_fail(whole_trace(converter), "%s did not finish within %u ms; raise --timeout-ms",
               converter->command->words[0], converter->timeout_ms);
    return -1;
}

/* Its output may end tidily although it gave up, so only its status tells. */
static ssize_t await_exit(struct converter *converter)
{
    char reason[REASON_BYTES] = "";
    int status = 0;

    while (converter->pid && waitpid(converter->pid, &status, WNOHANG) == 0) {
        if (now_ms() >= converter->deadline_ms)
            return fail_for_time(converter);
        poll(NULL, 0, EXIT_POLL_MS);
    }
    converter->pid = 0;
    if (status == 0)
        return 0;
    if (pread(converter->errors, reason, sizeof reason - 1, 0) < 0)
        *reason = '\0';

    const char *line = reason + strspn(reason, "\n");

    trace_fail(whole_trace(converter), "the file may be damaged, for %s cannot read it%s%.*s",
               converter->command->words[0], *line ? ": " : "", (int)strcspn(line, "\n"), line);
    return -1;
}

static ssize_t read_output(void *cookie, char *bytes, size_t room)
{
    struct converter *converter = cookie;
    struct pollfd output = {.fd = converter->output, .events = POLLIN};
    const int64_t left_ms = converter->deadline_ms - now_ms();

    if (left_ms <= 0 || poll(&output, 1, (int)left_ms) == 0)
        return fail_for_time(converter);

    const ssize_t count = read(converter->output, bytes, room);

    return count == 0 ? await_exit(converter) : count;
}

static int stop(void *cookie)
{
    struct converter *converter = cookie;

    if (converter->pid && kill(converter->pid, SIGKILL) == 0)
        waitpid(converter->pid, NULL, 0);
    close(converter->output);
    close(converter->errors);
    return 0;
}

/* Returns an errno. */
static int spawn(struct converter *converter, int input)
{
    char *const *words = converter->command->words;
    posix_spawn_file_actions_t actions;
    int ends[2];

    converter->errors = memfd_create("errors", MFD_CLOEXEC);
    if (converter->errors < 0 || lseek(input, 0, SEEK_SET) != 0 || pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    /* An inherited SIG_IGN would throw its status away. */
    signal(SIGCHLD, SIG_DFL);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, converter->errors, STDERR_FILENO);

    const int error = posix_spawnp(&converter->pid, words[0], &actions, NULL, words, environ);

    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    converter->output = ends[0];
    return error;
}

FILE *converter_start(struct converter *converter, const struct converter_command *command,
                      int input, struct trace *trace)
{
    const char *program = command->words[0];

    converter->command = command;
    converter->trace = trace;
    converter->output = -1;
    converter->deadline_ms = now_ms() + converter->timeout_ms;

    const int error = spawn(converter, input);
    FILE *output = error ? NULL
                         : fopencookie(converter, "r",
                                       (cookie_io_functions_t){.read = read_output, .close = stop});

    if (output)
        return output;
    if (error == ENOENT)
        trace_fail(trace, "this format is read through %s; install the package %s", program,
                   command->package);
    else if (error == ESPIPE)
        trace_fail(trace, "this format is read through %s, and not from a pipe; name the file",
                   program);
    else
        trace_fail(trace, "cannot run %s: %s", program, strerror(error ? error : errno));
    stop(converter);
    return NULL;
}
