#include "host/cli/input/follow.h"

#include "host/cli/input/warnings.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    IDLE_CHECK_MS = 500,
    SETTLE_MS = 10, /* lets a writer finish a screen that it sends in several pieces */
    BLOCK_BYTES = 16384,
};

struct follower {
    const struct stream *stream;
    int changed_fd; /* the reader tells of news */
    int stop_fd;    /* the reader is told to end */
    bool has_drawn_end;
    size_t fallbacks;     /* as first warned of */
    pthread_mutex_t lock; /* for the callbacks and what follows */
    bool has_ended;
    int read_error;
};

/* Returns whether to go on. */
static bool read_block(struct follower *follower)
{
    const struct stream *stream = follower->stream;
    uint8_t block[BLOCK_BYTES];
    const ssize_t count = read(stream->fd, block, sizeof block);
    /* EIO is how a terminal says that its other end has closed. */
    const int error = count < 0 && errno != EIO ? errno : 0;

    if (error == EAGAIN || error == EINTR)
        return true;
    pthread_mutex_lock(&follower->lock);
    if (count > 0)
        stream->feed(stream->context, block, (size_t)count);

    const bool goes_on = count > 0 || (!error && stream->hang_up(stream->context));

    follower->has_ended = !goes_on;
    follower->read_error = error;
    pthread_mutex_unlock(&follower->lock);
    eventfd_write(follower->changed_fd, 1);
    return goes_on;
}

static void *read_stream(void *context)
{
    struct follower *follower = context;
    struct pollfd waits[] = {{.fd = follower->stream->fd, .events = POLLIN},
                             {.fd = follower->stop_fd, .events = POLLIN}};
    bool goes_on = true;

    while (goes_on && !waits[1].revents)
        if (poll(waits, 2, -1) > 0 && waits[0].revents)
            goes_on = read_block(follower);
    return NULL;
}

static bool wait_for_news(const struct follower *follower)
{
    struct pollfd wait = {.fd = follower->changed_fd, .events = POLLIN};
    eventfd_t count = 0;

    if (poll(&wait, 1, IDLE_CHECK_MS) <= 0)
        return false;
    poll(NULL, 0, SETTLE_MS);
    eventfd_read(follower->changed_fd, &count);
    return true;
}

static int show(const struct cli *cli, struct follower *follower)
{
    const struct stream *stream = follower->stream;

    pthread_mutex_lock(&follower->lock);
    stream->draw(stream->context, cli->lcd);
    follower->has_drawn_end = follower->has_ended;
    const int read_error = follower->read_error;
    pthread_mutex_unlock(&follower->lock);

    if (read_error)
        return cli_fail("cannot read %s: %s", stream->name, strerror(read_error));
    if (!follower->fallbacks) {
        follower->fallbacks = icelcd_approximated_count(cli->lcd);
        warn_of_fallbacks(follower->fallbacks);
    }
    return cli_show(cli);
}

static int show_news(const struct cli *cli, struct follower *follower)
{
    bool has_drawn = false;
    int exit_status = CLI_OK;

    while (exit_status == CLI_OK && !follower->has_drawn_end && !cli_stop_requested()) {
        /* Asking an idle board is what notices a reset or an unplug, and restores the picture. */
        if (wait_for_news(follower) || !has_drawn)
            exit_status = show(cli, follower);
        else
            exit_status = cli_check(cli, cli_wait(cli->lcd));
        has_drawn = true;
    }
    return exit_status;
}

/* Stop signals are for the main thread, whose waits they cut short. Returns an errno value. */
static int start_reader(pthread_t *thread, struct follower *follower)
{
    sigset_t blocked;
    sigset_t before;

    sigfillset(&blocked);
    sigdelset(&blocked, SIGTTIN);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    const int error = pthread_create(thread, NULL, read_stream, follower);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

int follow(const struct cli *cli, const struct stream *stream)
{
    struct follower follower = {.stream = stream, .lock = PTHREAD_MUTEX_INITIALIZER};
    pthread_t reader;
    int exit_status = CLI_OK;

    follower.changed_fd = eventfd(0, EFD_CLOEXEC);
    follower.stop_fd = eventfd(0, EFD_CLOEXEC);

    const int error =
        follower.changed_fd < 0 || follower.stop_fd < 0 ? EMFILE : start_reader(&reader, &follower);

    if (error) {
        exit_status = cli_fail("cannot start to read %s: %s", stream->name, strerror(error));
    } else {
        exit_status = show_news(cli, &follower);
        eventfd_write(follower.stop_fd, 1);
        pthread_join(reader, NULL);
        /* Show what was written just before a stop signal. */
        if (exit_status == CLI_OK && !follower.has_drawn_end)
            exit_status = show(cli, &follower);
    }
    close(follower.changed_fd);
    close(follower.stop_fd);
    return exit_status;
}
