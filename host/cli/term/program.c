#include "host/cli/term/program.h"

#include "host/cli/cli.h"
#include "host/shared/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 126, NOT_FOUND = 127, KILLED_BY_SIGNAL = 128 };
enum { GRACE_MS = 2000, LOOK_MS = 20 };

/* The first terminal that a new session opens becomes its own. Returns an errno value. */
static int spawn(pid_t *pid, char **words, const char *device_path)
{
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;

    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, device_path, O_RDWR, 0);
    posix_spawn_file_actions_adddup2(&files, STDIN_FILENO, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, STDIN_FILENO, STDERR_FILENO);

    const int error = posix_spawnp(pid, words[0], &files, &attributes, words, environ);

    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    return error;
}

bool program_resize(const struct program *program, int rows, int columns)
{
    const struct winsize size = {.ws_row = (unsigned short)rows, .ws_col = (unsigned short)columns};

    return ioctl(program->fd, TIOCSWINSZ, &size) == 0;
}

int program_start(struct program *program, char **words, int rows, int columns)
{
    char device_path[32];

    program->process = (struct subprocess){.output_fd = -1, .errors_fd = -1};
    program->fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (program->fd < 0 || grantpt(program->fd) != 0 || unlockpt(program->fd) != 0 ||
        ptsname_r(program->fd, device_path, sizeof device_path) != 0 ||
        !program_resize(program, rows, columns))
        return cli_fail("cannot make a pseudo-terminal: %s", strerror(errno));
    /* These describe the user's terminal, if there is one, and not this. */
    setenv("TERM", "xterm-256color", 1);
    unsetenv("LINES");
    unsetenv("COLUMNS");

    const int error = spawn(&program->process.pid, words, device_path);

    if (!error)
        return 0;
    close(program->fd);
    cli_say("cannot run '%s': %s", words[0], strerror(error));
    return error == ENOENT ? NOT_FOUND : CANNOT_RUN;
}

bool program_has_ended(const struct program *program)
{
    siginfo_t end = {0};

    return waitid(P_PID, (id_t)program->process.pid, &end, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           end.si_pid;
}

/* The group keeps its ID for as long as it has a member, so no stranger gets its signals. */
static bool group_has_ended(struct program *program, pid_t group)
{
    return subprocess_await(&program->process, 0) && kill(-group, 0) != 0;
}

/* The terminal stays open and is read, since a hang-up or a full buffer would stop a clean-up. */
static void end_group(struct program *program)
{
    const pid_t group = program->process.pid;
    const uint64_t deadline_ms = clock_now_ms() + GRACE_MS;
    struct pollfd output = {.fd = program->fd, .events = POLLIN};
    char dropped[4096];

    kill(-group, SIGTERM);
    kill(-group, SIGCONT);
    while (!group_has_ended(program, group)) {
        if (clock_now_ms() >= deadline_ms) {
            kill(-group, SIGKILL);
            return;
        }
        if (poll(&output, 1, LOOK_MS) > 0 && read(program->fd, dropped, sizeof dropped) <= 0)
            poll(NULL, 0, LOOK_MS);
    }
}

int program_finish(struct program *program, bool should_stop)
{
    while (!should_stop && !stop_is_requested() && !program_has_ended(program))
        poll(NULL, 0, LOOK_MS);
    if (should_stop || stop_is_requested())
        end_group(program);
    subprocess_stop(&program->process);
    close(program->fd);

    const int status = program->process.wait_status;

    return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY_SIGNAL + WTERMSIG(status);
}
