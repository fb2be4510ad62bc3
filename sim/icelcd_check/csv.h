/* Reads a logic analyser's CSV: a row of names, then rows of a time and each channel's level. */
#ifndef ICELCD_CHECK_CSV_H
#define ICELCD_CHECK_CSV_H

#include "sim/icelcd_check/fields.h"
#include "sim/icelcd_check/trace.h"

/* Start with {0}. */
struct csv {
    char separator;
    size_t time_column; /* MOST_FIELDS if there is none, and each row is one sample */
    long double unit_ps;
    size_t columns[PIN_COUNT];

    bool has_unread_row;
    uint64_t rows;
    long double latest_ps;
    uint16_t moved_pins; /* at the latest time */
};

/* Offer each channel to the trace's signals. False with no complaint if it is no CSV at all. */
bool csv_read_header(struct csv *csv, struct trace *trace);

/* Call once the signals are settled. */
void csv_start_body(struct csv *csv, const struct signals *signals);

/* Read on until the trace has a new sample. False at the end, and if has_failed. */
bool csv_read_sample(struct csv *csv, struct trace *trace);

#endif
