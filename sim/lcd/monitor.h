/* Judges measured times against their limits, and keeps the smallest margins. */
#ifndef ICELCD_SIM_MONITOR_H
#define ICELCD_SIM_MONITOR_H

#include "sim/lcd/rules.h"

/* The closest that one rule came to being broken. */
struct lcd_margin {
    uint64_t measurements; /* the times below are valid once this is not 0 */
    uint64_t breaches;
    uint64_t time_ps;
    int64_t measured_ps;
    int64_t limit_ps;
};

/* All zeros is a monitor that checks everything exactly and calls nobody. */
struct lcd_monitor {
    void (*on_violation)(void *context, const struct lcd_violation *violation); /* any severity */
    void *context;
    struct lcd_policy policy;
    uint32_t waived_rules;     /* bit n: rule n cannot be judged, and is taken as met */
    uint64_t sample_period_ps; /* for sampled edges: only what is surely too short is a breach */
    uint8_t half;              /* whose pins are being judged */

    uint64_t violations; /* the breaches that fail the run */
    struct lcd_margin margins[LCD_RULE_COUNT];
};

/* Judge one measurement made at now_ps. False, after reporting it, if it is a breach. */
bool lcd_monitor_judge(struct lcd_monitor *monitor, enum lcd_rule rule, uint64_t now_ps,
                       int64_t measured_ps, uint64_t limit_ps);

/* The same for the time since an earlier edge, which passes if it is PS_NEVER. */
static inline bool lcd_monitor_since(struct lcd_monitor *monitor, enum lcd_rule rule,
                                     uint64_t edge_ps, uint64_t now_ps, uint64_t limit_ps)
{
    return edge_ps == PS_NEVER ||
           lcd_monitor_judge(monitor, rule, now_ps, (int64_t)(now_ps - edge_ps), limit_ps);
}

/* The monitor fills in the half and the severity. */
void lcd_monitor_report(struct lcd_monitor *monitor, struct lcd_violation violation);

#endif
