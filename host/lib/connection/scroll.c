#include "host/lib/connection/scroll.h"

#include "host/lib/compose/compose.h"
#include "host/lib/connection/loop.h"
#include "host/lib/widgets/marquee.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Steps fall on multiples of this in the board's time, so a new loop keeps the beat. */
    STEP_US = 1 << 18,
    MOST_STEPS = ICELCD_MAX_SCROLL_CELLS + MARQUEE_GAP_CELLS,
    UNNOTICED_PAUSE_STEPS = 4,
};

/* The notes are a version, and then each field. `icelcd save` stores them, so they must last. */
enum { NOTES_VERSION = 1 };
enum { FIELD_ROW, FIELD_COLUMN, FIELD_WIDTH, FIELD_STEP, FIELD_TEXT /* to a zero byte */ };

enum { TEXTS_BYTES = LOOP_NOTES_BYTES - 1 - ICELCD_MAX_SCROLLING_FIELDS * (FIELD_TEXT + 1) };

struct field {
    int row, column, width_cells;
    size_t period_steps;
    size_t step; /* in the loop's first frame */
    bool is_on_board;
    char text[TEXTS_BYTES + 1];
};

struct scrolling {
    struct field fields[ICELCD_MAX_SCROLLING_FIELDS];
    size_t count;
    size_t loop_frames; /* of the loop on the board */
};

/* A field whose period does not divide the loop rests at its start for the steps left over. */
static size_t step_in_frame(const struct field *field, size_t loop_frames, size_t frame)
{
    const size_t pause_steps = loop_frames % field->period_steps;
    const size_t place = (pause_steps + field->step + frame) % loop_frames;

    return place < pause_steps ? 0 : (place - pause_steps) % field->period_steps;
}

/* The shortest loop with no long rest, or else the one with the shortest rests. */
static size_t frames_for(const struct scrolling *scrolling)
{
    size_t best_frames = MOST_STEPS, best_pause = SIZE_MAX;

    for (size_t frames = 1; frames <= MOST_STEPS && best_pause > UNNOTICED_PAUSE_STEPS; frames++) {
        size_t pause = 0;

        for (size_t at = 0; at < scrolling->count; at++) {
            const size_t period = scrolling->fields[at].period_steps;
            const size_t own_pause = frames < period ? SIZE_MAX : frames % period;

            pause = own_pause > pause ? own_pause : pause;
        }
        if (pause < best_pause) {
            best_frames = frames;
            best_pause = pause;
        }
    }
    return best_frames;
}

static enum icelcd_status draw_field(struct icelcd *lcd, const struct field *field, size_t step)
{
    const enum icelcd_status status =
        icelcd_marquee(lcd, field->row, field->column, field->width_cells, field->text, step);

    for (int at = 0; !status && at < field->width_cells; at++)
        drawing_cell(&lcd->drawing, field->row, field->column + at)->moves = true;
    return status;
}

static enum icelcd_status draw_fields(struct icelcd *lcd, size_t loop_frames, size_t frame)
{
    enum icelcd_status status = ICELCD_OK;

    for (size_t at = 0; !status && at < lcd->scrolling->count; at++) {
        const struct field *field = &lcd->scrolling->fields[at];

        status = draw_field(lcd, field, step_in_frame(field, loop_frames, frame));
    }
    return status;
}

static bool is_whole(struct icelcd *lcd, const struct field *field)
{
    if (field->row >= icelcd_rows(lcd) || field->column + field->width_cells > icelcd_columns(lcd))
        return false;
    for (int at = 0; at < field->width_cells; at++)
        if (!drawing_cell(&lcd->drawing, field->row, field->column + at)->moves)
            return false;
    return true;
}

bool scroll_prune(struct icelcd *lcd)
{
    struct scrolling *scrolling = lcd->scrolling;
    size_t kept = 0;

    if (!scrolling)
        return false;
    for (size_t at = 0; at < scrolling->count; at++)
        if (is_whole(lcd, &scrolling->fields[at]))
            scrolling->fields[kept++] = scrolling->fields[at];
    scrolling->count = kept;
    return kept > 0;
}

void scroll_forget(struct icelcd *lcd)
{
    free(lcd->scrolling);
    lcd->scrolling = NULL;
}

static enum icelcd_status check_room(struct icelcd *lcd, const char *text)
{
    size_t text_bytes = strlen(text);

    if (!lcd->scrolling)
        lcd->scrolling = calloc(1, sizeof *lcd->scrolling);
    if (!lcd->scrolling)
        return failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
    scroll_prune(lcd);
    for (size_t at = 0; at < lcd->scrolling->count; at++)
        text_bytes += strlen(lcd->scrolling->fields[at].text);
    if (icelcd_text_cells(text) > ICELCD_MAX_SCROLL_CELLS)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "%zu characters are too many to scroll; the limit is %d",
                      icelcd_text_cells(text), ICELCD_MAX_SCROLL_CELLS);
    if (lcd->scrolling->count == ICELCD_MAX_SCROLLING_FIELDS || text_bytes > TEXTS_BYTES)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the board scrolls at most %d fields, with %d bytes of text between them; "
                      "write over one to stop it",
                      ICELCD_MAX_SCROLLING_FIELDS, TEXTS_BYTES);
    return ICELCD_OK;
}

static enum icelcd_status add_field(struct icelcd *lcd, int row, int column, int width_cells,
                                    const char *text)
{
    /* Drawn first, since that checks the box and ends the fields that it covers. */
    enum icelcd_status status = icelcd_marquee(lcd, row, column, width_cells, text, 0);

    if (status || !width_cells || icelcd_text_cells(text) <= (size_t)width_cells)
        return status;
    status = check_room(lcd, text);
    if (status)
        return status;

    struct field *field = &lcd->scrolling->fields[lcd->scrolling->count++];

    *field = (struct field){.row = row,
                            .column = column,
                            .width_cells = width_cells,
                            .period_steps = icelcd_text_cells(text) + MARQUEE_GAP_CELLS};
    memcpy(field->text, text, strlen(text) + 1);
    return draw_field(lcd, field, 0);
}

enum icelcd_status icelcd_scroll(struct icelcd *lcd, int row, int column, int width_cells,
                                 const char *text)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;

    const struct drawing drawing_before = lcd->drawing;
    const struct scrolling before = lcd->scrolling ? *lcd->scrolling : (struct scrolling){0};
    const enum icelcd_status status = add_field(lcd, row, column, width_cells, text);

    if (status) {
        lcd->drawing = drawing_before;
        if (lcd->scrolling)
            *lcd->scrolling = before;
    }
    return status;
}

static void write_notes(const struct scrolling *scrolling, struct loop_notes *notes)
{
    notes->count = 0;
    notes->bytes[notes->count++] = NOTES_VERSION;
    for (size_t at = 0; at < scrolling->count; at++) {
        const struct field *field = &scrolling->fields[at];
        uint8_t *bytes = notes->bytes + notes->count;

        bytes[FIELD_ROW] = (uint8_t)field->row;
        bytes[FIELD_COLUMN] = (uint8_t)field->column;
        bytes[FIELD_WIDTH] = (uint8_t)field->width_cells;
        bytes[FIELD_STEP] = (uint8_t)field->step;
        memcpy(bytes + FIELD_TEXT, field->text, strlen(field->text) + 1);
        notes->count += FIELD_TEXT + strlen(field->text) + 1;
    }
}

/* A field that cannot be drawn here is left out, and so stops at the next frame. */
static void read_notes(struct icelcd *lcd, const struct loop_notes *notes)
{
    for (size_t at = 1; at + FIELD_TEXT < notes->count;) {
        const uint8_t *bytes = notes->bytes + at;
        const char *text = (const char *)bytes + FIELD_TEXT;
        const size_t count_before = lcd->scrolling ? lcd->scrolling->count : 0;

        if (!memchr(text, '\0', notes->count - at - FIELD_TEXT))
            return;
        if (!icelcd_scroll(lcd, bytes[FIELD_ROW], bytes[FIELD_COLUMN], bytes[FIELD_WIDTH], text) &&
            lcd->scrolling && lcd->scrolling->count > count_before) {
            lcd->scrolling->fields[count_before].step = bytes[FIELD_STEP];
            lcd->scrolling->fields[count_before].is_on_board = true;
        }
        at += FIELD_TEXT + strlen(text) + 1;
    }
}

static enum icelcd_status read_frame_on_show(struct icelcd *lcd, size_t *frame)
{
    struct session *session = &lcd->connection->session;
    const size_t frames = lcd->scrolling->loop_frames;
    const enum icelcd_status status = session_ask(session, OP_READ_STATE);

    *frame = frames && reply_has(&session->reply, FLAG_LOOPING_BIT)
                 ? (get_number(session->reply.body + STATE_NEXT_LOOP_SLOT, 2) + frames - 1) % frames
                 : 0;
    return status;
}

enum icelcd_status scroll_adopt(struct icelcd *lcd)
{
    struct loop_notes notes = {0};
    size_t frame = 0;
    enum icelcd_status status = ICELCD_OK;

    scroll_forget(lcd);
    if (lcd->connection->has_picture && connection_can(lcd, CAN_LOOP_BIT) &&
        reply_has(&lcd->connection->session.reply, FLAG_LOOPING_BIT))
        status = loop_read_notes(lcd, &notes);
    if (notes.count && notes.bytes[0] == NOTES_VERSION)
        read_notes(lcd, &notes);
    if (!lcd->scrolling)
        return status;
    lcd->scrolling->loop_frames = frames_for(lcd->scrolling);
    status = read_frame_on_show(lcd, &frame);
    return status ? status : draw_fields(lcd, lcd->scrolling->loop_frames, frame);
}

static enum icelcd_status read_time(struct icelcd *lcd, uint32_t *time_us)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = session_ask(session, OP_READ_COUNTERS);

    *time_us = get_number(session->reply.body + COUNTERS_UPTIME_US, 4);
    return status;
}

/* Make the present step of each field its first. */
static enum icelcd_status catch_up(struct icelcd *lcd)
{
    struct scrolling *scrolling = lcd->scrolling;
    size_t frame = 0;
    const enum icelcd_status status = read_frame_on_show(lcd, &frame);

    for (size_t at = 0; !status && at < scrolling->count; at++) {
        struct field *field = &scrolling->fields[at];

        if (field->is_on_board)
            field->step = step_in_frame(field, scrolling->loop_frames, frame);
        field->is_on_board = true;
    }
    return status;
}

static enum icelcd_status compose_steps(struct icelcd *lcd, size_t frames, struct loop *loop)
{
    enum icelcd_status status = ICELCD_OK;
    size_t frame = 0;

    do {
        status = draw_fields(lcd, frames, frame);
        compose(&lcd->drawing, frame ? &loop->frames[frame - 1] : &lcd->sent, &loop->frames[frame]);
        loop->holds_us[frame] = STEP_US;
    } while (++frame < frames && !status);
    loop->count = frames;
    loop->still = loop->frames[0];
    return status;
}

static enum icelcd_status build_and_play(struct icelcd *lcd, struct loop *loop)
{
    struct loop_notes notes;
    uint32_t began_us = 0, now_us = 0;
    enum icelcd_status status = catch_up(lcd);

    if (!status)
        status = read_time(lcd, &began_us);

    const size_t frames = lcd->scrolling->loop_frames = frames_for(lcd->scrolling);

    if (!status)
        status = compose_steps(lcd, frames, loop);
    write_notes(lcd->scrolling, &notes);
    if (!status)
        status = loop_upload(lcd, loop, &notes);
    if (!status)
        status = read_time(lcd, &now_us);
    if (status)
        return status;

    /* The old loop has moved on meanwhile. */
    const size_t first = (now_us - began_us + began_us % STEP_US) / STEP_US % frames;

    loop->still = loop->frames[first];
    status = draw_fields(lcd, frames, first);
    return status ? status : loop_play(lcd, loop, first, STEP_US - now_us % STEP_US);
}

enum icelcd_status scroll_send(struct icelcd *lcd)
{
    enum icelcd_status status = connection_need(lcd, CAN_LOOP_BIT, "scrolling");
    struct loop *loop = status ? NULL : calloc(1, sizeof *loop);

    if (!status)
        status = loop ? build_and_play(lcd, loop)
                      : failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
    free(loop);
    return status;
}

bool scroll_was_sent(const struct icelcd *lcd)
{
    return lcd->scrolling && lcd->scrolling->count && lcd->scrolling->loop_frames;
}

enum icelcd_status scroll_restore(struct icelcd *lcd)
{
    const struct drawing callers = lcd->drawing;

    drawing_adopt(&lcd->drawing, &lcd->sent);

    const enum icelcd_status status = scroll_send(lcd);

    lcd->drawing = callers;
    return status;
}
