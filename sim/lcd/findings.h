/* Sums up the breaches of a run, and reports them by kind. */
#ifndef ICELCD_SIM_FINDINGS_H
#define ICELCD_SIM_FINDINGS_H

#include "sim/lcd/rules.h"

/* All zeros is a run without any. */
struct lcd_findings {
    uint64_t counts[LCD_SEVERITY_COUNT];
    struct lcd_kind_findings {
        uint64_t count;
        struct lcd_violation first, worst;
    } kinds[LCD_RULE_COUNT]; /* in the order of their first breaches */
};

enum { LCD_REPORT_BYTES = 8192 };

void lcd_findings_add(struct lcd_findings *findings, const struct lcd_violation *violation);

/* Each kind's count, first breach, worst margin and usual cure; "" for none. Returns `text`. */
const char *lcd_findings_report(const struct lcd_findings *findings, char text[LCD_REPORT_BYTES]);

#endif
