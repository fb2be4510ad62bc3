/* Reads a Value Change Dump. */
#ifndef ICELCD_CHECK_VCD_H
#define ICELCD_CHECK_VCD_H

#include "sim/icelcd_check/trace.h"

/* Start with {0}. */
struct vcd {
    uint16_t pins_by_code_start[UINT8_MAX + 1];
    uint64_t latest_tick;
};

/* Whether the decoded stream starts as a VCD does. */
bool vcd_is_next(const struct stream *stream);

/* Read the declarations and offer each variable to the trace's signals. */
bool vcd_read_header(struct trace *trace);

/* Call once the signals are settled. */
void vcd_start_body(struct vcd *vcd, const struct signals *signals);

/* Read on until the trace has a new sample. False at the end, and if has_failed. */
bool vcd_read_sample(struct vcd *vcd, struct trace *trace);

/* Step to the next word of a $section. False at its $end, and if has_failed. */
bool vcd_next_in_section(struct trace *trace);

#endif
