#include "sim/icelcd_sim/supervisor.h"

#include "host/shared/ignored.h"
#include "sim/common/messages.h"
#include "sim/icelcd_sim/child.h"
#include "sim/icelcd_sim/keyboard.h"
#include "sim/icelcd_sim/server.h"

#include <errno.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define SLICE_PS (2 * PS_PER_MS)
/* A board that falls further behind the wall clock than this does not try to catch up. */
#define MOST_LAG_PS (250 * PS_PER_MS)

enum { GRACE_SECONDS = 4, KILLED_BY_SIGNAL = 128, IDLE_WAIT_US = 1000, NEXT_CALL_US = 500 };

struct supervisor {
    struct usb_bus *bus;
    struct board *board;
    struct server server;
    bool is_realtime, is_viewed;
    struct keyboard keyboard;
    struct timespec started;
    int64_t wall_offset_ps; /* board time, less the wall time since `started` */
    int signals;
    pid_t child; /* 0 once it has ended */
    int exit_status;
    int stop_signal;
};

static uint64_t wall_ps(const struct supervisor *run)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)((now.tv_sec - run->started.tv_sec) * (int64_t)PS_PER_S +
                      (now.tv_nsec - run->started.tv_nsec) * (int64_t)PS_PER_NS +
                      run->wall_offset_ps);
}

static void await_wall_clock(void *context)
{
    const struct supervisor *run = context;
    const uint64_t wall = wall_ps(run);

    if (run->board->now_ps > wall + PS_PER_MS)
        usleep((useconds_t)((run->board->now_ps - wall) / PS_PER_US));
}

/* Returns how long the server may then wait, in us. */
static long follow_wall_clock(struct supervisor *run)
{
    const uint64_t wall = wall_ps(run);
    const uint64_t now_ps = run->board->now_ps;

    if (wall > now_ps + MOST_LAG_PS)
        run->wall_offset_ps -= (int64_t)(wall - now_ps - MOST_LAG_PS);
    usb_bus_run_until(run->bus, wall < now_ps + SLICE_PS ? wall : now_ps + SLICE_PS);
    return wall > now_ps + SLICE_PS ? 0 : IDLE_WAIT_US;
}

static void take_signal(struct supervisor *run, const struct signalfd_siginfo *signal)
{
    const int number = (int)signal->ssi_signo;
    int status = 0;

    if (number == SIGCHLD) {
        if (run->child && waitpid(run->child, &status, WNOHANG) == run->child) {
            run->child = 0;
            run->exit_status =
                WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY_SIGNAL + WTERMSIG(status);
        }
        return;
    }
    /* The board stays plugged in while COMMAND tidies up. Ctrl-C has reached it already. */
    if (run->child && signal->ssi_code != SI_KERNEL)
        kill(run->child, number);
    if (run->child && number == SIGALRM)
        kill(run->child, SIGKILL);
    if (!run->stop_signal) {
        run->stop_signal = number;
        alarm(GRACE_SECONDS);
    }
}

static bool serve(struct supervisor *run, long timeout_us)
{
    const bool was_called = server_serve(&run->server, timeout_us);
    struct signalfd_siginfo signal;

    if (run->is_viewed)
        keyboard_poll(&run->keyboard, run->board);
    while (run->server.sockets[0].revents &&
           read(run->signals, &signal, sizeof signal) == sizeof signal)
        take_signal(run, &signal);
    return was_called;
}

/* Where COMMAND waits for something other than the board, virtual time stands still. */
static void run_command(struct supervisor *run)
{
    bool is_talking = false;

    /* Calls move the time on by themselves. Catching up before each would starve the host. */
    while (run->child)
        is_talking = serve(run, !run->is_realtime ? -1
                                : is_talking      ? NEXT_CALL_US
                                                  : follow_wall_clock(run));
}

static void run_on(struct supervisor *run, uint32_t run_ms)
{
    const uint64_t end_ps = run->board->now_ps + run_ms * PS_PER_MS;

    while (run->board->now_ps < end_ps && !run->stop_signal) {
        const uint64_t slice_end_ps = run->board->now_ps + SLICE_PS;

        usb_bus_run_until(run->bus, slice_end_ps < end_ps ? slice_end_ps : end_ps);
        if (run->is_realtime)
            await_wall_clock(run);
        serve(run, 0);
    }
    if (run->board->now_ps < end_ps && !run->exit_status)
        run->exit_status = KILLED_BY_SIGNAL + run->stop_signal;
}

/* The signals stay blocked afterwards, so that nothing cuts the writing of files short. */
static int catch_signals(sigset_t *mask_before)
{
    static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t caught;

    sigemptyset(&caught);
    sigaddset(&caught, SIGCHLD);
    sigaddset(&caught, SIGALRM);
    /* Linux delivers even an ignored signal once it is blocked, which would defeat nohup. */
    for (size_t at = 0; at < sizeof stop_signals / sizeof *stop_signals; at++)
        if (!signal_is_ignored(stop_signals[at]))
            sigaddset(&caught, stop_signals[at]);
    signal(SIGCHLD, SIG_DFL); /* if it came in ignored, the child's status would be lost */
    sigprocmask(SIG_BLOCK, &caught, mask_before);
    return signalfd(-1, &caught, SFD_CLOEXEC | SFD_NONBLOCK);
}

int supervise(struct usb_bus *bus, const struct options *options)
{
    const bool is_viewed = options->view.in_terminal && isatty(STDERR_FILENO);
    sigset_t child_mask;
    struct supervisor run = {
        .bus = bus,
        .board = bus->chip.board,
        .is_realtime = options->is_realtime || is_viewed,
        .is_viewed = is_viewed,
        .signals = catch_signals(&child_mask),
    };

    if (run.signals < 0) {
        sim_complain("cannot watch for signals: %s", strerror(errno));
        return SIM_EXIT_FAILURE;
    }
    if (!server_open(&run.server, bus, run.signals) || !child_prepare_environment(run.server.name))
        return SIM_EXIT_FAILURE;
    run.server.before_reply = run.is_realtime ? await_wall_clock : NULL;
    run.server.context = &run;

    usb_bus_run_until(bus, BOARD_WARM_UP_PS);
    clock_gettime(CLOCK_MONOTONIC, &run.started);
    run.wall_offset_ps = (int64_t)run.board->now_ps;
    run.exit_status = child_start(options->command, &child_mask, &run.child);
    if (!run.exit_status) {
        run_command(&run);
        run_on(&run, options->run_ms);
    }
    keyboard_release(&run.keyboard);
    server_close(&run.server);
    close(run.signals);
    return run.exit_status;
}
