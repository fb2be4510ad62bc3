/* The ROMs' dots, as their makers' charts give them. None was read from a chip. */
#ifndef ICELCD_PATTERNS_H
#define ICELCD_PATTERNS_H

#include "host/shared/rom/rom.h"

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
