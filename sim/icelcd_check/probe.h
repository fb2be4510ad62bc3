/* Turns samples into the LCD's pins, through a backpack if the trace is of its I2C bus. */
#ifndef ICELCD_CHECK_PROBE_H
#define ICELCD_CHECK_PROBE_H

#include "sim/icelcd_check/trace.h"
#include "sim/lcd/backpack.h"

struct probe {
    bool has_backpack;
    struct lcd_backpack backpack;
    struct lcd_pins pins;
};

/* The first sample holds levels, not edges. `backpack` is copied, and is NULL on a parallel bus. */
void probe_start(struct probe *probe, const struct lcd_backpack *backpack,
                 const struct sample *first);

/* True if `pins` may have changed. */
bool probe_take(struct probe *probe, const struct sample *sample);

static inline bool probe_e(const struct probe *probe, int half)
{
    return half ? probe->pins.e2 : probe->pins.e;
}

#endif
