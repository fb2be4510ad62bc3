#include "sim/model/trace.h"

#include "host/include/icelcd.h"
#include "sim/lcd/picoseconds.h"

#include <inttypes.h>

static const char *const names[] = {"d0", "d1", "d2", "d3", "d4",  "d5",  "d6",
                                    "d7", "e",  "rs", "rw", "scl", "sda", "e2"};

enum { SIGNAL_COUNT = sizeof names / sizeof *names, FIRST_CODE = 'a' };

static void write_levels(const struct trace *trace, uint32_t changed)
{
    for (unsigned signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (changed >> signal & 1) {
            putc_unlocked(trace->levels >> signal & 1 ? '1' : '0', trace->file);
            putc_unlocked((int)(FIRST_CODE + signal), trace->file);
            putc_unlocked('\n', trace->file);
        }
    }
}

void trace_begin(struct trace *trace, FILE *file, const char *writer, const struct model_spec *spec,
                 uint32_t levels)
{
    *trace = (struct trace){
        .file = file,
        .signals = UINT8_MAX | TRACE_E | TRACE_RS | TRACE_RW |
                   (spec->wiring == SIM_WIRING_BACKPACK ? TRACE_SCL | TRACE_SDA : 0U) |
                   (spec->size.halves > 1 ? TRACE_E2 : 0U),
        .levels = levels,
    };
    if (!file)
        return;
    fprintf(file,
            "$version %s " ICELCD_VERSION " $end\n"
            "$comment %s $end\n"
            "$timescale 1 ns $end\n"
            "$scope module lcd $end\n",
            writer, spec_text(spec, (char[SPEC_TEXT_BYTES]){0}));
    for (unsigned signal = 0; signal < SIGNAL_COUNT; signal++)
        if (trace->signals >> signal & 1)
            fprintf(file, "$var wire 1 %c %s $end\n", (int)(FIRST_CODE + signal), names[signal]);
    fputs("$upscope $end\n$enddefinitions $end\n#0\n", file);
    write_levels(trace, trace->signals);
}

void trace_end(struct trace *trace, uint64_t now_ps)
{
    if (trace->file && now_ps / PS_PER_NS > trace->written_ns) {
        trace->written_ns = now_ps / PS_PER_NS;
        fprintf(trace->file, "#%" PRIu64 "\n", trace->written_ns);
    }
}

void trace_set(struct trace *trace, uint64_t now_ps, uint32_t levels)
{
    const uint32_t changed = (levels ^ trace->levels) & trace->signals;

    if (!trace->file || !changed)
        return;
    trace_end(trace, now_ps);
    trace->levels = levels;
    write_levels(trace, changed);
}
