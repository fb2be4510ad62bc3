/* The board's counters and flags. */
#include "host/lib/connection/connect.h"

#include <string.h>

static enum icelcd_status query(struct icelcd *lcd, void *argument)
{
    struct session *session = &lcd->connection->session;
    struct icelcd_report *report = argument;
    const enum icelcd_status status = session_ask(session, OP_READ_COUNTERS);
    const uint8_t *counters = session->reply.body;

    if (status)
        return status;
    /* Member by member, so that the padding, which later versions will use, stays zero. */
    report->protocol_version = session->protocol_version;
    report->clock_hz = session->clock_hz;
    report->uptime_us = get_number(counters + COUNTERS_UPTIME_US, 4);
    report->frames_shown = get_number(counters + COUNTERS_FRAMES_SHOWN, 4);
    report->frames_waiting = session->reply.waiting_frames;
    report->late_frames = get_number(counters + COUNTERS_LATE_FRAMES, 4);
    report->link_errors = get_number(counters + COUNTERS_LINK_ERRORS, 4);
    report->link_retries = session->retries;
    report->reconnections = lcd->connection->reconnections;
    report->repair_rounds = get_number(counters + COUNTERS_REPAIR_ROUNDS, 4);
    report->repaired_bytes = get_number(counters + COUNTERS_REPAIRED_BYTES, 4);
    report->backpack_address = counters[COUNTERS_I2C_ADDRESS];
    report->has_settings = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT);
    report->busy_flag_stuck = reply_has(&session->reply, FLAG_BUSY_STUCK_BIT);
    report->backpack_missing = reply_has(&session->reply, FLAG_NO_BACKPACK_BIT);
    report->capabilities = session->capabilities;
    report->is_looping =
        reply_has(&session->reply, FLAG_LOOPING_BIT) || lcd->scene->stored.count > 0;
    report->is_idle = reply_has(&session->reply, FLAG_IDLE_BIT);
    report->shows_greeting = !report->frames_shown && !lcd->connection->has_picture;
    return ICELCD_OK;
}

enum icelcd_status icelcd_query(struct icelcd *lcd, struct icelcd_report *report,
                                size_t report_bytes)
{
    struct icelcd_report whole;
    enum icelcd_status status = handle_check_pointer(lcd, report, "report");

    memset(&whole, 0, sizeof whole);
    if (!status)
        status = connection_try(lcd, query, &whole);
    if (!status)
        connection_copy_out(report, report_bytes, &whole, sizeof whole);
    return status;
}
