#include "host/cli/play/pacer.h"

#include "host/cli/input/screen.h"

#include <inttypes.h>
#include <math.h>

/*
 * A long frame is queued again and again in pieces, since the library's calls block through a
 * signal: this way even a full queue drains within two seconds.
 */
enum { LONGEST_QUEUED_US = 125000 };

enum icelcd_status pacer_start(struct pacer *pacer)
{
    const struct box *box = pacer->box;
    enum icelcd_status status = cli_open(pacer->lcd);

    if (!status && !(box && box->keeps_screen)) {
        blank_screen(pacer->lcd);
        status = icelcd_show_cursor(pacer->lcd, false, false);
    }
    if (!status && box)
        status =
            icelcd_set_box(pacer->lcd, box->row, box->column, box->height_cells, box->width_cells);
    return status;
}

static double time_left_us(const struct pacer *pacer)
{
    return round(pacer->due_us - pacer->queued_us);
}

/* Hold the frame until its time is up, or longer if the bus needs longer to write it. */
static enum icelcd_status queue_piece(struct pacer *pacer)
{
    const double longest_us = pacer->detaches ? ICELCD_MAX_HOLD_US : LONGEST_QUEUED_US;
    const double left_us = time_left_us(pacer);
    const double piece_us = left_us > 0 ? round(left_us / ceil(left_us / longest_us)) : 0;
    const uint32_t hold_us =
        (uint32_t)(pacer->is_grey ? piece_us : fmax(piece_us, icelcd_frame_cost_us(pacer->lcd)));

    pacer->queued_us += hold_us;
    if (!pacer->detaches)
        return (pacer->is_grey ? icelcd_grey_queue : icelcd_queue)(pacer->lcd, hold_us);

    const enum icelcd_status status =
        (pacer->is_grey ? icelcd_grey_loop_add : icelcd_loop_add)(pacer->lcd, hold_us);

    pacer->is_loop_full = status == ICELCD_ERR_ARGUMENT;
    return status;
}

static enum icelcd_status queue_rest(struct pacer *pacer)
{
    enum icelcd_status status = ICELCD_OK;

    while (!status && time_left_us(pacer) > 0 && !stop_is_requested()) {
        status = turn_go_on(pacer->lcd);
        if (!status)
            status = queue_piece(pacer);
    }
    return status;
}

/* Sent, not queued, so that it replaces whatever an earlier program left waiting. */
static enum icelcd_status send_first(struct pacer *pacer)
{
    pacer->queued_us += icelcd_frame_cost_us(pacer->lcd);
    return icelcd_send(pacer->lcd);
}

enum icelcd_status pacer_show(struct pacer *pacer, double duration_us,
                              enum icelcd_status (*draw)(struct icelcd *lcd, const void *subject),
                              const void *subject)
{
    /* The rest of the frame before waits until now, so that nobody waits out the very last one. */
    enum icelcd_status status = queue_rest(pacer);
    /* A grey still goes up only once, at the end, so that repeating it disturbs nothing. */
    const bool is_sent =
        pacer->frame_count == 0 && !pacer->detaches && !(pacer->is_grey && duration_us <= 0);

    if (!status)
        status = turn_go_on(pacer->lcd);
    if (!status)
        status = draw(pacer->lcd, subject);
    if (!status && is_sent)
        status = send_first(pacer);
    if (status)
        return status;
    pacer->due_us += duration_us;
    if (time_left_us(pacer) <= 0) {
        pacer->dropped_latest = !is_sent;
    } else {
        pacer->dropped_latest = false;
        /* Grey would freeze on one of its frames if it had to wait for a slow source. */
        status = pacer->detaches || pacer->is_grey ? queue_rest(pacer) : queue_piece(pacer);
    }
    pacer->frame_count += !status;
    pacer->dropped_count += pacer->dropped_latest;
    return status;
}

static enum icelcd_status leave_grey_up(const struct pacer *pacer)
{
    const enum icelcd_status status = icelcd_grey_send(pacer->lcd);

    if (status != ICELCD_ERR_OLD_ENGINE)
        return status;

    /* One frame of a grey picture is mostly noise, so the plain picture takes its place. */
    enum icelcd_status plain_status = icelcd_wait(pacer->lcd);

    if (!plain_status)
        plain_status = icelcd_send(pacer->lcd);
    return plain_status || pacer->may_end_plain ? plain_status : status;
}

static enum icelcd_status leave_up(struct pacer *pacer)
{
    /* A loop that was cut short is not wanted, and a single picture stays up without one. */
    if (pacer->detaches && stop_is_requested())
        return ICELCD_OK;
    if (pacer->detaches && pacer->frame_count > 1) {
        const enum icelcd_status status = icelcd_loop_start(pacer->lcd);

        /* It is empty if the whole clip is shorter than one grey frame. */
        if (status != ICELCD_ERR_STATE)
            return status;
    }
    pacer->dropped_count -= pacer->dropped_latest;
    if (pacer->is_grey)
        return leave_grey_up(pacer);
    if (pacer->detaches)
        return icelcd_send(pacer->lcd);
    if (!stop_is_requested())
        return pacer->dropped_latest ? queue_piece(pacer) : ICELCD_OK;

    const enum icelcd_status status = icelcd_read_back(pacer->lcd);

    return status ? status : icelcd_send(pacer->lcd);
}

int pacer_finish(struct pacer *pacer, const struct cli *cli, enum icelcd_status status)
{
    if (pacer->is_loop_full)
        return cli_fail("this is too long for the board to loop; its first %" PRIu64
                        " frames would fit%s",
                        pacer->frame_count, pacer->is_grey ? " in grey" : "");
    if (!status)
        status = turn_go_on(pacer->lcd);
    if (!status)
        status = leave_up(pacer);
    if (!status)
        status = cli_wait(pacer->lcd);
    if (!status && pacer->dropped_count > 0)
        cli_say("dropped %" PRIu64 " of %" PRIu64 " frames to keep time, since the display's bus "
                "cannot reach this rate",
                pacer->dropped_count, pacer->frame_count);
    return cli_check(cli, status);
}
