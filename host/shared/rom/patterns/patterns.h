/* The ROMs' dots, as their makers' charts give them. None was read from a chip. */
#ifndef ICELCD_PATTERNS_H
#define ICELCD_PATTERNS_H

#include <stdint.h>

enum {
    ROM_FIRST_CODE = 0x10, /* lower codes are the CGRAM slots, twice over */
    ROM_CODES = 256,
    ROM_ROWS = 10, /* the last two show only in the 5x10 font */
};

typedef uint8_t rom_patterns[ROM_CODES][ROM_ROWS];

extern const rom_patterns patterns_a00;
extern const rom_patterns patterns_a02;
extern const rom_patterns patterns_0b;
extern const rom_patterns patterns_0t;
extern const rom_patterns patterns_ws0010_0;
extern const rom_patterns patterns_ws0010_1;
extern const rom_patterns patterns_ws0010_2;
extern const rom_patterns patterns_ws0010_3;

#endif
