#include "sim/icelcd_check/vcd.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { TEXT_BYTES = 256, MOST_SCOPES = 256, MOST_INDEX = 1 << 30 };

struct scopes {
    char path[SIGNAL_PATH_BYTES]; /* each name and a dot; names that do not fit are left out */
    size_t lengths[MOST_SCOPES];  /* of the path outside each scope */
    int depth;
};

static bool is_word(const struct trace *trace, const char *word)
{
    return strcasecmp(trace->stream.piece, word) == 0;
}

/* The rest of a section, its words joined by spaces, and cut to fit. */
static void read_text(struct trace *trace, char *text, size_t bytes)
{
    *text = '\0';
    while (vcd_next_in_section(trace)) {
        const size_t used = strlen(text);

        snprintf(text + used, bytes - used, "%s%.*s", used ? " " : "", (int)bytes - 2,
                 trace->stream.piece);
    }
}

static void read_timescale(struct trace *trace)
{
    char text[TEXT_BYTES];

    read_text(trace, text, sizeof text);
    trace->tick_fs = trace_tick_fs_of(text);
    if (!trace->tick_fs && !trace->given_tick_fs)
        trace_fail(trace, "'%.40s' is not a timescale from 1 fs to 100 s", text);
}

static void read_version(struct trace *trace)
{
    static const char *const simulators[] = {
        "Icarus", "Verilat", "GHDL",  "nvc",    "ModelSim",  "Questa",  "Vivado", "xsim",
        "VCS",    "xmsim",   "Yosys", "simavr", "fstWriter", "lxt2vcd", "vzt2vcd"};
    char text[TEXT_BYTES];

    read_text(trace, text, sizeof text);
    for (size_t index = 0; index < COUNT(simulators); index++)
        if (strcasestr(text, simulators[index]))
            trace->writer = TRACE_BY_SIMULATOR;
    trace->has_greeting = strstr(text, "icelcd-sim") == text;
    if (trace->has_greeting || strstr(text, "icelcd-model") == text)
        trace->writer = TRACE_BY_MODEL;
}

static void read_comment(struct trace *trace)
{
    static const char before_sigrok_rate[] = "channels at ";
    char text[sizeof trace->settings];

    read_text(trace, text, sizeof text);

    const char *rate = strstr(text, before_sigrok_rate);
    const double rate_hz = rate ? trace_rate_hz_of(rate + strlen(before_sigrok_rate)) : 0;

    if (rate_hz > 0)
        trace->sample_period_ps = (uint64_t)ceil((double)PS_PER_S / rate_hz);
    if (trace->writer == TRACE_BY_MODEL && strstr(text, "--") == text)
        stpcpy(trace->settings, text);
}

static void enter_scope(struct trace *trace, struct scopes *scopes)
{
    const size_t used = strlen(scopes->path);
    char text[TEXT_BYTES];

    read_text(trace, text, sizeof text);
    if (scopes->depth == MOST_SCOPES) {
        trace_fail(trace, "scopes are nested more than %d deep", MOST_SCOPES);
        return;
    }

    const char *name = strchr(text, ' ') ? strchr(text, ' ') + 1 : text;

    scopes->lengths[scopes->depth++] = used;
    if (used + strlen(name) + 1 < sizeof scopes->path - TEXT_BYTES)
        stpcpy(stpcpy(scopes->path + used, name), ".");
}

static long read_index(char *text, char **end)
{
    const long index = strtol(text, end, 10);

    return index > MOST_INDEX ? MOST_INDEX : index < -MOST_INDEX ? -MOST_INDEX : index;
}

/* Take a trailing [7:0] or [3] off the name. */
static void split_indices(char *name, struct variable *variable)
{
    char *bracket = strrchr(name, '[');
    char *end = NULL;

    variable->left_index = (long)variable->width - 1;
    if (!bracket || bracket == name)
        return;

    const long left = read_index(bracket + 1, &end);
    const long right = *end == ':' ? read_index(end + 1, &end) : left;

    if (strcmp(end, "]") != 0 || labs(left - right) + 1 != (long)variable->width)
        return;
    variable->left_index = left;
    variable->right_index = right;
    variable->has_indices = true;
    bracket[bracket[-1] == ' ' ? -1 : 0] = '\0';
}

static void read_variable(struct trace *trace, const struct scopes *scopes)
{
    char text[TEXT_BYTES];
    char path[SIGNAL_PATH_BYTES];
    char *rest = text;

    read_text(trace, text, sizeof text);

    const char *type = strsep(&rest, " ");
    const char *width = strsep(&rest, " ");
    const char *code = strsep(&rest, " ");

    if (!rest || !isdigit((unsigned char)*width) || strlen(code) >= SIGNAL_CODE_BYTES) {
        trace_fail(trace, "a $var needs a type, a width, a code under %d bytes and a name",
                   SIGNAL_CODE_BYTES);
        return;
    }

    const unsigned long bits = strtoul(width, NULL, 10);
    struct variable variable = {.code = code,
                                .path = path,
                                .name = rest,
                                .depth = scopes->depth,
                                .width = bits < MOST_INDEX ? (uint32_t)bits : MOST_INDEX};

    split_indices(rest, &variable);
    stpcpy(stpcpy(path, scopes->path), rest);
    if (strcmp(type, "parameter") != 0 && strcmp(type, "real") != 0)
        signals_offer(&trace->signals, &variable);
}

static void read_section(struct trace *trace, struct scopes *scopes)
{
    char ignored[TEXT_BYTES];

    if (is_word(trace, "$var")) {
        read_variable(trace, scopes);
    } else if (is_word(trace, "$scope")) {
        enter_scope(trace, scopes);
    } else if (is_word(trace, "$timescale")) {
        read_timescale(trace);
    } else if (is_word(trace, "$version")) {
        read_version(trace);
    } else if (is_word(trace, "$comment")) {
        read_comment(trace);
    } else {
        if (is_word(trace, "$upscope") && scopes->depth > 0)
            scopes->path[scopes->lengths[--scopes->depth]] = '\0';
        read_text(trace, ignored, sizeof ignored);
    }
}

/* sigrok-cli may print lines that start with META before the header. */
bool vcd_is_next(const struct stream *stream)
{
    const unsigned char *next = stream->block + stream->position;
    const unsigned char *const end = stream->block + stream->filled;

    while (next && next < end && (isspace(*next) || (end - next > 4 && !memcmp(next, "META", 4))))
        next = isspace(*next) ? next + 1 : memchr(next, '\n', (size_t)(end - next));
    return next && next < end && *next == '$';
}

/* Icarus takes a bench with no `timescale to count in seconds, and then anything is slow enough. */
static bool settle_timescale(struct trace *trace)
{
    static const char cure[] = "start the test bench with `timescale 1ns/1ps, or say how long a "
                               "tick is, as in --timescale 1ns";

    if (trace->given_tick_fs)
        trace->tick_fs = trace->given_tick_fs;
    else if (!trace->tick_fs)
        trace_fail(trace, "the header has no $timescale, so no time can be judged; %s", cure);
    else if (trace->tick_fs >= trace_tick_fs_of("1 s"))
        trace_fail(trace, "the timescale is in seconds, as when a test bench states none; %s",
                   cure);
    return !trace->has_failed;
}

bool vcd_read_header(struct trace *trace)
{
    struct scopes scopes = {0};

    while (stream_next_word(&trace->stream) && trace->stream.piece[0] != '$')
        continue;
    while (!is_word(trace, "$enddefinitions")) {
        if (trace->stream.piece[0] != '$' && !trace->stream.touches_end)
            return trace_fail(trace, "found '%.40s' before $enddefinitions", trace->stream.piece);
        read_section(trace, &scopes);
        if (trace->has_failed || !stream_next_word(&trace->stream))
            return trace_fail(trace, "the file is cut short before $enddefinitions");
    }
    read_section(trace, &scopes);
    return settle_timescale(trace);
}
