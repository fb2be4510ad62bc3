/* Reads a trace in any format as samples of the LCD's pins. */
#ifndef ICELCD_CHECK_READER_H
#define ICELCD_CHECK_READER_H

#include "sim/icelcd_check/converter.h"
#include "sim/icelcd_check/csv.h"
#include "sim/icelcd_check/vcd.h"

/* Set what `trace` and `converter` ask for, and zero the rest. */
struct reader {
    struct trace trace;
    struct converter converter;

    FILE *converted;
    bool is_vcd;
    struct vcd vcd;
    struct csv csv;
};

/* Read the header, and offer each variable to the signals. False, after complaining, if it fails.
 */
bool reader_open(struct reader *reader, FILE *file);

/* Call once the signals are settled. */
void reader_start_body(struct reader *reader);

/* The next moment at which a used pin differs. False at the end, and if has_failed. */
bool reader_next_sample(struct reader *reader, struct sample *sample);

/* The file stays open. */
void reader_close(struct reader *reader);

#endif
