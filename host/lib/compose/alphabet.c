#include "host/lib/compose/alphabet.h"

void alphabet_list(const struct half *half, struct alphabet *alphabet)
{
    alphabet->dots[0] = 0;
    alphabet->codes[0] = ' ';
    alphabet->count = 1;
    for (unsigned code = 0; code < ROM_CODES; code++) {
        const bool is_taken_slot = code < ICELCD_GLYPH_SLOTS && half->taken_slots & 1U << code;
        const cell_dots dots = half_dots(half, (uint8_t)code);

        if (dots && (is_taken_slot || code >= ROM_FIRST_CODE)) {
            alphabet->dots[alphabet->count] = dots;
            alphabet->codes[alphabet->count++] = (uint8_t)code;
        }
    }
}
