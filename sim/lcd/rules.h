/* The rules that a driver must keep, the kinds that users know them by, and a breach in words. */
#ifndef ICELCD_SIM_RULES_H
#define ICELCD_SIM_RULES_H

#include "sim/lcd/picoseconds.h"

#include <stdbool.h>
#include <stddef.h>

enum lcd_rule {
    /* Each of these is a least time. */
    LCD_RULE_CYCLE,
    LCD_RULE_PULSE,
    LCD_RULE_ADDRESS_SETUP, /* negative when RS or R/W changes while E is high */
    LCD_RULE_ADDRESS_HOLD,
    LCD_RULE_DATA_SETUP,
    LCD_RULE_DATA_HOLD,
    LCD_RULE_BUSY,         /* from the last operation's end to a write's fall or a read's rise */
    LCD_RULE_EARLY_RISE,   /* the same to the rise of a write that fell in time */
    LCD_RULE_HALF_CLOCK,   /* from a polled BF falling to the next operation's first fall of E */
    LCD_RULE_POWER_ON,     /* from power-on to E rising, for anything but a status read */
    LCD_RULE_FIRST_RESET,  /* between the falls of E for the first two steps of Hitachi's reset */
    LCD_RULE_SECOND_RESET, /* and for the next two */
    LCD_RULE_CONTENTION,  /* from a read's end to the host driving; 0 if it drove during the read */
    LCD_RULE_BOTH_HALVES, /* from one half's read's end to the other's; 0 if they overlap */
    LCD_RULE_I2C_PERIOD,
    LCD_RULE_I2C_LOW,
    LCD_RULE_I2C_HIGH,
    LCD_RULE_I2C_START_HOLD,
    LCD_RULE_I2C_START_SETUP,
    LCD_RULE_I2C_DATA_SETUP,
    LCD_RULE_I2C_STOP_SETUP,
    LCD_RULE_I2C_BUS_FREE,
    LCD_TIMED_RULES,

    /* `measured` is the invalid DDRAM address, and `limit` the number of lines. */
    LCD_RULE_ADDRESS = LCD_TIMED_RULES,
    LCD_RULE_STALE_READ,
    LCD_RULE_UNKNOWN_LEVEL,
    LCD_RULE_IDLE_POLLS, /* `measured` is their number */
    LCD_RULE_GLYPH,      /* judged only when the screen is compared */
    LCD_RULE_COUNT
};

/* The name of a kind is public, and never changes. */
struct lcd_kind {
    const char *name;
    uint32_t rules; /* bit n for rule n */
    bool is_warning;
    const char *cure;
};

enum lcd_severity { LCD_VIOLATION, LCD_WARNING, LCD_ALLOWED, LCD_SEVERITY_COUNT };

/* What --allow and --strict say. They change the verdict, never what the display does. */
struct lcd_policy {
    uint32_t allowed_rules;
    bool is_strict;
};

/* A breach of a rule, of any severity. */
struct lcd_violation {
    enum lcd_rule rule;
    enum lcd_severity severity;
    uint64_t time_ps;
    int64_t measured; /* picoseconds, for a timed rule */
    int64_t limit;
    uint8_t half; /* 1 for the second controller of a 40x4 */
};

enum { LCD_DURATION_BYTES = 24, LCD_VIOLATION_BYTES = 192, LCD_POLICY_REASON_BYTES = 320 };

/* NULL past the end. */
const struct lcd_kind *lcd_kind_at(size_t position);
const struct lcd_kind *lcd_kind_of(enum lcd_rule rule);

/* Add a list such as "pulse,cycle". False, with the reason, if one is no kind. */
bool lcd_policy_allow(struct lcd_policy *policy, const char *kinds,
                      char reason[LCD_POLICY_REASON_BYTES]);

enum lcd_severity lcd_policy_severity(struct lcd_policy policy, enum lcd_rule rule);

/* "violation", "warning" or "allowed". */
const char *lcd_severity_name(enum lcd_severity severity);

/* Such as "1 violation", "2 warnings" or "3 allowed". Returns `text`. */
enum { LCD_COUNT_BYTES = 32 };
const char *lcd_count_text(uint64_t count, enum lcd_severity severity, char text[LCD_COUNT_BYTES]);

/* Of a timed rule, such as "E pulse width". */
const char *lcd_rule_name(enum lcd_rule rule);

/* Such as "450 ns" or "37.037 us". Returns `text`. */
const char *lcd_duration_text(int64_t duration_ps, char text[LCD_DURATION_BYTES]);

/* One line without its end: "at 41.200000 ms: E pulse width is ... [pulse]". Returns `text`. */
const char *lcd_violation_text(const struct lcd_violation *violation,
                               char text[LCD_VIOLATION_BYTES]);

#endif
