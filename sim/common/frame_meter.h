/*
 * Finds frames in a stream of bus operations. A frame starts with a write that changes RAM, if that
 * byte was already written in the current frame or the bus has rested since that frame began.
 * So a refresh that rewrites the same bytes is no frame.
 */
#ifndef ICELCD_SIM_FRAME_METER_H
#define ICELCD_SIM_FRAME_METER_H

#include "sim/lcd/lcd.h"
#include "sim/lcd/size.h"

enum { FRAME_METER_HISTORY = 128 };

/* Start with {0}. */
struct frame_meter {
    uint64_t frames;

    /* The meter's own. */
    uint64_t timed_from_ps;
    uint64_t starts_ps[FRAME_METER_HISTORY]; /* a ring */
    uint64_t last_write_ps;
    uint64_t changes, first_change_ps, last_change_ps;
    bool changes_paused;
    bool is_in_frame;
    bool was_written[LCD_MOST_HALVES][LCD_DDRAM_ADDRESSES + LCD_CGRAM_BYTES];
};

/* Call with every operation. */
void frame_meter_feed(struct frame_meter *meter, const struct lcd_operation *operation);

/*
 * Frames a second from start to start, over all of them; the first is left out if two others
 * follow, as it is often a greeting. 0 with fewer than two frames.
 */
double frame_meter_mean_rate(const struct frame_meter *meter);

/* The same over the last second or so. */
double frame_meter_recent_rate(const struct frame_meter *meter, uint64_t now_ps);

/*
 * The figure by which drivers are compared: changed cells a second, from the first change to the
 * last, in screenfuls. 0 unless every frame changed all `cells` and none waited for the next.
 */
double frame_meter_full_rate(const struct frame_meter *meter, uint64_t cells);

#endif
