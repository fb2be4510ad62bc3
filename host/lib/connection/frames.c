/* Sending frames, waiting for them and reading them back. */
#include "host/lib/compose/compose.h"
#include "host/lib/connection/connection.h"
#include "host/lib/settings/timing.h"

#include <stdlib.h>

enum {
    SHORTEST_RETRY_US = 1000,
    LONGEST_RETRY_US = 50000,
    BACKPACK_POLL_US = 50000,
    LINK_US = 1500, /* a whole frame over SPI, and a slow USB round trip */
};

static uint8_t tag_of(const struct icelcd *lcd)
{
    return frame_format_tag(lcd->settings.values[SETTING_SIZE],
                            (enum rom)lcd->settings.values[SETTING_ROM]);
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
    struct request request;

    frame_format_request(frame, connection->holds_sent ? &lcd->sent : NULL, tag_of(lcd), showing,
                         &request);

    const enum icelcd_status status =
        session_deliver(&connection->session, &request, retry_us_for(showing->hold_us));

    connection->holds_sent = !status;
    if (status)
        return status;
    lcd->sent = *frame;
    connection->has_picture = true;
    connection->last_hold_us = showing->hold_us;
    return ICELCD_OK;
}

static enum icelcd_status send_frame(struct icelcd *lcd, void *argument)
{
    struct showing *showing = argument;
    struct frame frame;

    /* After icelcd_attach(), a board that still shows its greeting has yet to get settings. */
    if (!lcd->connection->session.expects_settings) {
        const enum icelcd_status status = connection_configure(lcd);

        if (status)
            return status;
    }
    showing->follows = showing->queued && lcd->connection->last_hold_us > 0;
    compose(&lcd->drawing, &lcd->sent, &frame);
    return connection_send_frame(lcd, &frame, showing);
}

enum icelcd_status icelcd_send(struct icelcd *lcd)
{
    return connection_try(lcd, send_frame, &(struct showing){0});
}

enum icelcd_status icelcd_queue(struct icelcd *lcd, uint32_t hold_us)
{
    if (lcd && hold_us > ICELCD_MAX_HOLD_US)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "a hold of %u us is too long; the limit is %u minutes", hold_us,
                      ICELCD_MAX_HOLD_US / 60000000);
    return connection_try(lcd, send_frame, &(struct showing){.queued = true, .hold_us = hold_us});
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

enum icelcd_status connection_read_frame(struct icelcd *lcd, uint8_t opcode, struct frame *frame,
                                         bool *is_ours)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = session_ask(session, opcode);

    *is_ours = !status && frame_format_read(session->reply.body, tag_of(lcd), frame);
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

static uint32_t shift_steps(const struct geometry *geometry, const struct modes *from,
                            const struct modes *to)
{
    const int one_way = abs(to->shift_left_cells - from->shift_left_cells);
    const int other_way = abs(geometry_line_cells(geometry) - one_way);

    return (uint32_t)(one_way < other_way ? one_way : other_way);
}

uint32_t icelcd_frame_cost_us(const struct icelcd *lcd)
{
    uint8_t before[BODY_BYTES], after[BODY_BYTES];
    struct frame frame;

    if (!lcd)
        return 0;
    compose(&lcd->drawing, &lcd->sent, &frame);
    frame_format_body(&lcd->sent, before);
    frame_format_body(&frame, after);

    uint32_t data_writes = 0;
    /* Beside the shifts, one each for the cursor's address and the display control. */
    uint32_t instructions = 2 + shift_steps(&lcd->drawing.geometry, &lcd->sent.modes, &frame.modes);

    for (size_t at = 0; at < BODY_BYTES; at++) {
        if (before[at] != after[at]) {
            data_writes++;
            instructions += at == 0 || at == BODY_DDRAM || before[at - 1] == after[at - 1];
        }
    }

    const uint32_t pass_us = timing_pass_us(&lcd->settings, data_writes, instructions);

    return pass_us > LINK_US ? pass_us : LINK_US;
}
