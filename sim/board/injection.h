/* The faults that are scheduled, and what they do to the wires and the display. */
#ifndef ICELCD_SIM_INJECTION_H
#define ICELCD_SIM_INJECTION_H

#include "sim/board/faults.h"
#include "sim/board/wiring.h"

enum { INJECTION_MOST_FAULTS = 64 };

struct injection {
    struct wiring *wiring;
    /* Begins or ends a fault that concerns the board: its power, its reset button or SPI. */
    void (*strike_board)(void *context, const struct fault *fault, bool is_on);
    uint32_t (*random)(void *context);
    void *context;

    struct scheduled_fault {
        struct fault fault;
        bool has_begun;
    } faults[INJECTION_MOST_FAULTS];
    size_t count;
};

/* Begin and end the faults whose time has come. Returns when to call again, or PS_NEVER. */
uint64_t injection_run(struct injection *injection, uint64_t now_ps);

#endif
