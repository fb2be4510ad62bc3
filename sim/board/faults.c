#include "sim/board/faults.h"

#include "sim/common/messages.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double most_ms = 86400000;

/* Each reader returns what follows its argument, or NULL. */
static const char *read_byte(const char *text, uint32_t *argument)
{
    char *end = NULL;
    const unsigned long byte = strtoul(text, &end, 16);

    *argument = (uint32_t)byte;
    return isxdigit((unsigned char)*text) && byte <= UINT8_MAX ? end : NULL;
}

static const char *read_line(const char *text, uint32_t *argument)
{
    if (tolower((unsigned char)*text++) != 'd')
        return NULL;
    text += tolower((unsigned char)*text) == 'b';
    if (*text < '0' || *text > '7' || *argument >> (*text - '0') & 1)
        return NULL;
    *argument |= 1U << (*text - '0');
    return text + 1;
}

static const char *read_two_lines(const char *text, uint32_t *argument)
{
    text = read_line(text, argument);
    return text && *text == ',' ? read_line(text + 1, argument) : NULL;
}

static const char *read_real(const char *text, double most, double *value)
{
    char *end = NULL;

    *value = strtod(text, &end);
    return end != text && *value >= 0 && *value <= most ? end : NULL;
}

static const char *read_rate(const char *text, uint32_t *argument)
{
    double rate = 0;

    text = read_real(text, 1, &rate);
    *argument = text ? (uint32_t)(rate * UINT32_MAX) : 0;
    return text;
}

const char *fault_read_time(const char *text, uint64_t *time_ps)
{
    double time_ms = 0;

    text = read_real(text, most_ms, &time_ms);
    *time_ps = text ? (uint64_t)(time_ms * 1e6 + 0.5) * PS_PER_NS : 0;
    return text;
}

static const struct kind {
    const char *name;
    const char *argument;
    const char *(*read_argument)(const char *text, uint32_t *argument);
    uint64_t length_ps;
    const char *help;
} kinds[FAULT_KIND_COUNT] = {
    {"stray-strobe", "", NULL, 600 * PS_PER_NS, "one extra pulse on E"},
    {"lost-strobe", "", NULL, 0, "the next pulse on E goes missing"},
    {"lcd-power", "", NULL, 50 * PS_PER_MS, "the display loses power, for 50 ms"},
    {"instruction", "=HH", read_byte, 0, "the controller runs this instruction"},
    {"corrupt-ram", "", NULL, 0, "bytes of DDRAM and CGRAM change"},
    {"stuck-busy", "", NULL, PS_NEVER, "the busy flag always reads high"},
    {"stuck-low", "=dN", read_line, PS_NEVER, "a data line is shorted to ground"},
    {"stuck-high", "=dN", read_line, PS_NEVER, "a data line is shorted to the supply"},
    {"bridge", "=dN,dM", read_two_lines, PS_NEVER, "two data lines touch"},
    {"spi-noise", "=RATE", read_rate, PS_NEVER, "this share of SPI bits flips, both ways"},
    {"backpack-unplug", "", NULL, 300 * PS_PER_MS, "the backpack comes off, for 300 ms"},
    {"usb-unplug", "", NULL, 300 * PS_PER_MS, "the board loses USB and power, for 300 ms"},
    {"fpga-reset", "", NULL, 0, "the reset button is pressed"},
};

struct fault fault_at(enum fault_kind kind, uint32_t argument, uint64_t start_ps)
{
    return (struct fault){kind, argument, start_ps, kinds[kind].length_ps, 0};
}

static bool strikes_one_half(enum fault_kind kind)
{
    return kind <= FAULT_STUCK_BUSY && kind != FAULT_LCD_POWER;
}

bool fault_parse(const char *text, struct fault *fault)
{
    const bool is_on_e2 = strncmp(text, "e2:", strlen("e2:")) == 0;

    text += is_on_e2 ? strlen("e2:") : 0;

    const size_t name_bytes = strcspn(text, "=@");
    const char *rest = text + name_bytes;
    enum fault_kind found = 0;

    while (found < FAULT_KIND_COUNT && (strlen(kinds[found].name) != name_bytes ||
                                        strncmp(kinds[found].name, text, name_bytes) != 0))
        found++;
    if (found == FAULT_KIND_COUNT) {
        sim_complain("unknown fault '%s'; --help lists the kinds", text);
        return false;
    }

    const struct kind *kind = &kinds[found];

    if (is_on_e2 && !strikes_one_half(found)) {
        sim_complain("the fault %s does not strike one controller alone; leave out e2:",
                     kind->name);
        return false;
    }
    *fault = fault_at(found, 0, 0);
    fault->half = is_on_e2;
    if (kind->read_argument)
        rest = *rest == '=' ? kind->read_argument(rest + 1, &fault->argument) : NULL;
    rest = rest && *rest == '@' ? fault_read_time(rest + 1, &fault->start_ps) : NULL;
    if (rest && *rest == '+')
        rest = fault_read_time(rest + 1, &fault->length_ps);
    if (rest && !*rest)
        return true;
    sim_complain("fault '%s' is malformed; write %s%s@MS, with MS from 0 to %.0f after power-on",
                 text, kind->name, kind->argument, most_ms);
    return false;
}

const char *fault_name(enum fault_kind kind)
{
    return kinds[kind].name;
}

void fault_print_help(void)
{
    for (const struct kind *kind = kinds; kind < kinds + FAULT_KIND_COUNT; kind++)
        printf("  %s%-*s%s\n", kind->name, 20 - (int)strlen(kind->name), kind->argument,
               kind->help);
}
