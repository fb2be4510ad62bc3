/* A backpack's layout as one number: its chip, the job of each port bit, and the light's sense. */
#ifndef ICELCD_BACKPACK_H
#define ICELCD_BACKPACK_H

#include "host/shared/failure.h"

/* As the engine numbers them. 1 is the second E of a 40x4, and otherwise stays low, as R/W must. */
enum port_job { JOB_RS, JOB_LOW_OR_E2, JOB_E, JOB_LIGHT, JOB_DB4, JOB_COUNT = 8 };

/* Below these, three bits for each port bit from P0 up: its job, exclusive-ored with its number. */
enum { BACKPACK_LIGHT_LOW = 1 << 24, BACKPACK_MCP23008 = 1 << 25, BACKPACK_TEXT_BYTES = 96 };

/* A name, or CHIP:JOB,JOB,... from P0 to P7. The default is 0. */
enum icelcd_status backpack_parse(const char *text, uint32_t *layout, struct failure *failure);
void backpack_format(uint32_t layout, char text[BACKPACK_TEXT_BYTES]);

#endif
