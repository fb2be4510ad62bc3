/* Judges measured times against their limits, keeps the smallest margins and words violations. */
#ifndef ICELCD_SIM_MONITOR_H
#define ICELCD_SIM_MONITOR_H

#include "sim/lcd/picoseconds.h"

#include <stdbool.h>
#include <stddef.h>

/* Each is a least time, but for LCD_RULE_ADDRESS. */
enum lcd_rule {
    LCD_RULE_CYCLE,
    LCD_RULE_PULSE,
    LCD_RULE_ADDRESS_SETUP, /* negative when RS or R/W changes while E is high */
    LCD_RULE_ADDRESS_HOLD,
    LCD_RULE_DATA_SETUP,
    LCD_RULE_DATA_HOLD,
    LCD_RULE_BUSY,        /* from the last operation's end to E rising */
    LCD_RULE_HALF_CLOCK,  /* from a polled BF falling to the next operation's first fall of E */
    LCD_RULE_POWER_ON,    /* from power-on to E rising; the strobe is dropped */
    LCD_RULE_CONTENTION,  /* from a read's end to the host driving; 0 if it drove during the read */
    LCD_RULE_BOTH_HALVES, /* from one half's read's end to the other's; 0 if they overlap */
    LCD_RULE_ADDRESS,     /* `measured` is the invalid DDRAM address, `limit` the number of lines */
    LCD_RULE_I2C_PERIOD,
    LCD_RULE_I2C_LOW,
    LCD_RULE_I2C_HIGH,
    LCD_RULE_I2C_START_HOLD,
    LCD_RULE_I2C_START_SETUP,
    LCD_RULE_I2C_DATA_SETUP,
    LCD_RULE_I2C_STOP_SETUP,
    LCD_RULE_I2C_BUS_FREE,
    LCD_RULE_COUNT
};

struct lcd_violation {
    enum lcd_rule rule;
    uint64_t time_ps;
    int64_t measured; /* picoseconds */
    int64_t limit;
    uint8_t half; /* 1 for the second controller of a 40x4 */
    bool is_kept; /* a write that began while busy, but whose E fell once the controller was free */
};

/* The closest that one rule came to being broken. */
struct lcd_margin {
    uint64_t measurements; /* the rest is valid once this is not 0 */
    uint64_t violations;
    uint64_t time_ps;
    int64_t measured_ps;
    int64_t limit_ps;
};

/* All zeros is a monitor that checks everything exactly and calls nobody. */
struct lcd_monitor {
    void (*on_violation)(void *context, const struct lcd_violation *violation);
    void *context;
    uint32_t waived_rules;     /* bit n: rule n is taken as met */
    uint64_t sample_period_ps; /* for sampled edges: only what is surely too short is a violation */
    uint8_t half;              /* whose pins are being judged */

    uint64_t violations;
    struct lcd_margin margins[LCD_RULE_COUNT];
};

enum { LCD_DURATION_BYTES = 24, LCD_VIOLATION_BYTES = 160 };

/* Whether a measured time is too short, however the true edges lay between the samples. */
bool lcd_monitor_is_short(const struct lcd_monitor *monitor, int64_t measured_ps, int64_t limit_ps);

/* Keep the margin of one measurement. True if it is a violation, which is then yours to report. */
bool lcd_monitor_measure(struct lcd_monitor *monitor, const struct lcd_violation *measurement);

/* Judge one measurement made at now_ps. False, after reporting it, if it is a violation. */
bool lcd_monitor_judge(struct lcd_monitor *monitor, enum lcd_rule rule, uint64_t now_ps,
                       int64_t measured_ps, uint64_t limit_ps);

/* The same for the time since an earlier edge, which passes if it is PS_NEVER. */
static inline bool lcd_monitor_since(struct lcd_monitor *monitor, enum lcd_rule rule,
                                     uint64_t edge_ps, uint64_t now_ps, uint64_t limit_ps)
{
    return edge_ps == PS_NEVER ||
           lcd_monitor_judge(monitor, rule, now_ps, (int64_t)(now_ps - edge_ps), limit_ps);
}

void lcd_monitor_report(struct lcd_monitor *monitor, struct lcd_violation violation);

/* Such as "E pulse width". */
const char *lcd_rule_name(enum lcd_rule rule);

/* Such as "450 ns" or "37.037 us". Returns `text`. */
const char *lcd_duration_text(int64_t duration_ps, char text[LCD_DURATION_BYTES]);

/* One line without its end: "at 41.200000 ms: E pulse width is 100 ns, ...". Returns `text`. */
const char *lcd_violation_text(const struct lcd_violation *violation,
                               char text[LCD_VIOLATION_BYTES]);

#endif
