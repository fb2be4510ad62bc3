#include "host/lib/scene/parts.h"

#include "host/lib/compose/compose.h"
#include "host/lib/compose/shapes.h"
#include "host/lib/scene/render.h"
#include "host/lib/scene/steps.h"

#include <string.h>

enum {
    /* A picture in a box leaves two for a bar or an accent that comes later. */
    MOST_SLOTS_IN_A_BOX = ICELCD_GLYPH_SLOTS - 2,
    MOST_SERIES_BYTES = 88 * 1024,
};

static void copy_first_step(struct steps *steps, bool is_inherited, struct drawing *drawing)
{
    const struct drawing *first = &steps->screen.drawing;

    steps_draw(steps, 0);
    for (size_t nth = 0; nth < box_cells(steps->part.box); nth++) {
        const size_t index = box_index(&drawing->geometry, steps->part.box, nth);
        const struct cell before = drawing->cells[index];

        if (is_inherited && !before.is_inherited)
            continue;
        drawing->cells[index] = first->cells[index];
        drawing->cells[index].is_inherited = is_inherited;
        drawing->cells[index].is_undrawn = is_inherited && before.is_undrawn;
        memcpy(drawing->darkness[index], first->darkness[index], CELL_DOTS);
    }
}

static enum icelcd_status add_part(struct icelcd *lcd, const struct part *part, struct steps *steps)
{
    struct drawing *drawing = &lcd->drawing;

    if (!steps)
        return handle_out_of_memory(lcd);
    /* It can only be refused if it overlaps no other. */
    if (!drawing_add_part(drawing, part))
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the board moves at most %d fields and pictures at once; write over one to "
                      "stop it",
                      ICELCD_MAX_PARTS);
    copy_first_step(steps, false, drawing);
    return ICELCD_OK;
}

void parts_restore_cells(const struct scene *scene, const struct part *part,
                         struct drawing *drawing)
{
    const struct material *material = part->keeps_content ? scene_material(scene, part->key) : NULL;
    struct steps *steps = material ? steps_open(drawing, part, material->content) : NULL;

    if (steps)
        copy_first_step(steps, true, drawing);
    steps_close(steps);
}

/* Returns the list's new length, which stops growing once the list is too short. */
static uint8_t list_glyph(cell_dots glyphs[ICELCD_GLYPH_SLOTS], uint8_t count, enum rom rom,
                          cell_dots dots)
{
    if (count > ICELCD_GLYPH_SLOTS)
        return count;
    for (size_t at = 0; at < count; at++)
        if (glyphs[at] == dots)
            return count;
    if (!shape_needs_slot(rom, dots))
        return count;
    if (count < ICELCD_GLYPH_SLOTS)
        glyphs[count] = dots;
    return count + 1;
}

static void add_step_to_demand(const struct drawing *step, struct cell_box box,
                               struct demand *demand)
{
    cell_dots glyphs[GEOMETRY_MAX_HALVES][ICELCD_GLYPH_SLOTS];
    uint8_t counts[GEOMETRY_MAX_HALVES] = {0};

    for (size_t nth = 0; nth < box_cells(box); nth++) {
        const size_t index = box_index(&step->geometry, box, nth);
        const size_t half = index / DDRAM_CELLS;
        const struct cell *cell = &step->cells[index];

        if (cell->kind == CELL_CODE && cell->code < ICELCD_GLYPH_SLOTS)
            demand->named_slots |= (uint8_t)(1U << cell->code);
        if (cell->kind != CELL_SHAPE)
            continue;
        demand->count = list_glyph(demand->glyphs, demand->count, step->rom, cell->dots);
        counts[half] = list_glyph(glyphs[half], counts[half], step->rom, cell->dots);
        if (counts[half] > demand->most_at_once)
            demand->most_at_once = counts[half];
    }
}

enum icelcd_status parts_add_text(struct icelcd *lcd, struct part part, enum icelcd_align align,
                                  const char *text)
{
    struct text_content words = {align, lcd->drawing.modes.defined_slots, text};
    uint32_t trial_key = 0;

    part.keeps_content = true;
    scene_tidy(lcd->scene, &lcd->drawing);
    if (!scene_keep(lcd->scene, content_of_text(&part, words), &trial_key))
        return handle_out_of_memory(lcd);

    struct steps *steps =
        steps_open(&lcd->drawing, &part, scene_material(lcd->scene, trial_key)->content);

    for (size_t step = 0; steps && step < steps->count; step++) {
        steps_draw(steps, step);
        add_step_to_demand(&steps->screen.drawing, part.box, &part.demand);
    }
    /* Glyphs that the text does not name must not make it a different text. */
    words.named_slots = part.demand.named_slots;

    const enum icelcd_status status =
        scene_keep(lcd->scene, content_of_text(&part, words), &part.key)
            ? add_part(lcd, &part, steps)
            : handle_out_of_memory(lcd);

    steps_close(steps);
    return status;
}

static slot_set lowest_slots(unsigned slots, size_t count, size_t half)
{
    unsigned chosen = 0;

    for (; count > 0 && slots; count--, slots &= slots - 1)
        chosen |= slots & -slots;
    return (slot_set)(chosen << half * ICELCD_GLYPH_SLOTS);
}

/* What text leaves. The part is in the drawing, with no slots yet. */
static slot_set spare_slots_for(const struct icelcd *lcd, const struct part *part)
{
    const struct geometry *geometry = &lcd->drawing.geometry;
    const size_t most = boxes_are_equal(part->box, box_of_screen(geometry)) ? ICELCD_GLYPH_SLOTS
                                                                            : MOST_SLOTS_IN_A_BOX;
    size_t cell_counts[GEOMETRY_MAX_HALVES] = {0};
    struct half halves[GEOMETRY_MAX_HALVES];
    struct frame frame;
    slot_set slots = 0;

    for (size_t nth = 0; nth < box_cells(part->box); nth++)
        cell_counts[box_index(geometry, part->box, nth) / DDRAM_CELLS]++;
    compose_around_pictures(&lcd->drawing, &lcd->sent, &frame, halves);
    for (size_t half = 0; half < (size_t)geometry->halves; half++)
        slots |= lowest_slots(half_free_slots(&halves[half]),
                              cell_counts[half] < most ? cell_counts[half] : most, half);
    return slots;
}

/* No more of the part's slots than one of its steps shows at once. */
static slot_set slots_needed_by(struct icelcd *lcd, const struct part *part)
{
    const struct geometry *geometry = &lcd->drawing.geometry;
    struct frame frame;
    slot_set needed = 0;

    compose(&lcd->drawing, &lcd->sent, &frame);

    const struct track *track = render_track(lcd->scene, &lcd->drawing, part, &frame);

    for (size_t step = 0; track && step < track->step_count; step++) {
        unsigned shown[GEOMETRY_MAX_HALVES] = {0};

        for (size_t nth = 0; nth < box_cells(part->box); nth++) {
            const size_t index = box_index(geometry, part->box, nth);
            const uint8_t code = track->frames[step].codes[index];

            shown[index / DDRAM_CELLS] |= code < ICELCD_GLYPH_SLOTS ? 1U << code : 0;
        }
        for (size_t half = 0; half < GEOMETRY_MAX_HALVES; half++) {
            const unsigned own = slots_of_half(part->slots, half);

            needed |= lowest_slots(own, (size_t)__builtin_popcount(shown[half] & own), half);
        }
    }
    return needed;
}

/* The same picture again keeps its slots, and so its track and its beat. */
static void give_slots(struct icelcd *lcd, struct part *part)
{
    const struct stored_part *stored = scene_stored_like(lcd->scene, part);

    if (stored && stored->part.key == part->key &&
        !(stored->part.slots & drawing_picture_slots(&lcd->drawing))) {
        part->slots = stored->part.slots;
        return;
    }
    part->slots = spare_slots_for(lcd, part);
    if (part->kind == PART_CLIP)
        part->slots = slots_needed_by(lcd, part);
}

enum icelcd_status parts_add_pictures(struct icelcd *lcd, struct part part, struct content content)
{
    part.keeps_content = content_picture_count(content, &part) == 1;
    scene_tidy(lcd->scene, &lcd->drawing);
    if (!scene_keep(lcd->scene, content, &part.key))
        return handle_out_of_memory(lcd);

    struct steps *steps =
        steps_open(&lcd->drawing, &part, scene_material(lcd->scene, part.key)->content);
    const enum icelcd_status status = add_part(lcd, &part, steps);

    steps_close(steps);
    for (size_t at = 0; !status && at < lcd->drawing.part_count; at++)
        if (lcd->drawing.parts[at].key == part.key)
            give_slots(lcd, &lcd->drawing.parts[at]);
    return status;
}

size_t parts_most_steps(const struct geometry *geometry, struct cell_box box)
{
    const size_t steps =
        MOST_SERIES_BYTES / (HOLD_BYTES + box_cells(box) + (size_t)geometry->halves * BODY_DDRAM);

    return steps < ICELCD_MAX_LOOP_FRAMES ? steps : ICELCD_MAX_LOOP_FRAMES;
}
