/* Each supported module's timing, as its datasheet gives it. */
#ifndef ICELCD_MODULES_H
#define ICELCD_MODULES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MODULE_NOMINAL_KHZ = 270, MODULE_SLOWEST_KHZ = 100 };

enum figure {
    FIGURE_CYCLE,
    FIGURE_PULSE,
    FIGURE_SETUP,
    FIGURE_HOLD, /* the longer of address hold and data hold */
    FIGURE_DATA_SETUP,
    FIGURE_READ_DELAY,
    FIGURE_INSTRUCTION, /* from here on, execution times at the nominal oscillator */
    FIGURE_DATA,
    FIGURE_CLEAR,
    FIGURE_COUNT,
};

struct module {
    const char *name;
    uint32_t figures_ns[FIGURE_COUNT];
    bool pauses_after_busy; /* wants half an oscillator period once the busy flag has fallen */
    bool is_ws0010;         /* an OLED with its own start-up, lines of 64 cells and font tables */
};

/* The default comes first. Boards store positions in this table, so only ever append to it. */
const struct module *module_at(size_t position);

#endif
