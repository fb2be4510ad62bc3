/* Characters that stand for others: ligatures, Roman numerals, units, fractions and digits. */
#ifndef ICELCD_SPELLING_H
#define ICELCD_SPELLING_H

#include <stddef.h>
#include <stdint.h>

enum { SPELLING_MAX_CELLS = 12 };

/* A code point for each cell, and at least one. Each of them is spelled as itself. */
struct spelling {
    uint32_t cells[SPELLING_MAX_CELLS];
    size_t count;
};

/*
 * The cells that a character takes, which are the same on every ROM. `previous` is the cell before
 * it, or 0: a space parts a spelled number from a digit, so that 1⅕ does not become 11/5.
 */
struct spelling spelling_of(uint32_t codepoint, uint32_t previous);

#endif
