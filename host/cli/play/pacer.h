/* Times frames on the board's clock, and drops those that the bus has no time for. */
#ifndef ICELCD_PACER_H
#define ICELCD_PACER_H

#include "host/cli/input/box.h"

#define PACER_MIN_FPS 0.01
#define PACER_MAX_FPS 1000.0
#define PACER_MIN_SCAN_HZ 50.0
#define PACER_MAX_SCAN_HZ 125.0

/* Set the first group and zero the rest. */
struct pacer {
    struct icelcd *lcd;
    const struct box *box; /* NULL for the whole screen */
    bool detaches;         /* the frames make a loop that the board plays by itself */
    bool is_grey;          /* needs icelcd_grey_start(); it may change between frames */
    bool may_end_plain;    /* on a 1.0 engine, which cannot keep a grey picture up */

    double due_us;    /* when the frames so far should end; fractions count, so nothing drifts */
    double queued_us; /* when they will end */
    uint64_t frame_count;
    uint64_t dropped_count;
    bool dropped_latest;
    bool is_loop_full;
};

/*
 * Open the board, and unless the box keeps the screen, undo any glyphs and modes of earlier
 * programs. The picture stays for now.
 */
enum icelcd_status pacer_start(struct pacer *pacer);

/* Queue the frame that `draw` makes, to last duration_us, or drop it if its time has passed. */
enum icelcd_status pacer_show(struct pacer *pacer, double duration_us,
                              enum icelcd_status (*draw)(struct icelcd *lcd, const void *subject),
                              const void *subject);

/*
 * Unless `status` is a failure, return once the loop or the last frame is on the display, and say
 * how many were dropped. After a stop signal, halt on the frame that is showing. Returns the exit
 * status, after saying what went wrong.
 */
int pacer_finish(struct pacer *pacer, const struct cli *cli, enum icelcd_status status);

#endif
