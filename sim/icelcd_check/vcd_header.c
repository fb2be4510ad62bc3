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

struct unit {
    const char *name;
    double worth;
};

static bool is_word(const struct vcd *vcd, const char *word)
{
    return strcasecmp(vcd->words.word, word) == 0;
}

/* The rest of a section, its words joined by spaces, and cut to fit. */
static void read_text(struct vcd *vcd, char text[TEXT_BYTES])
{
    *text = '\0';
    while (vcd_next_in_section(vcd)) {
        const size_t used = strlen(text);

        snprintf(text + used, TEXT_BYTES - used, "%s%.*s", used ? " " : "", TEXT_BYTES - 2,
                 vcd->words.word);
    }
}

/* A number and one of the units, which end with NULL. 0 if it is not that. */
static double quantity(const char *text, const struct unit *units)
{
    char *unit = NULL;
    const double number = strtod(text, &unit);

    for (unit += *unit == ' '; units->name; units++)
        if (strcasecmp(unit, units->name) == 0 && number > 0)
            return number * units->worth;
    return 0;
}

static void read_timescale(struct vcd *vcd)
{
    static const struct unit femtoseconds[] = {{"fs", 1},    {"ps", 1e3}, {"ns", 1e6}, {"us", 1e9},
                                               {"ms", 1e12}, {"s", 1e15}, {NULL, 0}};
    char text[TEXT_BYTES];

    read_text(vcd, text);

    const double tick_fs = quantity(text, femtoseconds);

    if (tick_fs >= 1 && tick_fs <= 1e17)
        vcd->tick_fs = (uint64_t)llround(tick_fs);
    else
        vcd_fail(vcd, "'%.40s' is not a timescale from 1 fs to 100 s", text);
}

static void read_version(struct vcd *vcd)
{
    static const char *const simulators[] = {"Icarus",   "Verilat", "GHDL",   "nvc",
                                             "ModelSim", "Questa",  "Vivado", "xsim",
                                             "VCS",      "xmsim",   "Yosys",  "simavr"};
    char text[TEXT_BYTES];

    read_text(vcd, text);
    for (size_t index = 0; index < COUNT(simulators); index++)
        if (strcasestr(text, simulators[index]))
            vcd->writer = VCD_BY_SIMULATOR;
    if (strstr(text, "icelcd-sim") == text)
        vcd->writer = VCD_BY_ICELCD_SIM;
}

static void read_comment(struct vcd *vcd)
{
    static const struct unit hertz[] = {
        {"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}, {NULL, 0}};
    static const char before_sigrok_rate[] = "channels at ";
    char text[TEXT_BYTES];

    read_text(vcd, text);

    const char *rate = strstr(text, before_sigrok_rate);
    const double rate_hz = rate ? quantity(rate + strlen(before_sigrok_rate), hertz) : 0;

    if (rate_hz >= 1)
        vcd->sample_period_ps = (uint64_t)ceil((double)PS_PER_S / rate_hz);
    if (vcd->writer == VCD_BY_ICELCD_SIM && strstr(text, "--") == text &&
        strlen(text) < sizeof vcd->settings)
        stpcpy(vcd->settings, text);
}

static void enter_scope(struct vcd *vcd, struct scopes *scopes)
{
    const size_t used = strlen(scopes->path);
    char text[TEXT_BYTES];

    read_text(vcd, text);
    if (scopes->depth == MOST_SCOPES) {
        vcd_fail(vcd, "scopes are nested more than %d deep", MOST_SCOPES);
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

static void read_variable(struct vcd *vcd, const struct scopes *scopes)
{
    char text[TEXT_BYTES];
    char path[SIGNAL_PATH_BYTES];
    char *rest = text;

    read_text(vcd, text);

    const char *type = strsep(&rest, " ");
    const char *width = strsep(&rest, " ");
    const char *code = strsep(&rest, " ");

    if (!rest || !isdigit((unsigned char)*width) || strlen(code) >= SIGNAL_CODE_BYTES) {
        vcd_fail(vcd, "a $var needs a type, a width, a code under %d bytes and a name",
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
        signals_offer(&vcd->signals, &variable);
}

static void read_section(struct vcd *vcd, struct scopes *scopes)
{
    char ignored[TEXT_BYTES];

    if (is_word(vcd, "$var")) {
        read_variable(vcd, scopes);
    } else if (is_word(vcd, "$scope")) {
        enter_scope(vcd, scopes);
    } else if (is_word(vcd, "$timescale")) {
        read_timescale(vcd);
    } else if (is_word(vcd, "$version")) {
        read_version(vcd);
    } else if (is_word(vcd, "$comment")) {
        read_comment(vcd);
    } else {
        if (is_word(vcd, "$upscope") && scopes->depth > 0)
            scopes->path[scopes->lengths[--scopes->depth]] = '\0';
        read_text(vcd, ignored);
    }
}

static bool refuse_other_format(struct vcd *vcd)
{
    const char *word = vcd->words.word;
    const char *cure = strstr(word, "PK\3\4") == word
                           ? "export it as VCD, as with sigrok-cli -i FILE -O vcd"
                       : strstr(word, "\x1F\x8B") == word ? "unpack it: zcat FILE | icelcd-check -"
                                                          : "export the trace as Value Change Dump";

    return vcd_fail(vcd, "this is not a VCD file, which starts with a word like $date; %s", cure);
}

static bool find_first_section(struct vcd *vcd)
{
    if (!words_next(&vcd->words))
        return vcd_fail(vcd, "the file is empty");
    /* sigrok-cli may print a line of this kind before the header. */
    while (is_word(vcd, "META")) {
        const uint64_t line = vcd->words.line;

        do {
            if (!words_next(&vcd->words))
                return refuse_other_format(vcd);
        } while (vcd->words.line == line);
    }
    return vcd->words.word[0] == '$' || refuse_other_format(vcd);
}

bool vcd_read_header(struct vcd *vcd)
{
    struct scopes scopes = {0};

    if (!find_first_section(vcd))
        return false;
    while (!is_word(vcd, "$enddefinitions")) {
        if (vcd->words.word[0] != '$' && !vcd->words.touches_end)
            return vcd_fail(vcd, "found '%.40s' before $enddefinitions", vcd->words.word);
        read_section(vcd, &scopes);
        if (vcd->has_failed || !words_next(&vcd->words))
            return vcd_fail(vcd, "the file is cut short before $enddefinitions");
    }
    read_section(vcd, &scopes);
    if (!vcd->tick_fs)
        vcd_fail(vcd, "the header has no $timescale, so no time can be judged");
    return !vcd->has_failed;
}
