#include "sim/icelcd_check/converter.h"

#include "host/shared/clock.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { REASON_BYTES = 160 };

static void complain(const struct converter *converter, bool is_late)
{
    const char *program = converter->command->words[0];
    char line[REASON_BYTES];
    const char *reason = subprocess_first_message(&converter->process, line, sizeof line);

    /* Line numbers in the converter's output would mean nothing to the user here. */
    converter->trace->stream.line = 0;
    if (is_late)
        trace_fail(converter->trace, "%s did not finish within %u ms; raise --timeout-ms", program,
                   converter->timeout_ms);
    else
        trace_fail(converter->trace, "the file may be damaged, for %s cannot read it%s%s", program,
                   *reason ? ": " : "", reason);
}

static ssize_t read_output(void *cookie, char *bytes, size_t room_bytes)
{
    struct converter *converter = cookie;
    const ssize_t count =
        subprocess_read(&converter->process, bytes, room_bytes, converter->deadline_ms);

    if (count < 0)
        complain(converter, count == SUBPROCESS_LATE);
    return count < 0 ? -1 : count;
}

static int stop(void *cookie)
{
    struct converter *converter = cookie;

    subprocess_stop(&converter->process);
    return 0;
}

FILE *converter_start(struct converter *converter, const struct converter_command *command,
                      int input, struct trace *trace)
{
    const char *program = command->words[0];

    converter->command = command;
    converter->trace = trace;
    converter->process = (struct subprocess){.output_fd = -1, .errors_fd = -1};
    converter->deadline_ms = clock_now_ms() + converter->timeout_ms;

    const int error = lseek(input, 0, SEEK_SET) == 0
                          ? subprocess_open(&converter->process, command->words, input)
                          : errno;
    FILE *output = error ? NULL
                         : fopencookie(converter, "r",
                                       (cookie_io_functions_t){.read = read_output, .close = stop});

    if (output)
        return output;
    if (error == ENOENT)
        trace_fail(trace, "this format is read through %s; install the package %s", program,
                   command->package);
    else if (error == ESPIPE)
        trace_fail(trace, "this format is read through %s, and not from a pipe; name the file",
                   program);
    else
        trace_fail(trace, "cannot run %s: %s", program, strerror(error ? error : errno));
    stop(converter);
    return NULL;
}
