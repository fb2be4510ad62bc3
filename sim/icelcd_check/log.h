/* Bus operations in words. */
#ifndef ICELCD_CHECK_LOG_H
#define ICELCD_CHECK_LOG_H

#include "sim/lcd/glass.h"

#include <stdio.h>

void log_operation(FILE *log, const struct lcd_operation *operation, enum rom rom);

#endif
