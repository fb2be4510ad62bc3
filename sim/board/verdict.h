/* Counts what went wrong, keeping apart what an injected fault brought about. */
#ifndef ICELCD_SIM_VERDICT_H
#define ICELCD_SIM_VERDICT_H

#include "sim/lcd/findings.h"
#include "sim/lcd/lcd.h"
#include "sim/lcd/size.h"

struct verdict {
    void (*on_report)(void *context, const char *line);
    void *context;

    uint64_t violations;
    uint64_t excused_violations;
    uint64_t notes;               /* what a programmer may do and the library never does */
    struct lcd_findings findings; /* of the display, but for those that a fault caused */

    unsigned lasting_faults;
    /* From a fault until each half has taken a function set and an entry mode without trouble. */
    bool is_excusing;
    int halves;
    enum { HALF_IN_DOUBT, HALF_SAW_FUNCTION_SET, HALF_IN_STEP } progress[LCD_MOST_HALVES];
};

void verdict_on_violation(struct verdict *verdict, const struct lcd_violation *violation);
void verdict_on_operation(struct verdict *verdict, const struct lcd_operation *operation);

/* A breach of the board's own rules, such as two outputs on one wire. */
void verdict_misconduct(struct verdict *verdict, uint64_t now_ps, const char *what);
void verdict_note(struct verdict *verdict, uint64_t now_ps, const char *what);

/* Give the findings by kind to on_report, a line at a time. */
void verdict_sum_up(const struct verdict *verdict);

void verdict_begin_fault(struct verdict *verdict);
void verdict_end_fault(struct verdict *verdict);

#endif
