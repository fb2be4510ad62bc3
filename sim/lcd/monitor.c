#include "sim/lcd/monitor.h"

#include <inttypes.h>
#include <stdio.h>

static const char *const rule_names[LCD_RULE_COUNT] = {
    [LCD_RULE_CYCLE] = "E cycle time",
    [LCD_RULE_PULSE] = "E pulse width",
    [LCD_RULE_ADDRESS_SETUP] = "RS and R/W setup",
    [LCD_RULE_ADDRESS_HOLD] = "RS and R/W hold",
    [LCD_RULE_DATA_SETUP] = "data setup",
    [LCD_RULE_DATA_HOLD] = "data hold",
    [LCD_RULE_BUSY] = "execution wait",
    [LCD_RULE_HALF_CLOCK] = "wait after BF falls",
    [LCD_RULE_POWER_ON] = "power-on wait",
    [LCD_RULE_CONTENTION] = "bus turnaround",
    [LCD_RULE_BOTH_HALVES] = "change of half",
    [LCD_RULE_ADDRESS] = "DDRAM address",
    [LCD_RULE_I2C_PERIOD] = "I2C clock period",
    [LCD_RULE_I2C_LOW] = "I2C clock low",
    [LCD_RULE_I2C_HIGH] = "I2C clock high",
    [LCD_RULE_I2C_START_HOLD] = "I2C start hold",
    [LCD_RULE_I2C_START_SETUP] = "I2C start setup",
    [LCD_RULE_I2C_DATA_SETUP] = "I2C data setup",
    [LCD_RULE_I2C_STOP_SETUP] = "I2C stop setup",
    [LCD_RULE_I2C_BUS_FREE] = "I2C bus free time",
};

const char *lcd_rule_name(enum lcd_rule rule)
{
    return rule_names[rule];
}

bool lcd_monitor_is_short(const struct lcd_monitor *monitor, int64_t measured_ps, int64_t limit_ps)
{
    return measured_ps < limit_ps && measured_ps <= limit_ps - (int64_t)monitor->sample_period_ps;
}

void lcd_monitor_report(struct lcd_monitor *monitor, struct lcd_violation violation)
{
    if (monitor->waived_rules >> violation.rule & 1)
        return;
    violation.half = monitor->half;
    monitor->violations++;
    monitor->margins[violation.rule].violations++;
    if (monitor->on_violation)
        monitor->on_violation(monitor->context, &violation);
}

bool lcd_monitor_measure(struct lcd_monitor *monitor, const struct lcd_violation *measurement)
{
    struct lcd_margin *margin = &monitor->margins[measurement->rule];

    if (monitor->waived_rules >> measurement->rule & 1)
        return false;
    if (margin->measurements++ == 0 ||
        measurement->measured - measurement->limit < margin->measured_ps - margin->limit_ps) {
        margin->time_ps = measurement->time_ps;
        margin->measured_ps = measurement->measured;
        margin->limit_ps = measurement->limit;
    }
    return lcd_monitor_is_short(monitor, measurement->measured, measurement->limit);
}

bool lcd_monitor_judge(struct lcd_monitor *monitor, enum lcd_rule rule, uint64_t now_ps,
                       int64_t measured_ps, uint64_t limit_ps)
{
    const struct lcd_violation measurement = {
        .rule = rule, .time_ps = now_ps, .measured = measured_ps, .limit = (int64_t)limit_ps};

    if (!lcd_monitor_measure(monitor, &measurement))
        return true;
    lcd_monitor_report(monitor, measurement);
    return false;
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
    if (violation->rule == LCD_RULE_BUSY)
        return violation->is_kept ? "write begun while busy, kept: "
                                  : "access while busy, dropped: ";
    if (violation->rule == LCD_RULE_POWER_ON)
        return "access too soon after power-on, dropped: ";
    if (violation->rule == LCD_RULE_CONTENTION)
        return "bus contention, both sides drive the data lines: ";
    if (violation->rule == LCD_RULE_BOTH_HALVES)
        return "bus contention, both controllers drive the data lines: ";
    if (violation->rule == LCD_RULE_ADDRESS_SETUP && violation->measured < 0)
        return "RS or R/W changed while E was high: ";
    return "";
}

const char *lcd_violation_text(const struct lcd_violation *violation,
                               char text[LCD_VIOLATION_BYTES])
{
    const double time_ms = (double)violation->time_ps / (double)PS_PER_MS;
    const char *half = violation->half ? " on e2" : "";
    char measured[LCD_DURATION_BYTES];
    char limit[LCD_DURATION_BYTES];

    if (violation->rule == LCD_RULE_ADDRESS)
        snprintf(text, LCD_VIOLATION_BYTES, "at %.6f ms%s: invalid DDRAM address %02X; %s", time_ms,
                 half, (unsigned)violation->measured,
                 violation->limit == 2 ? "two-line mode has 00-27 and 40-67"
                                       : "one-line mode has 00-4F");
    else
        snprintf(text, LCD_VIOLATION_BYTES, "at %.6f ms%s: %s%s is %s, needs %s", time_ms, half,
                 headline(violation), rule_names[violation->rule],
                 lcd_duration_text(violation->measured, measured),
                 lcd_duration_text(violation->limit, limit));
    return text;
}
