/* The command line of icelcd-sim. */
#ifndef ICELCD_SIM_OPTIONS_H
#define ICELCD_SIM_OPTIONS_H

#include "sim/board/board.h"
#include "sim/view/view.h"

enum board_state {
    BOARD_READY,
    BOARD_ABSENT,
    BOARD_LOCKED,
    BOARD_UNNAMED,
    BOARD_BLANK,
    BOARD_OTHER_DESIGN,
    BOARD_CROWDED,
    BOARD_TWINS,
    BOARD_STATE_COUNT
};

struct options {
    struct sim_setup setup;
    struct view_options view;
    const char *trace_path, *screen_path, *expect_path, *flash_path;
    bool is_realtime, runs_every_clock;
    uint32_t run_ms, seed;
    enum board_state state;
    struct fault faults[INJECTION_MOST_FAULTS];
    size_t fault_count;
    struct keys keys;
    char **command;
};

enum { OPTIONS_OK = -1 };

/* OPTIONS_OK, or the status to exit with, the user having been answered. */
int options_parse(char **words, struct options *options);

#endif
