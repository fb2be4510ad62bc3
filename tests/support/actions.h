/* Every call that changes what the board shows, with random arguments. */
#ifndef ICELCD_TEST_ACTIONS_H
#define ICELCD_TEST_ACTIONS_H

#include "host/lib/drawing/drawing.h"

enum effect {
    EFFECT_PLAIN,  /* draws only codes of the ROM, in its box */
    EFFECT_GLYPHS, /* may need glyph slots, or free some */
    EFFECT_MODES,  /* draws nothing, but ends a loop if it changes anything */
    EFFECT_NONE,   /* leaves even a loop playing */
};

struct action {
    const char *name;
    enum icelcd_status (*run)(struct icelcd *lcd, struct cell_box box, uint64_t seed);
    enum effect effect;
    struct cell_box box; /* no width if it draws nothing */
    uint64_t seed;
};

struct action action_random(const struct geometry *geometry, uint64_t *seed);

/* Draw and send, but do not wait. A ninth moving part is refused, which counts as success. */
enum icelcd_status action_run(const struct action *action, struct icelcd *lcd);

#endif
