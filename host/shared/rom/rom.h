/* The controllers' character ROMs: what each code looks like and means. */
#ifndef ICELCD_ROM_H
#define ICELCD_ROM_H

#include "host/shared/rom/patterns/patterns.h"

#include <stdbool.h>
#include <stddef.h>

/* Boards store these numbers, so only append. */
enum rom {
    ROM_A00,
    ROM_A02,
    ROM_0B,
    ROM_0T,
    ROM_WS0010_0,
    ROM_WS0010_1,
    ROM_WS0010_2,
    ROM_WS0010_3,
    ROM_COUNT,
};

/* The name that settings use, or NULL past the last. */
const char *rom_name(size_t position);

/* ROM_ROWS bytes, one a row from the top; bit 4 is the left dot. */
const uint8_t *rom_pattern(enum rom rom, uint8_t code);

/*
 * The Unicode character that a code shows. Blank codes and CGRAM codes give a space, and those with
 * no clear meaning U+FFFD.
 */
uint32_t rom_codepoint(enum rom rom, uint8_t code);

/* The code that shows a character or a twin of it, or 0. */
uint8_t rom_code_for(enum rom rom, uint32_t codepoint);

/* Whether a code shows that character exactly, as it is or in its usual form, or a twin of it. */
bool rom_code_shows(enum rom rom, uint8_t code, uint32_t codepoint);

#endif
