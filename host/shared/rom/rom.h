/* The controllers' character ROMs: what each code looks like and means. */
#ifndef ICELCD_ROM_H
#define ICELCD_ROM_H

#include <stddef.h>
#include <stdint.h>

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

enum {
    ROM_FIRST_CODE = 0x10, /* lower codes are the CGRAM slots, twice over */
    ROM_CODES = 256,
    ROM_ROWS = 10, /* the last two show only in the 5x10 font */
};

/* Only A00 and A02. Use rom_pattern(). */
extern const uint8_t rom_rows[ROM_COUNT][ROM_CODES][ROM_ROWS];

/* The name that settings use, or NULL past the last. */
const char *rom_name(size_t position);

/* ROM_ROWS bytes, one a row from the top; bit 4 is the left dot. */
const uint8_t *rom_pattern(enum rom rom, uint8_t code);

/*
 * The Unicode character that a code shows. Blank codes and CGRAM codes give a space, and those with
 * no clear meaning U+FFFD.
 */
uint32_t rom_codepoint(enum rom rom, uint8_t code);

#endif
