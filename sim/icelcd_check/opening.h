/* What the first samples of a trace tell of how it was taken. */
#ifndef ICELCD_CHECK_OPENING_H
#define ICELCD_CHECK_OPENING_H

#include "sim/icelcd_check/trace.h"

enum { OPENING_SAMPLES = 16384 };

struct opening {
    struct sample samples[OPENING_SAMPLES];
    size_t count; /* at least 1 */
};

struct starting_state {
    size_t first_sample; /* before it lie only floating lines, or half a byte */
    bool is_mid_stream;  /* the display was set up before the trace began, */
    bool eight_bits;     /* and if so, how */
};

/* The coarsest grid on which all the edges lie. 0 if they are too few to tell. */
uint64_t opening_sample_period_ps(const struct opening *opening, uint64_t tick_fs);

struct starting_state opening_starting_state(const struct opening *opening,
                                             const struct signals *signals);

#endif
