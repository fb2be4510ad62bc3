#include "tests/support/sight.h"

#include "host/lib/handle.h"
#include "host/lib/scene/render.h"
#include "tests/support/testing.h"

#include <string.h>

/* A part begins up to one long pass before the wait for it ends, and a step may be as late. */
enum { SLACK_MS = 25, LOOKS = 30 };

const struct seen_part *sight_find(const struct sight *sight, const struct part *part)
{
    for (size_t at = 0; sight && at < sight->drawing.part_count; at++) {
        const struct part *seen = &sight->parts[at].part;

        if (seen->kind == part->kind && boxes_are_equal(seen->box, part->box) &&
            (seen->key == part->key || part->kind == PART_PAGES) &&
            seen->step_us == part->step_us && seen->pause_us == part->pause_us)
            return &sight->parts[at];
    }
    return NULL;
}

static void follow_part(struct rig *rig, const struct sight *before, const struct part *part,
                        struct seen_part *seen)
{
    struct icelcd *lcd = rig->lcd;
    const struct seen_part *earlier = sight_find(before, part);
    const struct track *track = part->kind == PART_GREY || part->kind == PART_LOOP
                                    ? NULL
                                    : render_track(lcd->scene, &lcd->drawing, part, &lcd->sent);

    *seen = earlier ? *earlier : (struct seen_part){.began_ps = rig->board.now_ps};
    seen->part = *part;
    if (!track)
        return;
    assert_true(track->step_count <= SIGHT_MOST_STEPS);
    seen->step_count = track->step_count;
    seen->slots = frame_slots_owned_by(&lcd->sent, part_name(&lcd->drawing.geometry, part));
    for (size_t step = 0; step < track->step_count; step++) {
        const size_t hold = step < track->series.hold_count ? step : track->series.hold_count - 1U;

        seen->frames[step] = track->frames[step];
        seen->holds_us[step] = get_number(track->series.bytes + hold * HOLD_BYTES, HOLD_BYTES);
    }
}

static bool shows_step_due_at(const struct rig *rig, const struct seen_part *seen, uint64_t time_ps)
{
    const struct geometry *geometry = &rig->lcd->drawing.geometry;
    const struct frame glass = rig_glass(rig);
    size_t step = 0;
    bool agrees = true;

    for (uint64_t end_ps = seen->began_ps; (end_ps += seen->holds_us[step] * PS_PER_US) < time_ps;)
        step = (step + 1) % seen->step_count;
    for (size_t nth = 0; nth < box_cells(seen->part.box); nth++) {
        const size_t index = box_index(geometry, seen->part.box, nth);

        agrees &= glass.codes[index] == seen->frames[step].codes[index];
    }
    for (size_t slot = 0; slot < FRAME_SLOTS; slot++)
        agrees &=
            !(seen->slots >> slot & 1) || glass.glyphs[slot] == seen->frames[step].glyphs[slot];
    return agrees;
}

/* It may be in the middle of a pass. */
static bool keeps_its_beat(struct rig *rig, const struct seen_part *seen)
{
    for (int look = 0; look < LOOKS; look++, rig_run_ms(rig, 1))
        if (!seen->step_count ||
            shows_step_due_at(rig, seen, rig->board.now_ps - SLACK_MS * PS_PER_MS) ||
            shows_step_due_at(rig, seen, rig->board.now_ps + SLACK_MS * PS_PER_MS))
            return true;
    return false;
}

const char *sight_take(struct rig *rig, const struct sight *before, struct sight *sight)
{
    const struct drawing *drawing = &rig->lcd->drawing;
    const struct frame glass = rig_glass(rig);

    sight->drawing = *drawing;
    memset(sight->dots, 0, sizeof sight->dots);
    for (size_t at = 0; at < drawing->part_count; at++)
        follow_part(rig, before, &drawing->parts[at], &sight->parts[at]);
    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++) {
        if (drawing_part_at(drawing, index))
            continue;
        sight->dots[index] =
            glyphs_or_rom_dots(frame_glyphs_for(&glass, index), drawing->rom, glass.codes[index]);
        if (!frames_agree_at(&glass, rig_sent(rig), index))
            return "a cell that stands still is not as it was sent";
    }
    for (size_t at = 0; at < drawing->part_count; at++)
        if (!keeps_its_beat(rig, &sight->parts[at]))
            return "a part does not show the step that is due";
    rig_ok(rig, icelcd_get_idle(rig->lcd, &sight->idle, sizeof sight->idle));
    return NULL;
}
