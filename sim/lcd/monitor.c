#include "sim/lcd/monitor.h"

void lcd_monitor_report(struct lcd_monitor *monitor, struct lcd_violation violation)
{
    if (monitor->waived_rules >> violation.rule & 1)
        return;
    violation.half = monitor->half;
    violation.severity = lcd_policy_severity(monitor->policy, violation.rule);
    monitor->violations += violation.severity == LCD_VIOLATION;
    monitor->margins[violation.rule].breaches++;
    if (monitor->on_violation)
        monitor->on_violation(monitor->context, &violation);
}

bool lcd_monitor_judge(struct lcd_monitor *monitor, enum lcd_rule rule, uint64_t now_ps,
                       int64_t measured_ps, uint64_t limit_ps)
{
    struct lcd_margin *margin = &monitor->margins[rule];
    const int64_t spare_ps = measured_ps - (int64_t)limit_ps;

    if (monitor->waived_rules >> rule & 1)
        return true;
    if (margin->measurements++ == 0 || spare_ps < margin->measured_ps - margin->limit_ps) {
        margin->time_ps = now_ps;
        margin->measured_ps = measured_ps;
        margin->limit_ps = (int64_t)limit_ps;
    }
    if (spare_ps >= 0 || -spare_ps < (int64_t)monitor->sample_period_ps)
        return true;
    lcd_monitor_report(monitor, (struct lcd_violation){.rule = rule,
                                                       .time_ps = now_ps,
                                                       .measured = measured_ps,
                                                       .limit = (int64_t)limit_ps});
    return false;
}
