#include "sim/lcd/rules.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define RULE(name) (UINT32_C(1) << LCD_RULE_##name)

static const struct lcd_kind kinds[] = {
    {"cycle", RULE(CYCLE), false, "wait after each fall of E, also between a byte's two nibbles"},
    {"pulse", RULE(PULSE), false, "keep E high for longer"},
    {"setup", RULE(ADDRESS_SETUP), false,
     "set RS and R/W in a step of their own, then wait, then raise E"},
    {"hold", RULE(ADDRESS_HOLD), false, "lower E in a step of its own, before RS or R/W changes"},
    {"data-setup", RULE(DATA_SETUP), false, "set the data before raising E"},
    {"data-hold", RULE(DATA_HOLD), false, "lower E in a step of its own, before the data changes"},
    {"busy", RULE(BUSY), false,
     "poll the busy flag, or wait 62 us, and 2.2 ms after Clear and Home (8.2 ms on a WS0010)"},
    {"early-rise", RULE(EARLY_RISE), true, "finish the wait before raising E, not lowering it"},
    {"half-clock", RULE(HALF_CLOCK), false, "wait 3 us more once the busy flag has fallen"},
    {"power-on", RULE(POWER_ON), false, "keep E low for the first 50 ms, or poll the busy flag"},
    {"reset", RULE(FIRST_RESET) | RULE(SECOND_RESET), false,
     "wait over 4.1 ms after the first function set, and over 100 us after the second"},
    {"contention", RULE(CONTENTION) | RULE(BOTH_HALVES), false,
     "let go of the data lines (on a PCF8574, write ones) before a read, and wait after it"},
    {"i2c", 2 * RULE(I2C_BUS_FREE) - RULE(I2C_PERIOD), false,
     "slow the bus to 100 kHz for a PCF8574; --i2c-khz 400 is for chips that allow more"},
    {"address", RULE(ADDRESS), false,
     "check the line mode and the rows' starts: 00, 40, 14 and 54 on a 20x4"},
    {"stale-read", RULE(STALE_READ), false, "set the address just before reading"},
    {"unknown", RULE(UNKNOWN_LEVEL), false, "give RS, R/W and the data a value before E rises"},
    {"idle-polls", RULE(IDLE_POLLS), true,
     "sample DB7 while E is high, after the read delay; once E has fallen it floats high"},
    {"glyph", RULE(GLYPH), false, "write all eight rows of a glyph before showing it"},
};

static const char *const rule_names[LCD_TIMED_RULES] = {
    [LCD_RULE_CYCLE] = "E cycle time",
    [LCD_RULE_PULSE] = "E pulse width",
    [LCD_RULE_ADDRESS_SETUP] = "RS and R/W setup",
    [LCD_RULE_ADDRESS_HOLD] = "RS and R/W hold",
    [LCD_RULE_DATA_SETUP] = "data setup",
    [LCD_RULE_DATA_HOLD] = "data hold",
    [LCD_RULE_BUSY] = "execution wait",
    [LCD_RULE_EARLY_RISE] = "wait until E rises",
    [LCD_RULE_HALF_CLOCK] = "wait after BF falls",
    [LCD_RULE_POWER_ON] = "power-on wait",
    [LCD_RULE_FIRST_RESET] = "first reset wait",
    [LCD_RULE_SECOND_RESET] = "second reset wait",
    [LCD_RULE_CONTENTION] = "bus turnaround",
    [LCD_RULE_BOTH_HALVES] = "change of half",
    [LCD_RULE_I2C_PERIOD] = "I2C clock period",
    [LCD_RULE_I2C_LOW] = "I2C clock low",
    [LCD_RULE_I2C_HIGH] = "I2C clock high",
    [LCD_RULE_I2C_START_HOLD] = "I2C start hold",
    [LCD_RULE_I2C_START_SETUP] = "I2C start setup",
    [LCD_RULE_I2C_DATA_SETUP] = "I2C data setup",
    [LCD_RULE_I2C_STOP_SETUP] = "I2C stop setup",
    [LCD_RULE_I2C_BUS_FREE] = "I2C bus free time",
};

const struct lcd_kind *lcd_kind_at(size_t position)
{
    return position < sizeof kinds / sizeof *kinds ? &kinds[position] : NULL;
}

const struct lcd_kind *lcd_kind_of(enum lcd_rule rule)
{
    const struct lcd_kind *kind = kinds;

    while (!(kind->rules >> rule & 1))
        kind++;
    return kind;
}

static const struct lcd_kind *kind_named(const char *name, size_t length)
{
    for (size_t at = 0; lcd_kind_at(at); at++)
        if (strlen(kinds[at].name) == length && strncasecmp(kinds[at].name, name, length) == 0)
            return &kinds[at];
    return NULL;
}

static void refuse_kind(const char *name, size_t length, char reason[LCD_POLICY_REASON_BYTES])
{
    snprintf(reason, LCD_POLICY_REASON_BYTES, "--allow knows no kind '%.*s'",
             length < 32 ? (int)length : 32, name);
    for (size_t at = 0; lcd_kind_at(at); at++) {
        const char *joint = lcd_kind_at(at + 1) ? ", " : " or ";

        snprintf(reason + strlen(reason), LCD_POLICY_REASON_BYTES - strlen(reason), "%s%s",
                 at ? joint : "; use ", kinds[at].name);
    }
}

bool lcd_policy_allow(struct lcd_policy *policy, const char *names,
                      char reason[LCD_POLICY_REASON_BYTES])
{
    for (names += strspn(names, ", "); *names; names += strspn(names, ", ")) {
        const size_t length = strcspn(names, ", ");
        const struct lcd_kind *kind = kind_named(names, length);

        if (!kind) {
            refuse_kind(names, length, reason);
            return false;
        }
        policy->allowed_rules |= kind->rules;
        names += length;
    }
    return true;
}

enum lcd_severity lcd_policy_severity(struct lcd_policy policy, enum lcd_rule rule)
{
    if (policy.allowed_rules >> rule & 1)
        return LCD_ALLOWED;
    return lcd_kind_of(rule)->is_warning && !policy.is_strict ? LCD_WARNING : LCD_VIOLATION;
}

const char *lcd_severity_name(enum lcd_severity severity)
{
    static const char *const names[LCD_SEVERITY_COUNT] = {"violation", "warning", "allowed"};

    return names[severity];
}

const char *lcd_count_text(uint64_t count, enum lcd_severity severity, char text[LCD_COUNT_BYTES])
{
    snprintf(text, LCD_COUNT_BYTES, "%" PRIu64 " %s%s", count, lcd_severity_name(severity),
             count == 1 || severity == LCD_ALLOWED ? "" : "s");
    return text;
}

const char *lcd_rule_name(enum lcd_rule rule)
{
    return rule_names[rule];
}

const char *lcd_duration_text(int64_t duration_ps, char text[LCD_DURATION_BYTES])
{
    const uint64_t size_ps = (uint64_t)imaxabs(duration_ps);
    const bool in_ms = size_ps >= PS_PER_MS;
    const bool in_us = size_ps >= 10 * PS_PER_US;
    const uint64_t unit_ps = in_ms ? PS_PER_MS : in_us ? PS_PER_US : PS_PER_NS;

    /* Eight digits tell a time in milliseconds from one that is a nanosecond longer. */
    snprintf(text, LCD_DURATION_BYTES, "%.8g %s", (double)duration_ps / (double)unit_ps,
             in_ms   ? "ms"
             : in_us ? "us"
                     : "ns");
    return text;
}

static const char *headline(const struct lcd_violation *violation)
{
    switch (violation->rule) {
    case LCD_RULE_ADDRESS_SETUP:
        return violation->measured < 0 ? "RS or R/W changed while E was high: " : "";
    case LCD_RULE_BUSY:
        return "access while busy, dropped: ";
    case LCD_RULE_EARLY_RISE:
        return "write begun while busy, kept: ";
    case LCD_RULE_POWER_ON:
        return "access too soon after power-on, dropped: ";
    case LCD_RULE_CONTENTION:
        return "bus contention, both sides drive the data lines: ";
    case LCD_RULE_BOTH_HALVES:
        return "bus contention, both controllers drive the data lines: ";
    case LCD_RULE_STALE_READ:
        return "invalid data read, with no address set since a write, Clear or Home";
    case LCD_RULE_UNKNOWN_LEVEL:
        return "RS, R/W or data is x or z as E falls";
    default:
        return "";
    }
}

static void describe(const struct lcd_violation *violation, char *text, size_t bytes)
{
    char measured[LCD_DURATION_BYTES];
    char limit[LCD_DURATION_BYTES];

    if (violation->rule < LCD_TIMED_RULES)
        snprintf(text, bytes, "%s%s is %s, needs %s", headline(violation),
                 rule_names[violation->rule], lcd_duration_text(violation->measured, measured),
                 lcd_duration_text(violation->limit, limit));
    else if (violation->rule == LCD_RULE_ADDRESS)
        snprintf(text, bytes, "invalid DDRAM address %02X; %s", (unsigned)violation->measured,
                 violation->limit == 2 ? "two-line mode has 00-27 and 40-67"
                                       : "one-line mode has 00-4F");
    else if (violation->rule == LCD_RULE_IDLE_POLLS)
        snprintf(text, bytes, "%d status reads in a row said ready; is BF sampled after E falls?",
                 (int)violation->measured);
    else
        snprintf(text, bytes, "%s", headline(violation));
}

const char *lcd_violation_text(const struct lcd_violation *violation,
                               char text[LCD_VIOLATION_BYTES])
{
    char what[LCD_VIOLATION_BYTES * 2 / 3];

    describe(violation, what, sizeof what);
    snprintf(text, LCD_VIOLATION_BYTES, "at %.6f ms%s: %s [%s]",
             (double)violation->time_ps / (double)PS_PER_MS, violation->half ? " on e2" : "", what,
             lcd_kind_of(violation->rule)->name);
    return text;
}
