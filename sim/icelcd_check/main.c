/* icelcd-check: judge a trace of any HD44780 driver's pins. */
#include "host/shared/descriptors.h"
#include "sim/common/expectation.h"
#include "sim/common/messages.h"
#include "sim/icelcd_check/doubts.h"
#include "sim/icelcd_check/report.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SAMPLE_NS = 1000000, BYTES_PER_MB = 1000000 };
enum { USUAL_TIMEOUT_MS = 600000, MOST_TIMEOUT_MS = 86400000 };

struct request {
    const char *path;
    struct sim_expectation expectation;
    bool wants_log, wants_help, wants_version;
};

static void print_help(void)
{
    printf("Usage: icelcd-check [OPTION]... TRACE\n"
           "Play a trace of an HD44780 display's pins, or of its I2C backpack, into a model of\n"
           "the controller. Print the final screen, the timing margins, the violations and the\n"
           "frame rate. TRACE is VCD, FST, sigrok's .sr or CSV; - is standard input.\n"
           "\n"
           "  --signal PIN=NAME   the signal for e, e2, rs, rw, d0 to d7, data, scl or sda, if\n"
           "                      it has no usual name; NAME may be SCOPE.NAME or NAME[BIT]\n"
           "  --expect FILE       fail unless the last screen is as in FILE\n"
           "  --log               then list every operation and finding in words\n"
           "  --power-on          time 0 is power-on: start from reset and check the wait\n"
           "  --sample-ns N       the analyser's sample period, or 0 for exact edges\n"
           "  --timescale TIME    what 1 means among the trace's times, such as 1ns\n"
           "  --timeout-ms N      stop a format's converter after this long (600000)\n"
           "  --help, --version\n"
           "\n"
           "The display. The first value is the default, but the trace can tell the wiring, a\n"
           "40x4, and the backpack's layout and address:\n"
           "%s"
           "Variables such as ICELCD_SIZE stand in for the first six.\n"
           "\n"
           "Exit status: 0 no violation, 1 failure, 2 wrong usage, 3 a datasheet violation.\n",
           sim_setup_help);
}

static bool take_path(struct request *request, const char *path)
{
    if (request->path)
        sim_complain("one trace at a time: '%s' follows '%s'", path, request->path);
    else
        request->path = path;
    return request->path == path;
}

static bool take_sample_period(struct replay *replay, const char *text)
{
    uint32_t period_ns = 0;

    replay->has_sample_period =
        sim_parse_number("--sample-ns", text, 0, MOST_SAMPLE_NS, &period_ns);
    replay->sample_period_ps = period_ns * PS_PER_NS;
    return replay->has_sample_period;
}

static bool take_timescale(struct trace *trace, const char *text)
{
    trace->given_tick_fs = trace_tick_fs_of(text);
    if (!trace->given_tick_fs)
        sim_complain("--timescale '%.64s' is not a time from 1fs to 100s, such as 1ns", text);
    return trace->given_tick_fs != 0;
}

static bool take_option(struct sim_arguments *arguments, struct request *request,
                        struct replay *replay)
{
    const char *value = NULL;

    if (sim_take_option(arguments, "--signal", &value))
        return value && signals_want(&replay->reader.trace.signals, value);
    if (sim_take_option(arguments, "--timescale", &value))
        return value && take_timescale(&replay->reader.trace, value);
    if (sim_take_option(arguments, "--timeout-ms", &value))
        return value && sim_parse_number("--timeout-ms", value, 1, MOST_TIMEOUT_MS,
                                         &replay->reader.converter.timeout_ms);
    if (sim_take_option(arguments, "--sample-ns", &value))
        return value && take_sample_period(replay, value);
    if (sim_take_option(arguments, "--expect", &request->expectation.path))
        return !arguments->has_failed;
    if (sim_take_flag(arguments, "--log"))
        return request->wants_log = true;
    if (sim_take_flag(arguments, "--power-on"))
        return replay->reader.trace.starts_at_power_on = true;
    if (sim_take_flag(arguments, "--help") || sim_take_flag(arguments, "-h"))
        return request->wants_help = true;
    if (sim_take_flag(arguments, "--version"))
        return request->wants_version = true;
    if (sim_setup_take(&replay->setup, arguments))
        return !arguments->has_failed;
    sim_complain("unknown option '%.64s'; 'icelcd-check --help' lists them", *arguments->next);
    return false;
}

static bool take_arguments(char **words, struct request *request, struct replay *replay)
{
    struct sim_arguments arguments = {.next = words};
    bool options_ended = false;

    while (*arguments.next) {
        const char *word = *arguments.next;

        if (!options_ended && sim_take_flag(&arguments, "--"))
            options_ended = true;
        else if (options_ended || word[0] != '-' || !word[1]
                     ? !take_path(request, *arguments.next++)
                     : !take_option(&arguments, request, replay))
            return false;
    }
    return true;
}

static void show_progress(const struct replay *replay)
{
    const struct stream *stream = &replay->reader.trace.stream;
    struct stat file;

    fprintf(stderr, "\rread %.0f MB", (double)stream->bytes_read / BYTES_PER_MB);
    if (fstat(fileno(stream->file), &file) == 0 && S_ISREG(file.st_mode) && file.st_size > 0)
        fprintf(stderr, ", %.0f%%", 100.0 * (double)stream->bytes_read / (double)file.st_size);
    /* Back at the line's start, a complaint or the screen writes over it. */
    fputc('\r', stderr);
}

/* The screen comes first, so the log waits in a file that has no name. */
static FILE *open_log(void)
{
    const char *chosen = getenv("TMPDIR");
    const char *folder = chosen && *chosen ? chosen : P_tmpdir;
    char path[PATH_MAX];

    snprintf(path, sizeof path, "%s/icelcd-check-XXXXXX", folder);

    const int descriptor = mkstemp(path);
    FILE *log = descriptor >= 0 && unlink(path) == 0 ? fdopen(descriptor, "w+") : NULL;

    if (!log)
        sim_complain("cannot keep the log in %s: %s; set TMPDIR", folder, strerror(errno));
    return log;
}

static bool print_log(FILE *log)
{
    char block[BUFSIZ];
    size_t bytes = 0;

    if (fflush(log) != 0 || ferror(log)) {
        sim_complain("cannot keep the log: %s; set TMPDIR to a folder with room", strerror(errno));
        return false;
    }
    rewind(log);
    puts("\nlog:");
    while ((bytes = fread(block, 1, sizeof block, log)) > 0)
        fwrite(block, 1, bytes, stdout);
    return true;
}

static enum sim_exit_status check(const struct request *request, struct replay *replay)
{
    const bool is_standard_input = strcmp(request->path, "-") == 0;
    FILE *file = is_standard_input ? stdin : fopen(request->path, "rbe");

    replay->reader.trace.name = is_standard_input ? "standard input" : request->path;
    if (!file) {
        sim_complain("cannot open %s: %s", request->path, strerror(errno));
        return SIM_EXIT_FAILURE;
    }
    if (isatty(STDERR_FILENO))
        replay->on_progress = show_progress;

    const bool is_usable = replay_run(replay, file) && !doubts_found(replay);

    fclose(file);
    if (!is_usable)
        return SIM_EXIT_FAILURE;
    if (replay->on_progress && replay->opening.count == OPENING_SAMPLES)
        fprintf(stderr, "%32s\r", "");
    report_print(stdout, replay);
    if (replay->log && !print_log(replay->log))
        return SIM_EXIT_FAILURE;
    fflush(stdout); /* so that a difference comes last */
    if (!sim_expectation_is_met(&request->expectation, &replay->display))
        return SIM_EXIT_FAILURE;
    return replay->display.monitor->violations ? SIM_EXIT_VIOLATION : SIM_EXIT_OK;
}

static enum sim_exit_status run(char **words)
{
    static struct replay replay;
    static struct request request;

    replay.reader.converter.timeout_ms = USUAL_TIMEOUT_MS;
    if (!take_arguments(words, &request, &replay))
        return SIM_EXIT_USAGE;
    if (request.wants_help)
        print_help();
    else if (request.wants_version)
        sim_print_version("icelcd-check");
    if (request.wants_help || request.wants_version)
        return SIM_EXIT_OK;
    if (!request.path)
        sim_complain("name a trace; 'icelcd-check --help' tells more");
    if (!request.path || !sim_setup_finish(&replay.setup))
        return SIM_EXIT_USAGE;
    replay.log = request.wants_log ? open_log() : NULL;
    if ((request.wants_log && !replay.log) || !sim_expectation_load(&request.expectation))
        return SIM_EXIT_FAILURE;
    return check(&request, &replay);
}

int main(int argc, char **argv)
{
    descriptors_fill_closed();

    const enum sim_exit_status status = run(argv + (argc > 0));

    if (fflush(stdout) == 0 && !ferror(stdout))
        return (int)status;
    sim_complain("cannot write the report: %s", strerror(errno));
    return SIM_EXIT_FAILURE;
}
