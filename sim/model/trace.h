/* Writes the pins, as the LCD sees them, to a VCD file. */
#ifndef ICELCD_SIM_TRACE_H
#define ICELCD_SIM_TRACE_H

#include "sim/model/spec.h"

#include <stdio.h>

/* The low byte is d0 to d7. */
enum {
    TRACE_E = 1 << 8,
    TRACE_RS = 1 << 9,
    TRACE_RW = 1 << 10,
    TRACE_SCL = 1 << 11,
    TRACE_SDA = 1 << 12,
    TRACE_E2 = 1 << 13,
};

static inline uint32_t trace_levels(struct lcd_pins pins, bool scl, bool sda)
{
    return pins.data | (pins.e ? TRACE_E : 0U) | (pins.e2 ? TRACE_E2 : 0U) |
           (pins.rs ? TRACE_RS : 0U) | (pins.rw ? TRACE_RW : 0U) | (scl ? TRACE_SCL : 0U) |
           (sda ? TRACE_SDA : 0U);
}

struct trace {
    FILE *file;       /* NULL for no trace */
    uint32_t signals; /* those that this display has */
    uint32_t levels;
    uint64_t written_ns;
};

/* `writer` is the program's name. The file stays the caller's, who also checks it for errors. */
void trace_begin(struct trace *trace, FILE *file, const char *writer, const struct model_spec *spec,
                 uint32_t levels);
void trace_set(struct trace *trace, uint64_t now_ps, uint32_t levels);

/* Mark the time, so that viewers show the quiet at the end too. */
void trace_end(struct trace *trace, uint64_t now_ps);

#endif
