#include "sim/icelcd_check/csv.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

void csv_start_body(struct csv *csv, const struct signals *signals)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        csv->columns[pin] = strtoul(signals->pins[pin].code, NULL, 10);
}

/* What lies before power-on only sets the levels. Otherwise negative times are moved up to 0. */
static bool read_time(struct csv *csv, struct trace *trace, const struct fields *row,
                      uint64_t *time_ps)
{
    const char *text = csv->time_column < row->count ? row->texts[csv->time_column] : "";
    long double units = (long double)csv->rows;
    long double step = 1;

    if (csv->time_column < MOST_FIELDS && !fields_number(text, &units, &step))
        return trace_fail(trace, "'%.40s' is not a time such as 0.0125", text);

    const long double exact_ps = units * csv->unit_ps;
    const long double tick_fs = fmaxl(step * csv->unit_ps * FS_PER_PS, 1);

    if (csv->rows > 0 && exact_ps < csv->latest_ps)
        return trace_fail(trace, "'%.40s' is earlier than the time before it", text);
    if (fabsl(exact_ps) + (long double)trace->lead_ps > (long double)PS_LATEST)
        return trace_fail(trace, "'%.40s' is past the longest time allowed, 100 days%s", text,
                          trace->unit_is_assumed ? "; --timescale gives its unit" : "");
    if (csv->rows == 0 && exact_ps < 0 && !trace->starts_at_power_on)
        trace->lead_ps = (uint64_t)roundl(-exact_ps);
    if (tick_fs < (long double)trace->tick_fs)
        trace->tick_fs = (uint64_t)roundl(tick_fs);
    if (exact_ps > csv->latest_ps)
        csv->moved_pins = 0;
    csv->latest_ps = exact_ps;
    *time_ps = (uint64_t)roundl(fmaxl(exact_ps + (long double)trace->lead_ps, 0));
    return true;
}

static char level_of(const char *text)
{
    long double number = 0;
    long double step = 0;

    if (text[0] && !text[1])
        return trace_level_of(text[0]);
    if (strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0)
        return strcasecmp(text, "true") == 0 ? '1' : '0';
    if (fields_number(text, &number, &step) && (number == 0 || number == 1))
        return number == 0 ? '0' : '1';
    return '\0';
}

static bool read_levels(struct csv *csv, struct trace *trace, const struct fields *row)
{
    const uint16_t before = trace->current.levels;

    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        if (!signals_use(&trace->signals, pin))
            continue;

        const char *name = trace->signals.pins[pin].path;
        const char *text = csv->columns[pin] < row->count ? row->texts[csv->columns[pin]] : "";
        const char level = level_of(text);

        if (!*text)
            return trace_fail(trace, "%s has no level%s", name,
                              trace->stream.touches_end ? "; the file is cut short" : "");
        if (!level)
            return trace_fail(trace, "%s is '%.40s', not 0 or 1; export the digital channels", name,
                              text);
        trace_set_pin(trace, pin, level);
    }

    const uint16_t moved = csv->rows++ ? before ^ trace->current.levels : 0;

    if (moved & csv->moved_pins)
        return trace_fail(trace, "a pulse begins and ends at the same time; export the capture "
                                 "again, with more digits in its times");
    csv->moved_pins |= moved;
    return true;
}

bool csv_read_sample(struct csv *csv, struct trace *trace)
{
    struct stream *stream = &trace->stream;

    while (!trace->has_failed && (csv->has_unread_row || stream_next_line(stream))) {
        struct fields row;
        uint64_t time_ps = 0;

        csv->has_unread_row = false;
        if (stream->length >= STREAM_PIECE_BYTES)
            return trace_fail(trace, "a row may have %d bytes at most", STREAM_PIECE_BYTES - 1);
        fields_split(&row, stream->piece, csv->separator);
        if (row.count == 0 || row.texts[0][0] == '#' || !read_time(csv, trace, &row, &time_ps))
            continue;

        const bool is_news = trace_move_to(trace, time_ps);

        if (read_levels(csv, trace, &row) && is_news)
            return true;
    }
    return false;
}
