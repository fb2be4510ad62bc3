#include "host/lib/scene/scene.h"

#include <stdlib.h>
#include <string.h>

struct material *scene_material(const struct scene *scene, uint32_t key)
{
    struct material *material = scene->materials;

    while (material && material->key != key)
        material = material->next;
    return material;
}

bool scene_keep(struct scene *scene, struct content content, uint32_t *key)
{
    if (!content.bytes)
        return false;
    *key = packet_crc(content.bytes, content.count);

    const bool is_known = scene_material(scene, *key);
    struct material *material = is_known ? NULL : malloc(sizeof *material);

    if (!material) {
        free(content.bytes);
        return is_known;
    }
    *material = (struct material){.next = scene->materials, .key = *key, .content = content};
    scene->materials = material;
    return true;
}

static bool needs(const struct drawing *drawing, uint32_t key)
{
    for (size_t at = 0; at < drawing->part_count; at++)
        if (drawing->parts[at].key == key)
            return true;
    return false;
}

void scene_tidy(struct scene *scene, const struct drawing *drawing)
{
    for (struct material **link = &scene->materials; *link;) {
        struct material *material = *link;

        if (drawing && (needs(drawing, material->key) || needs(&scene->drawing, material->key))) {
            link = &material->next;
            continue;
        }
        *link = material->next;
        free(material->content.bytes);
        track_free(material->track);
        free(material);
    }
}

static bool has_room_for(const struct drawing *over, const struct part *part)
{
    for (size_t nth = 0; nth < box_cells(part->box); nth++)
        if (!over->cells[box_index(&over->geometry, part->box, nth)].is_undrawn)
            return false;
    return true;
}

static void add_parts(const struct scene *scene, const struct drawing *under,
                      const struct drawing *over, struct drawing *drawing)
{
    const slot_set held_slots = drawing_picture_slots(drawing);

    for (size_t at = 0; at < under->part_count; at++) {
        const struct part *part = &under->parts[at];

        if (scene_material(scene, part->key) && has_room_for(over, part) &&
            !(part->slots & held_slots))
            drawing_add_part(drawing, part);
    }
}

bool scene_fill_undrawn(const struct scene *scene, const struct drawing *under,
                        struct drawing *drawing)
{
    const struct drawing over = *drawing;
    bool adds = false;

    for (size_t index = 0; !drawing_has_loop(&over) && index < geometry_cells(&over.geometry);
         index++) {
        if (over.cells[index].is_undrawn && !under->cells[index].is_undrawn) {
            *drawing_cell_at(drawing, index) = under->cells[index];
            memcpy(drawing->darkness[index], under->darkness[index], CELL_DOTS);
            adds = true;
        }
    }
    if (!adds)
        return false;
    add_parts(scene, under, &over, drawing);
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++) {
        if ((under->modes.defined_slots & ~over.modes.defined_slots) >> slot & 1) {
            drawing->defined_glyphs[slot] = under->defined_glyphs[slot];
            drawing->modes.defined_slots |= (uint8_t)(1U << slot);
        }
    }
    return true;
}

const struct stored_part *scene_stored_like(const struct scene *scene, const struct part *part)
{
    for (size_t at = 0; at < scene->stored.count; at++) {
        const struct stored_part *stored = &scene->stored.parts[at];

        if (stored->part.kind == part->kind && boxes_are_equal(stored->part.box, part->box))
            return stored;
    }
    return NULL;
}
