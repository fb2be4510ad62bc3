/* Reads a trace in any format as samples of the LCD's pins. */
#ifndef ICELCD_CHECK_TRACE_FILE_H
#define ICELCD_CHECK_TRACE_FILE_H

#include "sim/icelcd_check/converter.h"
#include "sim/icelcd_check/csv.h"
#include "sim/icelcd_check/vcd.h"

/* Set what `trace` and `converter` ask for, and zero the rest. */
struct trace_file {
    struct trace trace;
    struct converter converter;

    FILE *converted;
    bool is_vcd;
    struct vcd vcd;
    struct csv csv;
};

/* Read the header, and offer each variable to the signals. On failure, say why and give false. */
bool trace_file_open(struct trace_file *reader, FILE *file);

/* Call once the signals are settled. */
void trace_file_start_body(struct trace_file *reader);

/* The next moment at which a used pin differs. False at the end, and if has_failed. */
bool trace_file_next_sample(struct trace_file *reader, struct sample *sample);

/* The file stays open. */
void trace_file_close(struct trace_file *reader);

#endif
