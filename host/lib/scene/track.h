/* A moving part as the engine plays it: a series of values for each byte that moves. */
#ifndef ICELCD_TRACK_H
#define ICELCD_TRACK_H

#include "host/lib/scene/content.h"
#include "host/lib/scene/series.h"

struct track {
    uint32_t key;
    size_t step_count;
    struct frame *frames; /* one for each step; only the part's box and slots count */
    struct frame still;   /* likewise, what the part shows when it cannot move */
    size_t fallbacks;     /* characters that have to do without their glyph at some step */
    struct series series;
};

/* A hash of all that goes into the part's track, given the slots that it has in this frame. */
uint32_t track_key(const struct drawing *drawing, const struct part *part,
                   const struct frame *frame);

/* NULL if there is no memory, or the content is impossible. */
struct track *track_build(const struct drawing *drawing, const struct part *part,
                          struct content content, const struct frame *frame);
void track_free(struct track *track);

/* Copy the part's cells, and the glyphs of the slots that it owns in `to`. */
void track_overlay(const struct geometry *geometry, const struct part *part,
                   const struct frame *from, struct frame *to);

#endif
