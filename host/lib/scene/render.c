#include "host/lib/scene/render.h"

const struct track *render_track(struct scene *scene, const struct drawing *drawing,
                                 const struct part *part, const struct frame *frame)
{
    struct material *material = scene_material(scene, part->key);

    if (!material)
        return NULL;
    if (!material->track || material->track->key != track_key(drawing, part, frame)) {
        track_free(material->track);
        material->track = track_build(drawing, part, material->content, frame);
    }
    return material->track;
}

struct rendering render(struct scene *scene, const struct drawing *drawing,
                        const struct frame *sent, struct frame *frame)
{
    struct rendering rendering = {0};

    for (size_t at = 0; at < drawing->part_count && !drawing_has_loop(drawing); at++) {
        const struct part *part = &drawing->parts[at];
        const struct stored_part *stored = scene_stored_like(scene, part);

        if (stored && stored->track_key == track_key(drawing, part, frame))
            rendering.kept[at] = stored;
        else
            rendering.built[at] = render_track(scene, drawing, part, frame);
        rendering.kept_count += rendering.kept[at] != NULL;
        rendering.built_count += rendering.built[at] != NULL;
        track_overlay(&drawing->geometry, part,
                      rendering.built[at] ? &rendering.built[at]->still : sent, frame);
    }
    return rendering;
}
