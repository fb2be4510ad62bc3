#include "host/lib/connection/scroll_loop.h"

#include "host/lib/widgets/marquee.h"

#include <string.h>

enum {
    /* Steps fall on multiples of this in the board's time, so a new loop keeps the beat. */
    STEP_US = 1 << 18,
    MOST_STEPS = 200 + MARQUEE_GAP_CELLS,
    UNNOTICED_PAUSE_STEPS = 4,
};

/* After the label's first byte, for each field. */
enum { FIELD_ROW, FIELD_COLUMN, FIELD_WIDTH, FIELD_STEP, FIELD_TEXT /* to a zero byte */ };

/* A field whose period does not divide the loop rests at its start for the steps left over. */
static size_t step_in_frame(size_t period, size_t first_step, size_t frame_count, size_t frame)
{
    const size_t pause_steps = frame_count % period;
    const size_t phase = (pause_steps + first_step + frame) % frame_count;

    return phase < pause_steps ? 0 : (phase - pause_steps) % period;
}

/* The shortest loop with no long rest, or else the one with the shortest rests. */
static size_t frame_count_for(const size_t *periods, size_t count)
{
    size_t best_frames = MOST_STEPS, best_pause = SIZE_MAX;

    for (size_t frames = 1; frames <= MOST_STEPS && best_pause > UNNOTICED_PAUSE_STEPS; frames++) {
        size_t pause = 0;

        for (size_t at = 0; at < count; at++) {
            const size_t own_pause = frames < periods[at] ? SIZE_MAX : frames % periods[at];

            pause = own_pause > pause ? own_pause : pause;
        }
        if (pause < best_pause) {
            best_frames = frames;
            best_pause = pause;
        }
    }
    return best_frames;
}

/* A field that cannot be drawn here is left out, and so stops at the next frame. */
void scroll_loop_load(struct icelcd *lcd, const struct loop_label *label)
{
    const size_t cut_count = lcd->cut_count, legacy_byte_count = lcd->legacy_byte_count;
    struct scroll_loop found = {0};
    size_t periods[SCROLL_LOOP_FIELDS];

    for (size_t at = 1; at + FIELD_TEXT < label->count && found.count < SCROLL_LOOP_FIELDS;) {
        const uint8_t *field = label->bytes + at;
        const char *text = (const char *)field + FIELD_TEXT;
        const struct part *part = NULL;

        if (!memchr(text, '\0', label->count - at - FIELD_TEXT))
            break;
        if (!icelcd_scroll(lcd, field[FIELD_ROW], field[FIELD_COLUMN], field[FIELD_WIDTH], text))
            part = drawing_part_at(
                &lcd->drawing,
                geometry_index(&lcd->drawing.geometry, field[FIELD_ROW], field[FIELD_COLUMN]));
        if (part) {
            periods[found.count] = icelcd_text_cells(text) + MARQUEE_GAP_CELLS;
            found.keys[found.count] = part->key;
            found.steps[found.count++] = field[FIELD_STEP];
        }
        at += FIELD_TEXT + strlen(text) + 1;
    }
    found.frame_count = frame_count_for(periods, found.count);
    lcd->connection->scroll_loop = found;
    lcd->cut_count = cut_count;
    lcd->legacy_byte_count = legacy_byte_count;
}

static enum icelcd_status read_time(struct icelcd *lcd, uint32_t *time_us)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = session_ask(session, OP_READ_COUNTERS);

    *time_us = get_number(session->reply.body + COUNTERS_UPTIME_US, 4);
    return status;
}

/* Make the present step of each field its first. */
static enum icelcd_status catch_up(struct icelcd *lcd, const size_t *periods,
                                   struct scroll_loop *fields)
{
    struct session *session = &lcd->connection->session;
    const struct scroll_loop *old = &lcd->connection->scroll_loop;
    const enum icelcd_status status = session_ask(session, OP_READ_STATE);
    const size_t next_frame = get_number(session->reply.body + STATE_NEXT_LOOP_SLOT, 2);

    for (size_t at = 0; reply_has(&session->reply, FLAG_LOOPING_BIT) && at < fields->count; at++)
        for (size_t was = 0; was < old->count; was++)
            if (old->keys[was] == fields->keys[at])
                fields->steps[at] = step_in_frame(periods[at], old->steps[was], old->frame_count,
                                                  next_frame + old->frame_count - 1);
    return status;
}

/* False if the field is not of a kind that release 1.1 had, or its text does not fit. */
static bool add_to_label(const struct scene *scene, const struct part *part, size_t step,
                         struct loop_label *label)
{
    uint8_t *field = label->bytes + label->count;
    struct text_content words;

    if (part->kind != PART_SCROLL || part->step_us != ICELCD_DEFAULT_STEP_MS * 1000 ||
        !content_read_text(scene_material(scene, part->key)->content, &words) ||
        FIELD_TEXT + strlen(words.text) >= LOOP_LABEL_BYTES - label->count)
        return false;
    field[FIELD_ROW] = part->box.row;
    field[FIELD_COLUMN] = part->box.column;
    field[FIELD_WIDTH] = part->box.width_cells;
    field[FIELD_STEP] = (uint8_t)step;
    memcpy(field + FIELD_TEXT, words.text, strlen(words.text) + 1);
    label->count += FIELD_TEXT + strlen(words.text) + 1;
    return true;
}

static enum icelcd_status upload_and_play(struct icelcd *lcd, struct loop *loop,
                                          const struct loop_label *label, uint32_t began_us)
{
    uint32_t now_us = 0;
    enum icelcd_status status = loop_upload(lcd, loop, label);

    if (!status)
        status = read_time(lcd, &now_us);
    if (status)
        return status;

    /* The old loop has moved on meanwhile. */
    const size_t steps_since = (now_us - began_us + began_us % STEP_US) / STEP_US;
    const size_t first = loop->count > 1 ? steps_since % loop->count : 0;

    loop->still = loop->frames[first];
    return loop_play(lcd, loop, first, STEP_US - now_us % STEP_US);
}

enum icelcd_status scroll_loop_store(struct icelcd *lcd, const struct drawing *drawing,
                                     const struct frame *frame, const struct rendering *rendering,
                                     struct loop *loop)
{
    const size_t count = drawing->part_count;
    struct scroll_loop fields = {.count = count};
    struct loop_label label = {.count = 1, .bytes = {LABEL_OF_FIELDS}};
    size_t periods[SCROLL_LOOP_FIELDS];
    uint32_t began_us = 0;
    bool fits = count <= SCROLL_LOOP_FIELDS;

    for (size_t at = 0; fits && at < count; at++) {
        fields.keys[at] = drawing->parts[at].key;
        periods[at] = rendering->built[at]->step_count;
        fits = periods[at] <= MOST_STEPS;
    }

    enum icelcd_status status = fits ? catch_up(lcd, periods, &fields) : ICELCD_OK;

    for (size_t at = 0; fits && at < count; at++)
        fits = add_to_label(lcd->scene, &drawing->parts[at], fields.steps[at], &label);
    if (!fits)
        return connection_need(lcd, CAN_SCENE_BIT, "these moving parts");
    if (!status)
        status = read_time(lcd, &began_us);
    loop->count = fields.frame_count = frame_count_for(periods, count);
    for (size_t number = 0; number < loop->count; number++) {
        loop->frames[number] = *frame;
        loop->holds_us[number] = STEP_US;
        for (size_t at = 0; at < count; at++)
            track_overlay(&drawing->geometry, &drawing->parts[at],
                          &rendering->built[at]->frames[step_in_frame(periods[at], fields.steps[at],
                                                                      loop->count, number)],
                          &loop->frames[number]);
    }
    loop->still = loop->frames[0];
    if (!status)
        status = upload_and_play(lcd, loop, &label, began_us);
    if (!status)
        lcd->connection->scroll_loop = fields;
    return status;
}
