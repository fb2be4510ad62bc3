/* Writes the pins, as the LCD sees them, to a VCD file. */
#ifndef ICELCD_SIM_TRACE_H
#define ICELCD_SIM_TRACE_H

#include "sim/common/setup.h"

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

struct trace {
    FILE *file;       /* NULL for no trace */
    uint32_t signals; /* those that this display has */
    uint32_t levels;
    uint64_t written_ns;
};

/* The file stays the caller's, who also checks it for errors. */
void trace_begin(struct trace *trace, FILE *file, const struct model_spec *spec, uint32_t levels);
void trace_set(struct trace *trace, uint64_t now_ps, uint32_t levels);

/* Mark the time, so that viewers show the quiet at the end too. */
void trace_end(struct trace *trace, uint64_t now_ps);

#endif
