#include "sim/board/verdict.h"

#include <stdio.h>
#include <string.h>

enum { MOST_REPORTS = 10, MOST_EXCUSED_REPORTS = 3, LINE_BYTES = 256 };

static void report(const struct verdict *verdict, const char *label, const char *text)
{
    char line[2 * LINE_BYTES];

    snprintf(line, sizeof line, "%s %s", label, text);
    if (verdict->on_report)
        verdict->on_report(verdict->context, line);
}

static void doubt_both_halves(struct verdict *verdict)
{
    verdict->progress[0] = verdict->progress[1] = HALF_IN_DOUBT;
}

/* Returns how to introduce the violation, or NULL once enough of its sort have been shown. */
static const char *count(struct verdict *verdict)
{
    doubt_both_halves(verdict);
    if (verdict->is_excusing)
        return ++verdict->excused_violations <= MOST_EXCUSED_REPORTS ? "caused by the fault,"
                                                                     : NULL;
    return ++verdict->violations <= MOST_REPORTS ? "violation" : NULL;
}

static void report_at(const struct verdict *verdict, const char *label, uint64_t now_ps,
                      const char *what)
{
    char text[LINE_BYTES];

    snprintf(text, sizeof text, "at %.6f ms: %s", (double)now_ps / (double)PS_PER_MS, what);
    report(verdict, label, text);
}

void verdict_on_violation(struct verdict *verdict, const struct lcd_violation *violation)
{
    const char *label = NULL;
    char text[LCD_VIOLATION_BYTES];

    if (!verdict->is_excusing)
        lcd_findings_add(&verdict->findings, violation);
    if (violation->severity == LCD_VIOLATION)
        label = count(verdict);
    else if (violation->severity == LCD_WARNING && !verdict->is_excusing)
        label = verdict->findings.counts[LCD_WARNING] <= MOST_REPORTS ? "warning" : NULL;
    if (label)
        report(verdict, label, lcd_violation_text(violation, text));
}

void verdict_sum_up(const struct verdict *verdict)
{
    char text[LCD_REPORT_BYTES];
    char *rest = NULL;

    lcd_findings_report(&verdict->findings, text);
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        verdict->on_report(verdict->context, line);
}

void verdict_misconduct(struct verdict *verdict, uint64_t now_ps, const char *what)
{
    const char *label = count(verdict);

    if (label)
        report_at(verdict, label, now_ps, what);
}

void verdict_note(struct verdict *verdict, uint64_t now_ps, const char *what)
{
    if (++verdict->notes <= MOST_REPORTS)
        report_at(verdict, "note", now_ps, what);
}

void verdict_on_operation(struct verdict *verdict, const struct lcd_operation *operation)
{
    const uint8_t half = operation->half;

    if (!verdict->is_excusing || verdict->lasting_faults || operation->rw ||
        verdict->progress[half] == HALF_IN_STEP)
        return;
    /* A resync may put other instructions between the two, but no address and no data. */
    if (operation->rs || operation->byte >= LCD_SET_CGRAM_ADDRESS)
        verdict->progress[half] = HALF_IN_DOUBT;
    else if (operation->byte >= LCD_FUNCTION_SET)
        verdict->progress[half] = HALF_SAW_FUNCTION_SET;
    else if (operation->byte == (LCD_ENTRY_MODE | LCD_ENTRY_INCREMENTS) &&
             verdict->progress[half] == HALF_SAW_FUNCTION_SET)
        verdict->progress[half] = HALF_IN_STEP;
    verdict->is_excusing = verdict->progress[0] != HALF_IN_STEP ||
                           verdict->progress[verdict->halves - 1] != HALF_IN_STEP;
}

void verdict_begin_fault(struct verdict *verdict)
{
    verdict->lasting_faults++;
    verdict->is_excusing = true;
    doubt_both_halves(verdict);
}

void verdict_end_fault(struct verdict *verdict)
{
    verdict->lasting_faults--;
}
