#include "host/lib/connection/connect.h"

#include "host/lib/connection/agree.h"
#include "host/lib/connection/idle_rule.h"
#include "host/lib/connection/load.h"
#include "host/lib/connection/store.h"
#include "host/lib/settings/timing.h"
#include "host/shared/clock.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { REPLUG_POLL_NS = 100000000, MAX_RECONNECTIONS_A_CALL = 8 };

struct icelcd *icelcd_new(void)
{
    struct icelcd *lcd = calloc(1, sizeof *lcd);
    struct scene *scene = lcd ? calloc(1, sizeof *scene) : NULL;

    if (!scene) {
        free(lcd);
        return NULL;
    }
    lcd->scene = scene;
    settings_init(&lcd->settings);
    handle_reset_drawing(lcd);
    return lcd;
}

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
        return handle_out_of_memory(lcd);

    const enum icelcd_status status = start_session(lcd, lcd->settings.device);

    memcpy(lcd->connection->id, lcd->connection->session.usb.id, USB_TEXT_BYTES);
    /* With no board to complete them, settings that contradict each other are the first fault. */
    if (status == ICELCD_ERR_NO_BOARD && timing_check(&lcd->settings, &lcd->failure))
        return ICELCD_ERR_SETTING;
    return status;
}

bool connection_is_ours(const struct icelcd *lcd)
{
    const struct usb *usb = &lcd->connection->session.usb;

    return usb->ftdi && usb->user == getpid();
}

void connection_let_go(struct icelcd *lcd)
{
    const struct failure failure = lcd->failure;

    /* Without them the next program still has the picture, so a failure is not worth a report. */
    if (connection_is_ours(lcd))
        store_meanings(lcd);
    lcd->failure = failure;
    session_close(&lcd->connection->session);
}

static void close_board(struct icelcd *lcd)
{
    if (lcd->connection)
        connection_let_go(lcd);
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
    const enum icelcd_status status = open_board(lcd, agree_to_inherit);

    if (!status) {
        close_board(lcd);
        handle_follow_settings(lcd);
    }
    return status;
}

static enum icelcd_status take_up_scene(struct icelcd *lcd)
{
    const struct drawing drawing = lcd->drawing;
    const struct frame sent = lcd->sent;
    enum icelcd_status status = idle_rule_load(lcd, load_needs_all(lcd));

    handle_reset_drawing(lcd);
    drawing_mark_undrawn(&lcd->drawing);
    lcd->scene->drawing = lcd->drawing;
    if (!status)
        status = load_scene(lcd, &(enum found){0});
    if (status) {
        lcd->drawing = drawing;
        lcd->sent = sent;
    }
    return status;
}

static enum icelcd_status impose_settings(struct icelcd *lcd)
{
    enum icelcd_status status = agree_to_impose(lcd);

    if (!status)
        status = connection_check_backpack(lcd);
    return status ? status : take_up_scene(lcd);
}

enum icelcd_status icelcd_open(struct icelcd *lcd)
{
    return open_board(lcd, impose_settings);
}

static enum icelcd_status adopt_settings(struct icelcd *lcd)
{
    const enum icelcd_status status = agree_to_adopt(lcd);

    return status ? status : take_up_scene(lcd);
}

enum icelcd_status icelcd_attach(struct icelcd *lcd)
{
    return open_board(lcd, adopt_settings);
}

enum icelcd_status icelcd_forgo_reconnecting(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    lcd->forgoes_reconnecting = true;
    return ICELCD_OK;
}

void icelcd_free(struct icelcd *lcd)
{
    if (!lcd)
        return;
    close_board(lcd);
    free(lcd->grey);
    icelcd_loop_discard(lcd);
    scene_tidy(lcd->scene, NULL);
    free(lcd->scene);
    free(lcd);
}

/* The board may since have restarted, been drawn on by others, or been given an older design. */
static void forget_what_board_holds(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;

    connection->holds_sent = connection->has_light = false;
    connection->meanings_crc = 0;
    connection->scroll_loop.count = 0;
    lcd->scene->stored.count = 0;
}

static enum icelcd_status reopen_once(struct icelcd *lcd,
                                      enum icelcd_status (*agree)(struct icelcd *))
{
    struct connection *connection = lcd->connection;

    session_close(&connection->session);
    connection->is_between_turns = false;
    forget_what_board_holds(lcd);

    const enum icelcd_status status = start_session(lcd, connection->id);

    return status ? status : agree(lcd);
}

enum icelcd_status connection_reopen(struct icelcd *lcd,
                                     enum icelcd_status (*agree)(struct icelcd *),
                                     uint32_t timeout_ms)
{
    const uint64_t deadline_ms = clock_now_ms() + timeout_ms;
    enum icelcd_status status = reopen_once(lcd, agree);

    /* Any failure may pass: a board that was just plugged in lacks its permissions for a moment. */
    while (status && clock_now_ms() < deadline_ms) {
        session_close(&lcd->connection->session);
        if (!wait_goes_on(&lcd->wait_rule, status))
            break;
        nanosleep(&(struct timespec){.tv_nsec = REPLUG_POLL_NS}, NULL);
        status = reopen_once(lcd, agree);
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

static enum icelcd_status restore_all(struct icelcd *lcd)
{
    enum icelcd_status status = agree_to_restore(lcd);

    if (!status)
        status = idle_rule_restore(lcd);
    return status ? status : store_scene_again(lcd);
}

enum icelcd_status icelcd_reconnect(struct icelcd *lcd, uint32_t timeout_ms)
{
    enum icelcd_status status = check_open(lcd);

    if (!status)
        status = connection_reopen(lcd, restore_all, timeout_ms);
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
