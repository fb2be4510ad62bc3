#include "host/cli/signals.h"

#include "host/shared/clock.h"
#include "host/shared/ignored.h"

#include <poll.h>
#include <signal.h>

enum {
    LOOK_MS = 50,
    LAST_TURN_MS = 1000, /* lets a command that is stopping show its last screen on a busy board */
};

static const int stop_signals[] = {SIGHUP, SIGINT, SIGTERM};

enum { STOP_SIGNAL_COUNT = sizeof stop_signals / sizeof *stop_signals };

static volatile sig_atomic_t is_stop_requested;
static uint64_t last_turn_deadline_ms;
static bool has_ended_wait;
static struct icelcd *held_board;
static bool is_deferring;

static void request_stop(int signal_number)
{
    (void)signal_number;
    is_stop_requested = 1;
}

void stop_catch_signals(void)
{
    for (size_t at = 0; at < STOP_SIGNAL_COUNT; at++)
        if (!signal_is_ignored(stop_signals[at]))
            sigaction(stop_signals[at], &(struct sigaction){.sa_handler = request_stop}, NULL);
}

bool stop_is_requested(void)
{
    return is_stop_requested != 0;
}

bool stop_has_ended_wait(void)
{
    return has_ended_wait;
}

static void mask_suspension(int how)
{
    sigset_t suspension;

    sigemptyset(&suspension);
    sigaddset(&suspension, SIGTSTP);
    pthread_sigmask(how, &suspension, NULL);
}

bool suspension_is_requested(void)
{
    sigset_t pending;

    return sigpending(&pending) == 0 && sigismember(&pending, SIGTSTP) == 1;
}

/* The board is not held during a wait for it, so a suspension may come in. */
static bool keeps_waiting(enum icelcd_status cause, void *context)
{
    (void)context;
    mask_suspension(SIG_UNBLOCK);
    mask_suspension(SIG_BLOCK);
    if (!is_stop_requested)
        return true;
    if (!last_turn_deadline_ms)
        last_turn_deadline_ms = clock_now_ms() + LAST_TURN_MS;
    has_ended_wait = cause != ICELCD_ERR_IN_USE || clock_now_ms() >= last_turn_deadline_ms;
    return !has_ended_wait;
}

enum icelcd_status turn_begin(struct icelcd *lcd)
{
    icelcd_on_wait(lcd, keeps_waiting, NULL);
    mask_suspension(SIG_BLOCK);

    const enum icelcd_status status = icelcd_begin_turn(lcd);

    held_board = lcd;
    if (status)
        turn_end(lcd);
    return status;
}

void turn_end(struct icelcd *lcd)
{
    icelcd_end_turn(lcd);
    icelcd_on_wait(lcd, NULL, NULL);
    held_board = NULL;
    mask_suspension(SIG_UNBLOCK);
}

enum icelcd_status turn_go_on(struct icelcd *lcd)
{
    if (suspension_is_requested())
        turn_end(lcd);
    return held_board == lcd ? ICELCD_OK : turn_begin(lcd);
}

static void mask_all(int how)
{
    sigset_t all;

    sigemptyset(&all);
    sigaddset(&all, SIGTSTP);
    for (size_t at = 0; at < STOP_SIGNAL_COUNT; at++)
        sigaddset(&all, stop_signals[at]);
    pthread_sigmask(how, &all, NULL);
}

void signals_admit(void)
{
    if (!is_deferring)
        return;
    mask_all(SIG_UNBLOCK);
    mask_all(SIG_BLOCK);
}

static bool admits_signals(enum icelcd_status cause, void *context)
{
    (void)cause;
    (void)context;
    signals_admit();
    return true;
}

void signals_defer(struct icelcd *lcd)
{
    is_deferring = true;
    mask_all(SIG_BLOCK);
    icelcd_on_wait(lcd, admits_signals, NULL);
}

bool await_input(int fd, int timeout_ms)
{
    struct pollfd input = {.fd = fd, .events = POLLIN};

    for (int64_t waited_ms = 0; timeout_ms == AWAIT_FOR_EVER || waited_ms < timeout_ms;
         waited_ms += LOOK_MS) {
        if (is_stop_requested)
            return false;
        if (held_board && suspension_is_requested())
            turn_end(held_board);
        if (poll(&input, 1, LOOK_MS) > 0)
            return true;
    }
    return false;
}
