/* Sharing a board: letting go of it, and taking up what others have done in the meantime. */
#include "host/lib/connection/agree.h"
#include "host/lib/connection/connect.h"
#include "host/lib/connection/idle_rule.h"
#include "host/lib/connection/load.h"
#include "host/lib/connection/store.h"

#include <string.h>

enum { SHORT_STEP_US = 60000000 };

static enum icelcd_status read_counters(struct connection *connection)
{
    const enum icelcd_status status = session_ask(&connection->session, OP_READ_COUNTERS);

    if (!status)
        memcpy(connection->counters, connection->session.reply.body, COUNTERS_BYTES);
    return status;
}

static void leave(struct icelcd *lcd)
{
    connection_let_go(lcd);
    lcd->connection->is_between_turns = true;
    lcd->connection->last_hold_us = 0;
}

enum icelcd_status icelcd_end_turn(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (!lcd->connection)
        return ICELCD_OK;
    if (connection_is_ours(lcd)) {
        const struct failure failure = lcd->failure;

        lcd->connection->had_settings |= lcd->connection->session.expects_settings;
        read_counters(lcd->connection);
        lcd->failure = failure;
    }
    leave(lcd);
    return ICELCD_OK;
}

static bool has_fallen(const uint8_t *before, const uint8_t *now, size_t counter)
{
    return get_number(now + counter, 4) < get_number(before + counter, 4);
}

/* The clock also falls when it wraps, after 71 minutes, but then only by a short step forward. */
static bool has_clock_restarted(const uint8_t *before, const uint8_t *now)
{
    const uint32_t step_us =
        get_number(now + COUNTERS_UPTIME_US, 4) - get_number(before + COUNTERS_UPTIME_US, 4);

    return has_fallen(before, now, COUNTERS_UPTIME_US) && step_us > SHORT_STEP_US &&
           !has_fallen(now, before, COUNTERS_REPAIR_ROUNDS);
}

/* Another program may have been first to the board, and given it settings. */
static enum icelcd_status notice_restart(struct connection *connection)
{
    const uint8_t *now = connection->counters;
    uint8_t before[COUNTERS_BYTES];

    memcpy(before, now, sizeof before);

    const enum icelcd_status status = read_counters(connection);

    if (connection->has_lost_scene || has_fallen(before, now, COUNTERS_FRAMES_SHOWN) ||
        has_fallen(before, now, COUNTERS_REPAIR_ROUNDS) || has_clock_restarted(before, now))
        connection->changes |= ICELCD_CHANGE_RESTART;
    return status;
}

/* A watchdog comes back even if another program was first to a board that restarted. */
static enum icelcd_status agree_on_idling(struct icelcd *lcd)
{
    const struct idle_rule seen = lcd->scene->idle;

    if (lcd->connection->has_lost_scene)
        return idle_rule_restore(lcd);

    const enum icelcd_status status = idle_rule_load(lcd, true);

    if (status || !seen.is_set || lcd->scene->idle.is_set)
        return status;
    lcd->scene->idle = seen;
    return idle_rule_restore(lcd);
}

/* A cell that nobody has touched stays as this handle drew it, whether or not it was sent. */
static enum icelcd_status merge_scene(struct icelcd *lcd)
{
    const struct drawing drawn = lcd->drawing, seen = lcd->scene->drawing;
    const struct frame sent = lcd->sent;
    struct drawing *drawing = &lcd->drawing;
    enum found found = FOUND_NOTHING;
    enum icelcd_status status = load_scene(lcd, &found);

    if (status || found == FOUND_NOTHING)
        return status ? status : store_scene_again(lcd);
    if (lcd->connection->changes & ICELCD_CHANGE_RESTART &&
        scene_fill_undrawn(lcd->scene, &seen, drawing))
        status = store_drawing(lcd, drawing);
    for (size_t index = 0; index < geometry_cells(&drawn.geometry); index++) {
        const bool is_untouched = found == FOUND_SCENE
                                      ? cells_are_equal(&seen.cells[index], &drawing->cells[index])
                                      : frames_agree_at(&sent, &lcd->sent, index);

        if (is_untouched && !drawing_part_at(drawing, index) && !drawing_part_at(&drawn, index)) {
            const bool is_undrawn =
                drawing->cells[index].is_undrawn && drawn.cells[index].is_undrawn;

            drawing->cells[index] = drawn.cells[index];
            drawing->cells[index].is_undrawn = is_undrawn;
            memcpy(drawing->darkness[index], drawn.darkness[index], CELL_DOTS);
        }
    }
    scene_tidy(lcd->scene, drawing);
    return status;
}

static void follow_size(struct icelcd *lcd)
{
    if (!handle_follow_settings(lcd))
        return;
    lcd->scene->drawing = lcd->drawing;
    lcd->connection->has_picture = lcd->connection->owes_meanings = false;
}

static enum icelcd_status rejoin(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    enum icelcd_status status = agree_to_follow(lcd);

    follow_size(lcd);
    if (!status)
        status = notice_restart(connection);
    if (!status)
        status = agree_on_idling(lcd);
    if (!status)
        status = connection->has_lost_scene && connection->has_picture ? store_scene_again(lcd)
                                                                       : merge_scene(lcd);
    connection->has_lost_scene &= status != ICELCD_OK;
    return status;
}

enum icelcd_status icelcd_begin_turn(struct icelcd *lcd)
{
    if (!lcd || !lcd->connection)
        return icelcd_open(lcd);

    struct connection *connection = lcd->connection;

    if (!connection->is_between_turns)
        return ICELCD_OK;

    /* What a turn that failed has found is still news. */
    connection->changes = connection->has_failed_turn ? connection->changes : 0;

    enum icelcd_status status = connection_reopen(lcd, rejoin, 0);

    if (status && status != ICELCD_ERR_IN_USE && lcd->settings.values[SETTING_RECONNECT_MS]) {
        status = connection_reopen(lcd, rejoin, lcd->settings.values[SETTING_RECONNECT_MS]);
        connection->reconnections += !status;
    }
    connection->has_failed_turn = status;
    if (status) {
        connection->owes_meanings = false;
        leave(lcd);
    }
    return status;
}

unsigned icelcd_changes(const struct icelcd *lcd)
{
    return lcd && lcd->connection ? lcd->connection->changes : 0;
}
