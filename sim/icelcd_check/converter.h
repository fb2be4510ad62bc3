/* Runs a format's own converter on a file, and gives its output as a stream. */
#ifndef ICELCD_CHECK_CONVERTER_H
#define ICELCD_CHECK_CONVERTER_H

#include "host/shared/subprocess.h"
#include "sim/icelcd_check/trace.h"

/* The file is the converter's standard input, so its name can never be taken for an option. */
#define CONVERTER_INPUT "/proc/self/fd/0"

enum { CONVERTER_MOST_WORDS = 6 };

struct converter_command {
    const char *package; /* Debian's */
    char *words[CONVERTER_MOST_WORDS];
};

struct converter {
    uint32_t timeout_ms; /* set this, and zero the rest */

    const struct converter_command *command;
    struct trace *trace; /* takes the complaints */
    struct subprocess process;
    uint64_t deadline_ms;
};

/* NULL, after complaining, if it cannot start. Closing the stream stops it. */
FILE *converter_start(struct converter *converter, const struct converter_command *command,
                      int input, struct trace *trace);

#endif
