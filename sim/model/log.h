/* Bus operations and breaches in words, a line each. */
#ifndef ICELCD_SIM_LOG_H
#define ICELCD_SIM_LOG_H

#include "sim/model/model.h"

#include <stdio.h>

void log_operation(FILE *log, const struct lcd_operation *operation,
                   const struct icelcd_model *display);
void log_violation(FILE *log, const struct lcd_violation *violation);

#endif
