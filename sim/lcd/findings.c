#include "sim/lcd/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static int64_t margin_ps(const struct lcd_violation *violation)
{
    return violation->measured - violation->limit;
}

void lcd_findings_add(struct lcd_findings *findings, const struct lcd_violation *violation)
{
    const uint32_t rules_of_kind = lcd_kind_of(violation->rule)->rules;
    struct lcd_kind_findings *kind = findings->kinds;

    while (kind->count && !(rules_of_kind >> kind->first.rule & 1))
        kind++;
    if (kind->count++ == 0)
        kind->first = kind->worst = *violation;
    if (margin_ps(violation) < margin_ps(&kind->worst))
        kind->worst = *violation;
    findings->counts[violation->severity]++;
}

__attribute__((format(printf, 2, 3))) static void append(char text[LCD_REPORT_BYTES],
                                                         const char *format, ...)
{
    const size_t used = strlen(text);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text + used, LCD_REPORT_BYTES - used, format, arguments);
    va_end(arguments);
}

static void append_kind(char text[LCD_REPORT_BYTES], const struct lcd_kind_findings *found)
{
    const struct lcd_kind *kind = lcd_kind_of(found->first.rule);
    const struct lcd_violation *worst = &found->worst;
    char count[LCD_COUNT_BYTES];
    char first[LCD_VIOLATION_BYTES];
    char margin[LCD_DURATION_BYTES];

    append(text, "%s: %s\n  first %s\n", kind->name,
           lcd_count_text(found->count, found->first.severity, count),
           lcd_violation_text(&found->first, first));
    if (worst->rule < LCD_TIMED_RULES)
        append(text, "  worst at %.6f ms%s: %s is %s short\n",
               (double)worst->time_ps / (double)PS_PER_MS, worst->half ? " on e2" : "",
               lcd_rule_name(worst->rule), lcd_duration_text(-margin_ps(worst), margin));
    append(text, "  cure: %s\n", kind->cure);
}

const char *lcd_findings_report(const struct lcd_findings *findings, char text[LCD_REPORT_BYTES])
{
    *text = '\0';
    for (enum lcd_severity severity = 0; severity < LCD_SEVERITY_COUNT; severity++)
        for (const struct lcd_kind_findings *found = findings->kinds; found->count; found++)
            if (found->first.severity == severity)
                append_kind(text, found);
    return text;
}
