/* The settings as the engine's registers. Those that release 1.0 lacks are zero unless needed. */
#ifndef ICELCD_REGISTERS_H
#define ICELCD_REGISTERS_H

#include "host/lib/link/memory.h"
#include "host/lib/settings/settings.h"

/* Every time is rounded up to whole cycles. Fails if one does not fit its register. */
enum icelcd_status registers_from_settings(const struct settings *settings, uint32_t clock_hz,
                                           uint8_t registers[ALL_SETTINGS_BYTES],
                                           struct failure *failure);

/*
 * Recover the settings that describe the display, and timing figures that are slower than its
 * module's. False if the registers were not made by this library, as the greeting's are not.
 */
bool registers_to_settings(const uint8_t registers[ALL_SETTINGS_BYTES], uint32_t clock_hz,
                           struct settings *settings);

/*
 * The registers hold only cycles, so the timing figures that a user gave are kept in a block of the
 * board's memory. Decoding ignores one that would not make these registers.
 */
bool registers_have_figures(const uint8_t registers[ALL_SETTINGS_BYTES]);
size_t registers_encode_figures(const struct settings *settings,
                                uint8_t block[MEMORY_FIGURES_BYTES]);
void registers_decode_figures(uint8_t block[MEMORY_FIGURES_BYTES],
                              const uint8_t registers[ALL_SETTINGS_BYTES], uint32_t clock_hz,
                              struct settings *settings);

/* `bit` is MODE_READ_BIT or the like. */
bool registers_have_mode(const uint8_t registers[ALL_SETTINGS_BYTES], unsigned bit);
void registers_set_mode(uint8_t registers[ALL_SETTINGS_BYTES], unsigned bit, bool is_set);

/* The same display on four of its eight lines. */
void registers_narrow(uint8_t registers[ALL_SETTINGS_BYTES]);

/* Whether the two are for different controllers or backpacks, so that a cold start is due. */
bool registers_name_another_display(const uint8_t one[ALL_SETTINGS_BYTES],
                                    const uint8_t other[ALL_SETTINGS_BYTES]);

#endif
