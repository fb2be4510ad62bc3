#include "host/cli/input/follow.h"

#include "host/cli/input/keys.h"
#include "host/cli/input/screen.h"
#include "host/cli/input/warnings.h"
#include "host/shared/clamp.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum {
    IDLE_CHECK_MS = 500,
    SETTLE_MS = 10, /* lets a writer finish a screen that it sends in several pieces */
    BLOCK_BYTES = 16384,
    LAST_BLOCKS = 32, /* more than a pipe or terminal holds */
};

struct follower {
    const struct stream *stream;
    int changed_fd;   /* the reader signals that it has read something */
    int stop_fd;      /* the reader is told to end */
    struct rows rows; /* none, while --rows lies below a screen that has shrunk */
    int columns;
    bool has_drawn;
    bool has_drawn_end;
    bool has_input;
    bool has_missed_backpack;
    size_t fallbacks;     /* the count in the one warning; 0 until then */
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
    for (int left = LAST_BLOCKS; goes_on && left && poll(waits, 1, 0) > 0; left--)
        goes_on = read_block(follower);
    return NULL;
}

static bool wait_for_input(const struct follower *follower)
{
    struct pollfd wait = {.fd = follower->changed_fd, .events = POLLIN};
    eventfd_t count = 0;

    if (poll(&wait, 1, follower->stream->take_key ? KEYS_PAUSE_MS : IDLE_CHECK_MS) <= 0)
        return false;
    poll(NULL, 0, SETTLE_MS);
    eventfd_read(follower->changed_fd, &count);
    return true;
}

static int draw_and_send(const struct cli *cli, struct follower *follower, bool was_lost,
                         bool lacks_backpack)
{
    const struct stream *stream = follower->stream;

    if (!follower->has_drawn && follower->rows.count == icelcd_rows(cli->lcd))
        blank_screen(cli->lcd);
    follower->has_drawn = true;
    follower->has_input = false;
    pthread_mutex_lock(&follower->lock);
    if (follower->rows.count)
        stream->draw(stream->context, cli->lcd, follower->rows.top, was_lost);
    follower->has_drawn_end = follower->has_ended;
    const int read_error = follower->read_error;
    pthread_mutex_unlock(&follower->lock);

    if (read_error)
        return cli_fail("cannot read %s: %s", stream->name, strerror(read_error));
    if (!follower->fallbacks) {
        follower->fallbacks = icelcd_approximated_count(cli->lcd);
        warn_of_fallbacks(follower->fallbacks);
    }
    if (follower->has_drawn_end || !lacks_backpack)
        return cli_show(cli);
    /* Waiting for the backpack would keep `icelcd status` from saying that it is missing. */
    if (!follower->has_missed_backpack)
        cli_say("warning: the backpack does not answer; check SDA, SCL and its power");
    follower->has_missed_backpack = true;
    return cli_check(cli, icelcd_send(cli->lcd));
}

static enum icelcd_status pass_on_key(const struct cli *cli, struct follower *follower)
{
    const struct stream *stream = follower->stream;
    enum icelcd_key key = ICELCD_KEY_NONE;
    const enum icelcd_status status =
        icelcd_read_key(cli->lcd, follower->has_input ? 0 : KEYS_LOOK_MS, &key);

    pthread_mutex_lock(&follower->lock);
    if (key)
        stream->take_key(stream->context, key);
    pthread_mutex_unlock(&follower->lock);
    return status;
}

/* Without --rows the stream has the whole screen, and with it what is left of those rows. */
static void follow_size(const struct cli *cli, struct follower *follower)
{
    const struct stream *stream = follower->stream;
    const int rows_left = icelcd_rows(cli->lcd) - stream->rows.top;
    const int count =
        clamped(rows_left, cli_option(cli, "rows") ? stream->rows.count : ICELCD_MAX_ROWS);

    if (count == follower->rows.count && icelcd_columns(cli->lcd) == follower->columns)
        return;
    follower->rows.count = count;
    follower->columns = icelcd_columns(cli->lcd);
    if (!count) {
        cli_say("warning: row %d is off the %s screen, so nothing shows for now", stream->rows.top,
                icelcd_get(cli->lcd, "size"));
        return;
    }
    pthread_mutex_lock(&follower->lock);
    stream->resize(stream->context, count, follower->columns);
    pthread_mutex_unlock(&follower->lock);
}

static int use_turn(const struct cli *cli, struct follower *follower)
{
    const bool was_lost =
        icelcd_changes(cli->lcd) & (ICELCD_CHANGE_RESTART | ICELCD_CHANGE_SETTINGS);
    struct icelcd_report report = {0};
    enum icelcd_status status = icelcd_query(cli->lcd, &report, sizeof report);

    follow_size(cli, follower);
    if (!status && follower->stream->take_key)
        status = pass_on_key(cli, follower);
    if (status || (follower->has_drawn && !follower->has_input && !was_lost))
        return cli_check(cli, status);
    return draw_and_send(cli, follower, was_lost, report.backpack_missing);
}

static bool has_ended(struct follower *follower)
{
    pthread_mutex_lock(&follower->lock);
    const bool result = follower->has_ended;
    pthread_mutex_unlock(&follower->lock);
    return result;
}

/* While the stream is open, a board that stays in use only delays the update. */
static int take_turn(const struct cli *cli, struct follower *follower, bool is_last)
{
    const enum icelcd_status status = turn_begin(cli->lcd);

    if (status == ICELCD_ERR_IN_USE && !is_last && !has_ended(follower))
        return CLI_OK;

    const int exit_status = status ? cli_check(cli, status) : use_turn(cli, follower);

    turn_end(cli->lcd);
    return exit_status;
}

static int show_input(const struct cli *cli, struct follower *follower)
{
    const struct stream *stream = follower->stream;
    int exit_status = CLI_OK;

    while (exit_status == CLI_OK && !follower->has_drawn_end && !stop_is_requested() &&
           !(stream->is_over && stream->is_over(stream->context))) {
        /* Even with no input, a turn notices a reset or an unplug, and restores the picture. */
        follower->has_input |= wait_for_input(follower);
        exit_status = take_turn(cli, follower, false);
    }
    return exit_status;
}

static bool parse_rows(const char *text, int screen_rows, struct rows *rows)
{
    char *end = NULL;
    const long top = strtol(text, &end, 10);
    long bottom = top;

    if (end == text || top < 0 || top >= screen_rows ||
        (*end && (*end != '-' || !cli_parse_integer(end + 1, top, screen_rows - 1, &bottom))))
        return false;
    *rows = (struct rows){.top = (int)top, .count = (int)(bottom - top + 1)};
    return true;
}

int follow_prepare(const struct cli *cli, struct rows *rows)
{
    const char *text = cli_option(cli, "rows");
    const enum icelcd_status status = cli_open(cli->lcd);

    if (status)
        return cli_check(cli, status);
    turn_end(cli->lcd);
    *rows = (struct rows){.count = icelcd_rows(cli->lcd)};
    if (text && !parse_rows(text, icelcd_rows(cli->lcd), rows))
        return cli_usage("--rows takes A-B or one row, from 0 to %d on the %s screen, not '%s'",
                         icelcd_rows(cli->lcd) - 1, icelcd_get(cli->lcd, "size"), text);
    return CLI_OK;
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
    struct follower follower = {.stream = stream,
                                .rows = stream->rows,
                                .columns = icelcd_columns(cli->lcd),
                                .lock = PTHREAD_MUTEX_INITIALIZER};
    pthread_t reader;
    int exit_status = CLI_OK;

    follower.changed_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    follower.stop_fd = eventfd(0, EFD_CLOEXEC);

    const int error =
        follower.changed_fd < 0 || follower.stop_fd < 0 ? EMFILE : start_reader(&reader, &follower);

    if (error) {
        exit_status = cli_fail("cannot start to read %s: %s", stream->name, strerror(error));
    } else {
        exit_status = show_input(cli, &follower);
        eventfd_write(follower.stop_fd, 1);
        pthread_join(reader, NULL);
        /* Show what was written just before a stop signal. */
        follower.has_input |= eventfd_read(follower.changed_fd, &(eventfd_t){0}) == 0;
        if (exit_status == CLI_OK && !follower.has_drawn_end && follower.has_input)
            exit_status = take_turn(cli, &follower, true);
    }
    close(follower.changed_fd);
    close(follower.stop_fd);
    return exit_status;
}
