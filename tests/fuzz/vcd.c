/* Any bytes as a trace: icelcd-check reports on them or refuses them. */
#include "sim/icelcd_check/report.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

#define TIMESCALE "$timescale 100 ns $end "
#define CONTROL "$var wire 1 e e $end $var wire 1 r rs $end $var wire 1 w rw $end "
#define BODY "$enddefinitions $end "

/* The first byte picks how the trace starts, so that the deeper parts are reached as well. */
static const char *const starts[] = {
    "",
    TIMESCALE CONTROL,
    "$version icelcd-sim $end $comment --size",
    TIMESCALE CONTROL "$var wire 8 d db [7:0] $end " BODY,
    TIMESCALE CONTROL "$var wire 4 d db [7:4] $end " BODY,
    TIMESCALE "$var wire 1 c scl $end $var wire 1 d sda $end " BODY,
};

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    static struct replay replay;
    static FILE *nowhere;

    if (count < 2)
        return 0;
    if (!nowhere)
        stderr = nowhere = fopen("/dev/null", "w");

    const char *start = starts[bytes[0] % (sizeof starts / sizeof *starts)];
    const size_t length = strlen(start) + count - 1;
    char *trace = malloc(length + 1);

    memcpy(stpcpy(trace, start), bytes + 1, count - 1);
    memset(&replay, 0, sizeof replay);
    replay.vcd.name = "fuzz";
    replay.vcd.words.file = fmemopen(trace, length, "r");
    replay.log = nowhere;
    if (bytes[0] & 0x80)
        signals_want(&replay.vcd.signals, "e=a.p[2]");
    if (replay_run(&replay))
        report_print(nowhere, &replay);
    fclose(replay.vcd.words.file);
    free(trace);
    return 0;
}
