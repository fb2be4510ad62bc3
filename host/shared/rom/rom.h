/* The HD44780's character ROMs: what each code looks like and means. */
#ifndef ICELCD_ROM_H
#define ICELCD_ROM_H

#include <stddef.h>
#include <stdint.h>

enum rom { ROM_A00, ROM_A02, ROM_COUNT };

enum {
    ROM_FIRST_CODE = 0x10, /* lower codes are the CGRAM slots, twice over */
    ROM_CODES = 256,
    ROM_ROWS = 10, /* the last two show only in the 5x10 font */
};

/* One byte a row from the top; bit 4 is the left dot. */
extern const uint8_t rom_rows[ROM_COUNT][ROM_CODES][ROM_ROWS];

/* The name that settings use, or NULL past the last. Boards store positions, so only append. */
const char *rom_name(size_t position);

/* The Unicode character that a code shows. Blank codes and CGRAM codes give a space. */
uint32_t rom_codepoint(enum rom rom, uint8_t code);

#endif
