/* Bus operations in words. */
#ifndef ICELCD_CHECK_LOG_H
#define ICELCD_CHECK_LOG_H

#include "sim/model/model.h"

#include <stdio.h>

void log_operation(FILE *log, const struct lcd_operation *operation,
                   const struct icelcd_model *display);

#endif
