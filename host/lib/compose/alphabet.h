/* The codes whose dots an encoder cannot change: the ROM's, and the slots that are taken. */
#ifndef ICELCD_ALPHABET_H
#define ICELCD_ALPHABET_H

#include "host/lib/compose/half.h"

struct alphabet {
    cell_dots dots[ROM_CODES];
    uint8_t codes[ROM_CODES];
    size_t count;
};

/* Of equally good codes the first is used, so the space leads and other blanks are left out. */
void alphabet_list(const struct half *half, struct alphabet *alphabet);

#endif
