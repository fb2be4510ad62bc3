#include "sim/icelcd_check/trace_file.h"

#include "sim/icelcd_check/formats.h"

bool trace_file_open(struct trace_file *reader, FILE *file)
{
    struct trace *trace = &reader->trace;
    struct stream *stream = &trace->stream;

    stream_open(stream, file);

    const struct converter_command *command = formats_converter(stream->block, stream->filled);

    if (command) {
        reader->converted = converter_start(&reader->converter, command, fileno(file), trace);
        if (!reader->converted)
            return false;
        stream_open(stream, reader->converted);
    }
    if (stream->filled == 0)
        return command ? trace_fail(trace, "%s finds no trace in it", command->words[0])
                       : trace_fail(trace, "the file is empty");
    stream_decode(stream);
    reader->is_vcd = vcd_is_next(stream);
    if (reader->is_vcd)
        return vcd_read_header(trace);
    if (csv_read_header(&reader->csv, trace))
        return true;
    stream->line = 0;
    return trace_fail(trace,
                      "this is no VCD, FST or sigrok file, nor a CSV of times and levels; %s",
                      formats_advice(trace->name));
}

void trace_file_start_body(struct trace_file *reader)
{
    trace_start_body(&reader->trace);
    if (reader->is_vcd)
        vcd_start_body(&reader->vcd, &reader->trace.signals);
    else
        csv_start_body(&reader->csv, &reader->trace.signals);
}

bool trace_file_next_sample(struct trace_file *reader, struct sample *sample)
{
    struct trace *trace = &reader->trace;
    const bool has_more = reader->is_vcd ? vcd_read_sample(&reader->vcd, trace)
                                         : csv_read_sample(&reader->csv, trace);

    if (trace->stream.error)
        trace_fail(trace, "the file cannot be read");
    if (trace->has_failed || (!has_more && !trace_move_to(trace, PS_NEVER)))
        return false;
    *sample = trace->delivered;
    return true;
}

void trace_file_close(struct trace_file *reader)
{
    if (reader->converted)
        fclose(reader->converted);
    reader->converted = NULL;
    signals_forget_candidates(&reader->trace.signals);
}
