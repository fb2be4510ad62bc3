/* Completes a composed frame with the moving parts' stills, and finds each part's track. No I/O. */
#ifndef ICELCD_RENDER_H
#define ICELCD_RENDER_H

#include "host/lib/scene/scene.h"

/* Each part's track is kept on the board or newly built, or neither if its content is missing. */
struct rendering {
    const struct stored_part *kept[ICELCD_MAX_PARTS];
    const struct track *built[ICELCD_MAX_PARTS]; /* they last until the next rendering */
    size_t kept_count;
    size_t built_count;
};

/* A part whose track is not newly built is copied into the frame from `sent`. */
struct rendering render(struct scene *scene, const struct drawing *drawing,
                        const struct frame *sent, struct frame *frame);

/* The part's track for the slots that it has in the frame. NULL if its content is not at hand. */
const struct track *render_track(struct scene *scene, const struct drawing *drawing,
                                 const struct part *part, const struct frame *frame);

#endif
