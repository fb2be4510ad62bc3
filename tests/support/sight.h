/* What a test sees of a scene: the controllers' RAM, and when each moving part began. */
#ifndef ICELCD_TEST_SIGHT_H
#define ICELCD_TEST_SIGHT_H

#include "tests/support/rig.h"

enum { SIGHT_MOST_STEPS = 24 };

struct seen_part {
    struct part part;
    uint64_t began_ps; /* or a little earlier */
    size_t step_count; /* 0 for grey and for a loop, whose steps are not followed */
    uint32_t holds_us[SIGHT_MOST_STEPS];
    struct frame frames[SIGHT_MOST_STEPS];
    slot_set slots;
};

struct sight {
    struct drawing drawing;
    cell_dots dots[GEOMETRY_MAX_CELLS]; /* 0 where something moves */
    struct seen_part parts[ICELCD_MAX_PARTS];
    struct icelcd_idle_rule idle;
};

/*
 * Look at the display once the rig's handle has waited for it. A part that `before` has too goes on
 * from there, and any other begins now. Returns what is wrong, such as a part off its beat, or
 * NULL.
 */
const char *sight_take(struct rig *rig, const struct sight *before, struct sight *sight);

/* The part that goes on as this one, or NULL. */
const struct seen_part *sight_find(const struct sight *sight, const struct part *part);

#endif
