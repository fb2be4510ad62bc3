/* What the first samples of a trace tell of how it was taken, and of what. */
#ifndef ICELCD_CHECK_OPENING_H
#define ICELCD_CHECK_OPENING_H

#include "sim/icelcd_check/probe.h"

enum { OPENING_SAMPLES = 16384 };

struct opening {
    struct sample samples[OPENING_SAMPLES];
    size_t count;
};

/* Of one controller. */
struct starting_state {
    size_t first_sample; /* before it lie only floating lines, or half a byte */
    bool is_mid_stream;  /* the display was set up before the trace began, */
    bool eight_bits;     /* and if so, how */
};

/* The coarsest grid on which all the edges lie. 0 if they are too few to tell. */
uint64_t opening_sample_period_ps(const struct opening *opening, uint64_t tick_fs);

/* `start` is a probe that has had only the first sample. */
struct starting_state opening_starting_state(const struct opening *opening,
                                             const struct probe *start, int half);

/* Whether a second controller is strobed on a parallel bus. */
bool opening_has_e2(const struct opening *opening);

/* The named layout that fits a backpack's traffic best. */
const char *opening_likeliest_layout(const struct opening *opening, int halves);

/* If an MCP23008 was set up before the trace began, set this one up too. */
void opening_prepare_backpack(const struct opening *opening, struct lcd_backpack *backpack);

#endif
