/* What the settings mean in time: the datasheet's figures, and what the bus makes of them. */
#ifndef ICELCD_TIMING_H
#define ICELCD_TIMING_H

#include "host/lib/settings/modules.h"
#include "host/lib/settings/settings.h"

/* The choices of SETTING_I2C_KHZ. */
enum { I2C_100_KHZ, I2C_400_KHZ };

/* The user's figure or the module's; execution times are those at the slowest oscillator. */
uint32_t timing_figure_ns(const struct settings *settings, enum figure figure);

/*
 * How long to wait where the busy flag is not read. On an -rw wiring that is only in a resync or
 * with the flag stuck, so it can allow for the slowest oscillator of all and need no tuning. A
 * WS0010 has long waits in every round of repair, so it keeps to the oscillator that was named.
 */
uint32_t timing_blind_wait_ns(const struct settings *settings, enum figure execution);

/* Fail if settings contradict each other. */
enum icelcd_status timing_check(const struct settings *settings, struct failure *failure);

bool timing_reads(const struct settings *settings);
bool timing_is_eight_bit(const struct settings *settings);

/* At most how long one operation keeps the bus. `execution` is FIGURE_DATA or the like. */
uint32_t timing_operation_us(const struct settings *settings, enum figure execution);

/* At most how long the part of a repair round lasts that a frame cannot interrupt. */
uint32_t timing_repair_block_us(const struct settings *settings);

/* A pass of the given operations, plus its share of repair. */
uint32_t timing_pass_us(const struct settings *settings, uint32_t data_writes,
                        uint32_t instructions);

#endif
