#include "host/lib/scene/track.h"

#include "host/lib/compose/compose.h"
#include "host/lib/compose/grey/grey_encoder.h"
#include "host/lib/scene/steps.h"

#include <stdlib.h>

enum { GREY_SETTLING_FRAMES = 60 /* until the encoder has forgotten how it started */ };

/* The slots that a part's steps may use. */
struct grant {
    slot_set own;
    slot_set fixed;    /* they stand still, with glyphs that its text needs */
    uint8_t displaced; /* the caller's glyphs that its text names, but a moving part has */
};

static bool is_demanded(const struct demand *demand, cell_dots dots)
{
    for (size_t at = 0; demand->count <= ICELCD_GLYPH_SLOTS && at < demand->count; at++)
        if (demand->glyphs[at] == dots)
            return true;
    return false;
}

static struct grant grant_of(const struct drawing *drawing, const struct part *part,
                             const struct frame *frame)
{
    const struct geometry *geometry = &drawing->geometry;
    const size_t first_half = box_index(geometry, part->box, 0) / DDRAM_CELLS;
    const size_t last_half = box_index(geometry, part->box, box_cells(part->box) - 1) / DDRAM_CELLS;
    struct grant grant = {.own = frame_slots_owned_by(frame, part_name(geometry, part))};

    for (size_t slot = first_half * ICELCD_GLYPH_SLOTS; slot / ICELCD_GLYPH_SLOTS <= last_half;
         slot++) {
        if (frame->slot_owners[slot])
            grant.displaced |=
                (uint8_t)(part->demand.named_slots & 1U << slot % ICELCD_GLYPH_SLOTS);
        else if (is_demanded(&part->demand, frame->glyphs[slot]))
            grant.fixed |= (slot_set)(1U << slot);
    }
    return grant;
}

uint32_t track_key(const struct drawing *drawing, const struct part *part,
                   const struct frame *frame)
{
    const struct grant grant = grant_of(drawing, part, frame);
    uint8_t bytes[17 + FRAME_SLOTS * DOTS_BYTES];
    struct cursor cursor = {.bytes = bytes, .end = sizeof bytes, .writes = true};

    pass_number(&cursor, part->key, 4);
    pass_number(&cursor, part->step_us, 4);
    pass_number(&cursor, part->pause_us, 4);
    pass_number(&cursor, grant.own, 2);
    pass_number(&cursor, grant.fixed, 2);
    pass_byte(&cursor, grant.displaced);
    for (unsigned slot = 0; slot < FRAME_SLOTS; slot++)
        if (grant.fixed >> slot & 1)
            pass_dots(&cursor, frame->glyphs[slot]);
    return packet_crc(bytes, cursor.at);
}

/* Nothing else on the screen may leave a trace in the track, or its key would not stand for it. */
static struct frame frame_before_track(const struct frame *frame, struct grant grant)
{
    struct frame before = frame_of_spaces();

    for (unsigned slot = 0; slot < FRAME_SLOTS; slot++)
        before.glyphs[slot] = grant.fixed >> slot & 1 ? frame->glyphs[slot] : 0;
    return before;
}

/* The caller's own glyphs stay bare codes, so that defining one anew needs no new track. */
static const struct drawing *draw_step(struct steps *steps, size_t step, struct grant grant)
{
    struct drawing *drawing = &steps->screen.drawing;
    const struct cell_box box = steps->part.box;

    steps_draw(steps, step);
    for (size_t nth = 0; nth < box_cells(box); nth++) {
        struct cell *cell = &drawing->cells[box_index(&drawing->geometry, box, nth)];

        if (cell->kind == CELL_CODE && code_is_in(grant.displaced, cell->code))
            *cell = (struct cell){.code = '?', .is_fallback = true};
    }
    drawing->fixed_slots = grant.fixed;
    drawing->barred_slots = (slot_set) ~(grant.own | grant.fixed);
    return drawing;
}

static void compose_step(struct steps *steps, size_t step, struct grant grant,
                         struct frame *previous)
{
    struct drawing *drawing = &steps->screen.drawing;
    const uint8_t named_slots = drawing->modes.defined_slots;
    const struct frame before = *previous;

    draw_step(steps, step, grant);
    drawing->modes.defined_slots = 0;
    compose(drawing, &before, previous);
    drawing->modes.defined_slots = named_slots;
}

static void mark_fallbacks(const struct steps *steps, size_t step, const struct frame *frame,
                           bool *has_fallen_back)
{
    const struct drawing *drawing = &steps->screen.drawing;

    for (size_t nth = 0; nth < box_cells(steps->part.box); nth++) {
        const size_t index = box_index(&drawing->geometry, steps->part.box, nth);
        const struct cell *cell = &drawing->cells[index];
        const cell_dots shown =
            glyphs_or_rom_dots(frame_glyphs_for(frame, index), drawing->rom, frame->codes[index]);

        if (cell->is_fallback || (cell->kind == CELL_SHAPE && shown != cell->dots))
            has_fallen_back[steps_character_at(steps, step, nth)] = true;
    }
}

/* A first lap puts the glyphs where the second finds them, so those that can stand still do. */
static bool compose_plain(struct steps *steps, struct grant grant, struct frame frame,
                          struct track *track)
{
    const size_t characters = steps->count * box_cells(steps->part.box);
    bool *has_fallen_back = calloc(characters, sizeof *has_fallen_back);

    if (!has_fallen_back)
        return false;
    for (size_t step = 0; grant.own && step < steps->count; step++)
        compose_step(steps, step, grant, &frame);
    for (size_t step = 0; step < steps->count; step++) {
        compose_step(steps, step, grant, &frame);
        mark_fallbacks(steps, step, &frame, has_fallen_back);
        track->frames[step] = frame;
    }
    for (size_t at = 0; at < characters; at++)
        track->fallbacks += has_fallen_back[at];
    track->still = track->frames[0];
    free(has_fallen_back);
    return true;
}

/* One grey frame by itself is mostly noise, so the still is the plain picture. */
static bool compose_grey(struct steps *steps, struct grant grant, struct frame frame,
                         struct track *track)
{
    const struct grey_timing timing = content_grey_timing(steps->content);
    struct grey_encoder *encoder =
        timing.frame_us && timing.scan_us ? malloc(sizeof *encoder) : NULL;

    if (!encoder)
        return false;
    grey_encoder_init(encoder, timing.frame_us, timing.scan_us, timing.write_us);
    compose_step(steps, 0, grant, &frame);
    track->still = frame;
    for (size_t count = 0; count < GREY_SETTLING_FRAMES + steps->count; count++) {
        const size_t step = count < GREY_SETTLING_FRAMES ? 0 : count - GREY_SETTLING_FRAMES;

        grey_encode(encoder, draw_step(steps, step, grant), &frame, &track->frames[step]);
        frame = track->frames[step];
    }
    free(encoder);
    return true;
}

struct track *track_build(const struct drawing *drawing, const struct part *part,
                          struct content content, const struct frame *frame)
{
    const struct grant grant = grant_of(drawing, part, frame);
    struct steps *steps = steps_open(drawing, part, content);
    struct track *track = steps ? calloc(1, sizeof *track) : NULL;

    if (track) {
        track->key = track_key(drawing, part, frame);
        track->step_count = steps->count;
        track->frames = calloc(steps->count, sizeof *track->frames);
    }
    if (!track || !track->frames ||
        !(part->kind == PART_GREY ? compose_grey : compose_plain)(
            steps, grant, frame_before_track(frame, grant), track) ||
        !series_pack(&(struct moving_bytes){&drawing->geometry, part->box, grant.own, &track->still,
                                            track->frames, steps->holds_us, steps->count},
                     &track->series)) {
        track_free(track);
        track = NULL;
    }
    steps_close(steps);
    return track;
}

void track_free(struct track *track)
{
    if (!track)
        return;
    free(track->frames);
    free(track->series.bytes);
    free(track);
}

void track_overlay(const struct geometry *geometry, const struct part *part,
                   const struct frame *from, struct frame *to)
{
    for (size_t nth = 0; nth < box_cells(part->box); nth++) {
        const size_t index = box_index(geometry, part->box, nth);

        to->codes[index] = from->codes[index];
    }
    for (size_t slot = 0; slot < FRAME_SLOTS; slot++)
        if (to->slot_owners[slot] == part_name(geometry, part))
            to->glyphs[slot] = from->glyphs[slot];
}
