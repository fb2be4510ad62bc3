/* Opening a board, and getting it back when it is lost. */
#include "host/lib/connection/connection.h"
#include "host/lib/link/clock.h"
#include "host/lib/settings/timing.h"

#include <stdlib.h>
#include <string.h>

enum { REPLUG_POLL_NS = 100000000, MAX_RECONNECTIONS_A_CALL = 8 };

enum icelcd_status icelcd_list(struct icelcd *lcd,
                               void (*found)(const struct icelcd_device *device, void *context),
                               void *context)
{
    const enum icelcd_status status = handle_check_pointer(lcd, found ? lcd : NULL, "callback");

    return status ? status : usb_list(found, context, &lcd->failure);
}

void icelcd_on_wait(struct icelcd *lcd,
                    bool (*keeps_waiting)(enum icelcd_status cause, void *context), void *context)
{
    if (lcd)
        lcd->wait_rule = (struct wait_rule){.keeps_waiting = keeps_waiting, .context = context};
}

static const struct wait_rule *wait_rule_of(struct icelcd *lcd)
{
    lcd->wait_rule.wait_ms = lcd->settings.values[SETTING_WAIT_MS];
    return &lcd->wait_rule;
}

enum icelcd_status icelcd_lend(struct icelcd *lcd,
                               void (*use)(const struct icelcd_device *device, void *context),
                               void *context)
{
    enum icelcd_status status = handle_check_pointer(lcd, use ? lcd : NULL, "callback");

    if (!status)
        status = sources_load(&lcd->settings, (struct warner){0}, &lcd->failure);
    if (status)
        return status;
    icelcd_end_turn(lcd);
    return usb_lend(lcd->connection ? lcd->connection->id : lcd->settings.device, wait_rule_of(lcd),
                    use, context, &lcd->failure);
}

static enum icelcd_status start_session(struct icelcd *lcd, const char *id)
{
    return session_open(&lcd->connection->session, id, wait_rule_of(lcd), &lcd->failure);
}

static enum icelcd_status reach_board(struct icelcd *lcd)
{
    lcd->connection = calloc(1, sizeof *lcd->connection);
    if (!lcd->connection)
        return failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");

    const enum icelcd_status status = start_session(lcd, lcd->settings.device);

    memcpy(lcd->connection->id, lcd->connection->session.usb.id, USB_TEXT_BYTES);
    /* With no board to complete them, settings that contradict each other are the first fault. */
    if (status == ICELCD_ERR_NO_BOARD && timing_check(&lcd->settings, &lcd->failure))
        return ICELCD_ERR_SETTING;
    return status;
}

static void close_board(struct icelcd *lcd)
{
    if (lcd->connection)
        session_close(&lcd->connection->session);
    free(lcd->connection);
    lcd->connection = NULL;
}

static enum icelcd_status open_board(struct icelcd *lcd,
                                     enum icelcd_status (*agree)(struct icelcd *))
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (lcd->connection)
        return failed(&lcd->failure, ICELCD_ERR_STATE, "this handle already has a board open");

    const struct settings settings_before = lcd->settings;
    enum icelcd_status status = sources_load(&lcd->settings, (struct warner){0}, &lcd->failure);

    if (!status)
        status = reach_board(lcd);
    if (!status)
        status = agree(lcd);
    if (status) {
        lcd->settings = settings_before;
        close_board(lcd);
    }
    return status;
}

enum icelcd_status icelcd_peek_settings(struct icelcd *lcd)
{
    const enum icelcd_status status = open_board(lcd, connection_complete_settings);

    if (!status) {
        close_board(lcd);
        handle_follow_settings(lcd);
    }
    return status;
}

enum icelcd_status icelcd_open(struct icelcd *lcd)
{
    return open_board(lcd, connection_impose_settings);
}

enum icelcd_status icelcd_attach(struct icelcd *lcd)
{
    return open_board(lcd, connection_adopt_settings);
}

void icelcd_free(struct icelcd *lcd)
{
    if (!lcd)
        return;
    close_board(lcd);
    free(lcd->grey);
    free(lcd->loop);
    free(lcd->scrolling);
    free(lcd);
}

static enum icelcd_status reopen_once(struct icelcd *lcd,
                                      enum icelcd_status (*agree_picture)(struct icelcd *))
{
    struct connection *connection = lcd->connection;

    session_close(&connection->session);
    connection->is_between_turns = false;
    connection->holds_sent = false;

    enum icelcd_status status = start_session(lcd, connection->id);

    if (!status)
        status = connection_restore_settings(lcd);
    return status ? status : agree_picture(lcd);
}

enum icelcd_status connection_reopen(struct icelcd *lcd,
                                     enum icelcd_status (*agree_picture)(struct icelcd *),
                                     uint32_t timeout_ms)
{
    const uint64_t deadline_ms = clock_now_ms() + timeout_ms;
    enum icelcd_status status = reopen_once(lcd, agree_picture);

    /* Any failure may pass: a board that was just plugged in lacks its permissions for a moment. */
    while (status && clock_now_ms() < deadline_ms) {
        session_close(&lcd->connection->session);
        if (!wait_goes_on(&lcd->wait_rule, status))
            break;
        nanosleep(&(struct timespec){.tv_nsec = REPLUG_POLL_NS}, NULL);
        status = reopen_once(lcd, agree_picture);
    }
    return status;
}

static enum icelcd_status check_open(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (!lcd->connection)
        return failed(&lcd->failure, ICELCD_ERR_STATE, "no board is open; call icelcd_open()");
    if (lcd->connection->is_between_turns)
        return failed(&lcd->failure, ICELCD_ERR_STATE,
                      "this handle's turn has ended; call icelcd_begin_turn()");
    return ICELCD_OK;
}

enum icelcd_status icelcd_reconnect(struct icelcd *lcd, uint32_t timeout_ms)
{
    enum icelcd_status status = check_open(lcd);

    if (!status)
        status = connection_reopen(lcd, connection_restore_picture, timeout_ms);
    if (!status)
        lcd->connection->reconnections++;
    return status;
}

enum icelcd_status connection_try(struct icelcd *lcd, connection_action *action, void *argument)
{
    enum icelcd_status status = check_open(lcd);

    for (unsigned reconnections = 0; !status; reconnections++) {
        const uint32_t timeout_ms = lcd->settings.values[SETTING_RECONNECT_MS];

        status = action(lcd, argument);
        if (!lcd->connection->session.loss || !timeout_ms ||
            reconnections == MAX_RECONNECTIONS_A_CALL)
            break;
        status = icelcd_reconnect(lcd, timeout_ms);
    }
    return status;
}
