/* Sending frames, waiting for them and reading them back. */
#include "host/lib/compose/compose.h"
#include "host/lib/connection/connection.h"
#include "host/lib/connection/found_loop.h"
#include "host/lib/connection/scroll.h"
#include "host/lib/settings/timing.h"

#include <stdlib.h>

enum {
    SHORTEST_RETRY_US = 1000,
    LONGEST_RETRY_US = 50000,
    BACKPACK_POLL_US = 50000,
    LINK_US = 1500, /* a whole frame over SPI, and a slow USB round trip */
};

struct frame_format connection_format(const struct icelcd *lcd)
{
    const uint32_t *values = lcd->settings.values;

    return (struct frame_format){
        .geometry = &lcd->drawing.geometry,
        .size_code = (uint8_t)values[SETTING_SIZE],
        .rom = (enum rom)values[SETTING_ROM],
        .shifts_in_software = module_at(values[SETTING_MODULE])->is_ws0010,
    };
}

static uint32_t retry_us_for(uint32_t hold_us)
{
    if (hold_us < SHORTEST_RETRY_US)
        return SHORTEST_RETRY_US;
    return hold_us > LONGEST_RETRY_US ? LONGEST_RETRY_US : hold_us;
}

enum icelcd_status connection_send_frame(struct icelcd *lcd, const struct frame *frame,
                                         const struct showing *showing)
{
    struct connection *connection = lcd->connection;
    const struct frame_format format = connection_format(lcd);
    struct stored_frame stored, base;
    struct request request;

    frame_format_store(&format, frame, showing, &stored);
    frame_format_store(&format, &lcd->sent, showing, &base);
    frame_format_request(OP_FRAME, format.geometry->halves, &stored,
                         connection->holds_sent ? &base : NULL, showing->queued, &request);

    const enum icelcd_status status =
        connection_deliver_every(lcd, &request, retry_us_for(showing->hold_us));

    connection->holds_sent = !status;
    if (status)
        return status;
    lcd->sent = *frame;
    connection->has_picture = true;
    connection->has_found_loop = false;
    connection->last_hold_us = showing->hold_us;
    return ICELCD_OK;
}

enum icelcd_status connection_send_still(struct icelcd *lcd, const struct frame *frame, bool queued,
                                         uint32_t hold_us)
{
    const struct showing showing = {.queued = queued,
                                    .follows = queued && lcd->connection->last_hold_us > 0,
                                    .hold_us = hold_us};

    scroll_forget(lcd);
    return connection_send_frame(lcd, frame, &showing);
}

static enum icelcd_status send_frame(struct icelcd *lcd, void *argument)
{
    struct frame frame;

    (void)argument;
    if (scroll_prune(lcd))
        return scroll_send(lcd);
    if (found_loop_is_untouched(lcd))
        return found_loop_relight(lcd);
    compose(&lcd->drawing, &lcd->sent, &frame);
    return connection_send_still(lcd, &frame, false, 0);
}

enum icelcd_status icelcd_send(struct icelcd *lcd)
{
    return connection_try(lcd, send_frame, NULL);
}

static enum icelcd_status queue_frame(struct icelcd *lcd, void *hold_us)
{
    struct frame frame;

    compose(&lcd->drawing, &lcd->sent, &frame);
    return connection_send_still(lcd, &frame, true, *(uint32_t *)hold_us);
}

enum icelcd_status connection_check_hold(struct icelcd *lcd, uint32_t hold_us)
{
    if (lcd && hold_us > ICELCD_MAX_HOLD_US)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "a hold of %u us is too long; the limit is %u minutes", hold_us,
                      ICELCD_MAX_HOLD_US / 60000000);
    return ICELCD_OK;
}

enum icelcd_status icelcd_queue(struct icelcd *lcd, uint32_t hold_us)
{
    const enum icelcd_status status = connection_check_hold(lcd, hold_us);

    return status ? status : connection_try(lcd, queue_frame, &hold_us);
}

static enum icelcd_status await_picture(struct icelcd *lcd, void *argument)
{
    struct session *session = &lcd->connection->session;
    const uint64_t patience_us = (uint64_t)lcd->settings.values[SETTING_RECONNECT_MS] * 1000;
    enum icelcd_status status = session_await_low(session, FLAG_DRAWING_BIT);

    (void)argument;
    for (uint64_t waited_us = 0;
         !status && reply_has(&session->reply, FLAG_NO_BACKPACK_BIT) && waited_us < patience_us;
         waited_us += BACKPACK_POLL_US) {
        status = session_idle(session, BACKPACK_POLL_US);
        if (!status)
            status = session_await_low(session, FLAG_DRAWING_BIT);
    }
    lcd->connection->last_hold_us = 0;
    return status ? status : connection_check_backpack(lcd);
}

enum icelcd_status icelcd_wait(struct icelcd *lcd)
{
    return connection_try(lcd, await_picture, NULL);
}

enum icelcd_status connection_read_stored(struct icelcd *lcd, uint8_t opcode,
                                          struct stored_frame *stored)
{
    struct session *session = &lcd->connection->session;
    const int halves = lcd->drawing.geometry.halves;
    const enum icelcd_status status = session_ask(session, frame_format_opcode(opcode, halves));

    frame_format_take_reply(&session->reply, halves, stored);
    return status;
}

enum icelcd_status connection_read_frame(struct icelcd *lcd, uint8_t opcode, struct frame *frame,
                                         bool *is_ours)
{
    const struct frame_format format = connection_format(lcd);
    struct stored_frame stored;
    const enum icelcd_status status = connection_read_stored(lcd, opcode, &stored);

    *is_ours = !status && frame_format_load(&format, &stored, frame);
    return status;
}

static enum icelcd_status read_back(struct icelcd *lcd, void *argument)
{
    struct frame frame;
    bool is_ours = false;
    const enum icelcd_status status = connection_read_frame(lcd, OP_READ_SHOWN, &frame, &is_ours);

    (void)argument;
    if (is_ours)
        drawing_adopt(&lcd->drawing, &frame);
    else if (!status)
        drawing_init(&lcd->drawing, lcd->drawing.geometry, lcd->drawing.rom);
    return status;
}

enum icelcd_status icelcd_read_back(struct icelcd *lcd)
{
    return connection_try(lcd, read_back, NULL);
}

static uint32_t shift_steps(const struct geometry *geometry, int from_cells, int to_cells)
{
    const int one_way = abs(to_cells - from_cells);
    const int other_way = abs(geometry_line_cells(geometry) - one_way);

    return (uint32_t)(one_way < other_way ? one_way : other_way);
}

uint32_t icelcd_frame_cost_us(const struct icelcd *lcd)
{
    struct stored_frame before, after;
    struct frame frame;

    if (!lcd)
        return 0;

    const struct frame_format format = connection_format(lcd);

    compose(&lcd->drawing, &lcd->sent, &frame);
    frame_format_store(&format, &lcd->sent, &(struct showing){0}, &before);
    frame_format_store(&format, &frame, &(struct showing){0}, &after);

    uint32_t data_writes = 0;
    /* Beside the shifts, one each for the cursor's address and the display control. */
    uint32_t instructions = 2 + shift_steps(format.geometry, before.halves[0][FRAME_SHIFT],
                                            after.halves[0][FRAME_SHIFT]);
    bool is_in_run = false;

    for (size_t at = 0; at < BODY_BYTES; at++) {
        const bool differs =
            !frame_format_agree(&before, &after, format.geometry->halves, FRAME_HEAD_BYTES + at);

        data_writes += differs;
        instructions += differs && (!is_in_run || at == BODY_DDRAM);
        is_in_run = differs;
    }

    const uint32_t pass_us = timing_pass_us(&lcd->settings, data_writes, instructions);
    const uint32_t link_us = LINK_US * (uint32_t)format.geometry->halves;

    return pass_us > link_us ? pass_us : link_us;
}
