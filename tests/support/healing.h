/* Injects one fault at a time into a running board, and measures how long it takes to heal. */
#ifndef ICELCD_TEST_HEALING_H
#define ICELCD_TEST_HEALING_H

#include "tests/support/rig.h"

#define HEALING_LIMIT_PS PS_PER_S

struct healing_trials {
    const char *wiring;
    struct rig_options display; /* its wiring, oscillators and seed are chosen for it */
    bool is_streaming;          /* at the full rate; else no host runs */
    bool has_parts;             /* that move meanwhile, if no host runs */
    uint32_t count;             /* from 512 on, every instruction is among the faults */
    uint64_t seed;
    unsigned processes;
};

const char *healing_activity(const struct healing_trials *trials);

struct healing_result {
    uint32_t failures; /* each is described on standard error */
    uint64_t worst_ps;
    enum fault_kind worst_kind;
};

/*
 * With default settings. Each fault strikes a forked copy of one healthy board, at its own phase of
 * the repair interval. A board has healed once it has been brought into step after the fault and
 * then holds a whole frame, modes included; so even a harmless fault counts until the next round.
 */
struct healing_result healing_measure(const struct healing_trials *trials);

#endif
