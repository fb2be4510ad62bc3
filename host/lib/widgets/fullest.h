#ifndef ICELCD_FULLEST_H
#define ICELCD_FULLEST_H

#include "host/shared/rom/rom.h"

/* The ROM's full block, or what will do for one. */
static inline uint8_t fullest_code(enum rom rom)
{
    return rom_codepoint(rom, 0xFF) == U'█' ? 0xFF : '#';
}

#endif
