/* Decides which of a trace's variables are the LCD's pins. */
#ifndef ICELCD_CHECK_SIGNALS_H
#define ICELCD_CHECK_SIGNALS_H

#include "sim/common/setup.h"
#include "sim/icelcd_check/names.h"

enum {
    PINS_LOW_DATA = 0x0F,
    PINS_HIGH_DATA = 0xF0,
    PINS_E = 1 << PIN_E | 1 << PIN_E2,
    SIGNAL_CODE_BYTES = 64,
    SIGNAL_PATH_BYTES = 512,
};

/* A variable of a VCD, or a column of a CSV. */
struct variable {
    const char *code;
    const char *path; /* scopes and name, joined by dots */
    const char *name; /* within `path` */
    int depth;
    uint32_t width;
    long left_index, right_index; /* as declared; width - 1 and 0 if they are not */
    bool has_indices;
};

struct signal {
    int rank; /* how well it fits; 0 while none is found */
    char code[SIGNAL_CODE_BYTES];
    uint32_t bit; /* from the right of the value */
    char path[SIGNAL_PATH_BYTES];
    char rival_path[SIGNAL_PATH_BYTES]; /* another variable that fits as well */
};

/* Start with {0}, then call these in order. */
struct signals {
    const char *wanted[PIN_COUNT]; /* the user's names */
    bool wants_data_vector;

    struct signal pins[PIN_COUNT];
    unsigned used; /* a bit for each pin that is read from the trace */

    struct candidate *candidates; /* the variables whose names end as a pin's do */
    size_t candidate_count;
    char seen_names[400];
    uint64_t unlisted_names;
};

/* Take a PIN=NAME, which must outlive this. False, after complaining, if it is not one. */
bool signals_want(struct signals *signals, const char *assignment);

void signals_offer(struct signals *signals, const struct variable *variable);

/* Set `used`, by the wiring if one is given. False, after complaining, if a pin is lacking. */
bool signals_settle(struct signals *signals, const struct sim_setup *setup);

void signals_forget_candidates(struct signals *signals);

static inline bool signals_use(const struct signals *signals, enum pin pin)
{
    return signals->used >> pin & 1;
}

#endif
