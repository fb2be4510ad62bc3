/*
 * The scene: what the board shows and what that means, as this handle last saw it. Opening loads
 * it, sending stores it, and reconnecting stores it again.
 */
#ifndef ICELCD_SCENE_H
#define ICELCD_SCENE_H

#include "host/lib/link/frame_format.h"
#include "host/lib/link/memory.h"
#include "host/lib/scene/track.h"

/* A moving part as the board holds it. */
struct stored_part {
    struct part part;
    slot_set slots; /* whose glyphs its track changes */
    uint32_t track_key;
    uint8_t track;  /* the number of the engine's track that plays it */
    uint8_t serial; /* the engine keeps the beat while this stays the same */
    uint16_t step_count;
    uint16_t hold_count;
    struct span series;
    uint32_t content_bytes; /* stored after the series; 0 for a clip, which keeps no content */
};

static inline struct span stored_content_span(const struct stored_part *part)
{
    return (struct span){part->series.address + part->series.count, part->content_bytes};
}

/* The series and the content together. */
static inline struct span stored_span(const struct stored_part *part)
{
    return (struct span){part->series.address, part->series.count + part->content_bytes};
}

struct stored_parts {
    struct stored_part parts[ICELCD_MAX_PARTS];
    size_t count;
};

struct idle_rule {
    bool is_set;
    uint8_t backlight_level;
    uint32_t time; /* the seconds, with OP_IDLE's bits above them */
    struct stored_frame frame;
    bool lacks_frame; /* the frame was not read, since this handle will never restore it */
    bool listens;     /* to the keys */
};

/* A part's content, and the last track that was built from it. */
struct material {
    struct material *next;
    uint32_t key;
    struct content content;
    struct track *track;
};

struct scene {
    struct drawing drawing;
    struct stored_parts stored;
    struct idle_rule idle;
    struct material *materials;
    bool has_read_back;
    struct frame read_back; /* the moving parts' steps at that moment */
};

/* NULL unless this handle made the content, or has read it from the board. */
struct material *scene_material(const struct scene *scene, uint32_t key);

/* Take over a content and set *key. False, with the content freed, if there is no memory. */
bool scene_keep(struct scene *scene, struct content content, uint32_t *key);

/* Free the materials that neither the scene nor the drawing needs, or all if it is NULL. */
void scene_tidy(struct scene *scene, const struct drawing *drawing);

/* Put the cells and parts of `under` where nothing has been drawn. False if that adds nothing. */
bool scene_fill_undrawn(const struct scene *scene, const struct drawing *under,
                        struct drawing *drawing);

/* The part of this kind that the board has in the same box, or NULL. */
const struct stored_part *scene_stored_like(const struct scene *scene, const struct part *part);

#endif
