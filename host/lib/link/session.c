#include "host/lib/link/session.h"

#include "host/lib/link/mpsse.h"

#include <string.h>

enum {
    MAX_ATTEMPTS = 64,
    /* The engine hears no host while it replays a saved screen, which takes up to 25 ms. */
    SILENCE_PAUSE_US = 500,
    /* Beyond the hold of the frame on show; the slowest settings need two seconds for a round. */
    STALL_LIMIT_US = 5000000,
    SHORTEST_POLL_US = 200,
    LONGEST_POLL_US = 20000,
};

/* How long the board has been waited for, by its own clock, since its queue last moved. */
struct patience {
    uint64_t waited_us;
    uint64_t limit_us;
    uint8_t waiting_frames;
};

static enum icelcd_status record_loss(struct session *session, enum icelcd_status status)
{
    if (status) {
        session->loss = status;
        session->loss_failure = *session->usb.failure;
    }
    return status;
}

static enum icelcd_status recall_loss(const struct session *session)
{
    *session->usb.failure = session->loss_failure;
    return session->loss;
}

static enum icelcd_status give_up(struct session *session, bool replies_varied)
{
    struct failure *failure = session->usb.failure;

    session->is_in_step = false;
    if (!replies_varied)
        return record_loss(
            session, failed(failure, ICELCD_ERR_WRONG_DESIGN,
                            "the FPGA holds another design; write icelcd's with 'icelcd "
                            "flash'. A v1.0c board also needs the jumper marked CS underneath "
                            "closed, and an older one a wire"));
    return failed(failure, ICELCD_ERR_LINK,
                  "the SPI link damaged a packet %d times in a row; take off whatever is wired to "
                  "the flash pins, or write the design again with 'icelcd flash'",
                  MAX_ATTEMPTS);
}

/* Repeating a request is harmless, so it does not matter which direction was damaged. */
static enum icelcd_status exchange(struct session *session, const struct request *request)
{
    uint8_t out[MAX_REQUEST_BYTES], in[MAX_REPLY_BYTES], first_in[MAX_REPLY_BYTES];
    const size_t out_bytes = packet_encode(request, out);
    const size_t in_bytes = packet_reply_bytes(request);
    bool replies_varied = false;

    if (session->loss)
        return recall_loss(session);
    for (unsigned attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        session->retries += attempt > 0 && session->clock_hz;
        if (record_loss(session, mpsse_transfer(&session->usb, out, out_bytes, in, in_bytes)))
            return session->loss;

        const bool is_whole = packet_decode(request, in, &session->reply);

        if (is_whole && session->expects_settings &&
            !reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT))
            return record_loss(session, mpsse_report_reset(&session->usb));
        if (is_whole && session->reply.result != RESULT_DAMAGED) {
            session->is_in_step = true;
            return ICELCD_OK;
        }
        if (attempt == 0)
            memcpy(first_in, in, in_bytes);
        replies_varied |= is_whole || memcmp(first_in, in, in_bytes) != 0;
        if (!replies_varied && !session->clock_hz && session_idle(session, SILENCE_PAUSE_US))
            return session->loss;
    }
    return give_up(session, replies_varied);
}

static enum icelcd_status check_result(const struct session *session, uint8_t opcode)
{
    if (session->reply.result == RESULT_OK)
        return ICELCD_OK;
    return failed(session->usb.failure, ICELCD_ERR_LINK,
                  "the engine refused request 0x%02X with result %u; "
                  "write the design again with 'icelcd flash'",
                  opcode, session->reply.result);
}

enum icelcd_status session_ask(struct session *session, uint8_t opcode)
{
    const enum icelcd_status status = exchange(session, &(struct request){.opcode = opcode});

    return status ? status : check_result(session, opcode);
}

enum icelcd_status session_idle(struct session *session, uint32_t idle_us)
{
    if (session->loss)
        return recall_loss(session);
    return record_loss(session, mpsse_idle(&session->usb, idle_us));
}

static enum icelcd_status pause_patiently(struct session *session, struct patience *patience,
                                          uint32_t pause_us)
{
    if (!patience->limit_us || patience->waiting_frames != session->reply.waiting_frames)
        *patience = (struct patience){.limit_us = STALL_LIMIT_US,
                                      .waiting_frames = session->reply.waiting_frames};
    if (patience->waited_us > patience->limit_us) {
        const enum icelcd_status status = session_ask(session, OP_READ_SHOWN);

        if (status)
            return status;
        patience->limit_us =
            STALL_LIMIT_US + (uint64_t)get_number(session->reply.body + FRAME_HOLD_US, 4);
        if (patience->waited_us > patience->limit_us &&
            patience->waiting_frames == session->reply.waiting_frames)
            return record_loss(session, failed(session->usb.failure, ICELCD_ERR_TIMEOUT,
                                               "the engine has made no progress for %d seconds; "
                                               "unplug the board and plug it in again",
                                               STALL_LIMIT_US / 1000000));
    }
    patience->waited_us += pause_us;
    return session_idle(session, pause_us);
}

enum icelcd_status session_deliver(struct session *session, struct request *request,
                                   uint32_t retry_us)
{
    struct patience patience = {0};
    enum icelcd_status status = session->is_in_step ? ICELCD_OK : session_ask(session, OP_POLL);

    request_number(request, (uint8_t)(session->reply.sequence + 1));
    while (!status) {
        status = exchange(session, request);
        if (!status && session->reply.result != RESULT_TRY_LATER)
            return check_result(session, request->opcode);
        if (retry_us == SESSION_NO_RETRY)
            break;
        if (!status)
            status = pause_patiently(session, &patience, retry_us);
    }
    return status;
}

enum icelcd_status session_await_room(struct session *session, uint32_t poll_us)
{
    struct patience patience = {0};
    enum icelcd_status status =
        reply_has(&session->reply, FLAG_QUEUE_FULL_BIT) ? session_ask(session, OP_POLL) : ICELCD_OK;

    while (!status && reply_has(&session->reply, FLAG_QUEUE_FULL_BIT)) {
        status = pause_patiently(session, &patience, poll_us);
        if (!status)
            status = session_ask(session, OP_POLL);
    }
    return status;
}

static bool must_wait(const struct reply *reply, uint8_t flags, bool for_queue)
{
    return reply->flags & flags || (for_queue && reply->waiting_frames);
}

static enum icelcd_status await(struct session *session, uint8_t flags, bool for_queue)
{
    struct patience patience = {0};
    enum icelcd_status status = session_ask(session, OP_POLL);

    /* Each pause grows with the wait so far, so it is prompt at first and cheap later. */
    for (uint32_t pause_us = SHORTEST_POLL_US;
         !status && must_wait(&session->reply, flags, for_queue);
         pause_us += pause_us < LONGEST_POLL_US ? pause_us / 4 : 0) {
        status = pause_patiently(session, &patience, pause_us);
        if (!status)
            status = session_ask(session, OP_POLL);
    }
    return status;
}

enum icelcd_status session_await_low(struct session *session, unsigned flag_bit)
{
    return await(session, (uint8_t)(1U << flag_bit), false);
}

enum icelcd_status session_await_empty_queue(struct session *session)
{
    return await(session, 0, true);
}

/* Take the reply to OP_IDENTIFY, or say why the library cannot work with it. */
static enum icelcd_status accept_identity(struct session *session)
{
    const uint8_t *identity = session->reply.body;

    session->protocol_version = identity[IDENTITY_VERSION];
    session->capabilities = (uint16_t)get_number(identity + IDENTITY_CAPABILITIES, 2);
    session->clock_hz = get_number(identity + IDENTITY_CLOCK_HZ, 4);
    if (get_number(identity + IDENTITY_MAGIC, 4) != PROTOCOL_MAGIC || session->clock_hz == 0)
        return give_up(session, false);
    if (session->protocol_version > PROTOCOL_VERSION)
        return failed(session->usb.failure, ICELCD_ERR_NEWER_PROTOCOL,
                      "the board speaks protocol %u and this library only %d; "
                      "upgrade icelcd, or go back to its design with 'icelcd flash'",
                      session->protocol_version, PROTOCOL_VERSION);
    return ICELCD_OK;
}

enum icelcd_status session_open(struct session *session, const char *id,
                                const struct wait_rule *wait_rule, struct failure *failure)
{
    *session = (struct session){.retries = session->retries};

    enum icelcd_status status = usb_open(&session->usb, id, wait_rule, failure);

    if (!status)
        status = mpsse_start(&session->usb);
    if (!status)
        status = session_ask(session, OP_IDENTIFY);
    if (!status)
        status = accept_identity(session);
    if (record_loss(session, status))
        session_close(session);
    return status;
}

void session_close(struct session *session)
{
    usb_close(&session->usb);
}
