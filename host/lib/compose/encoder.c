#include "host/lib/compose/encoder.h"

#include "host/lib/compose/alphabet.h"
#include "host/lib/compose/glyph_search.h"

#include <limits.h>

struct match {
    uint8_t code;
    int error;
};

static struct match nearest_in(const struct alphabet *alphabet, cell_dots dots)
{
    struct match best = {.error = INT_MAX};

    for (size_t at = 0; at < alphabet->count && best.error > 0; at++) {
        const int error = dots_distance(dots, alphabet->dots[at]);

        if (error < best.error)
            best = (struct match){alphabet->codes[at], error};
    }
    return best;
}

/* Give each picture cell its nearest fixed code, and list the patterns that this leaves wrong. */
static size_t match_alphabet(const struct half *half, struct pattern patterns[DDRAM_CELLS])
{
    struct alphabet alphabet;
    size_t pattern_count = 0;

    alphabet_list(half, &alphabet);
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &half->cells[index];

        if (cell->kind != CELL_PICTURE)
            continue;

        const struct match match = nearest_in(&alphabet, cell->dots);
        size_t at = 0;

        half->codes[index] = match.code;
        if (match.error == 0)
            continue;
        while (at < pattern_count && patterns[at].dots != cell->dots)
            at++;
        if (at == pattern_count)
            patterns[pattern_count++] = (struct pattern){cell->dots, 0, match.error};
        patterns[at].cell_count++;
    }
    return pattern_count;
}

static void fill_free_slots(const struct half *half, const struct pattern *patterns,
                            size_t pattern_count)
{
    cell_dots glyphs[ICELCD_GLYPH_SLOTS];
    size_t count = 0;

    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (half_free_slots(half) & 1U << slot)
            glyphs[count++] = half->glyphs[slot];
    improve_glyphs(patterns, pattern_count, glyphs, count);
    count = 0;
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (half_free_slots(half) & 1U << slot)
            half->glyphs[slot] = glyphs[count++];
}

/* The cell's nearest code. The one that it has already wins a tie, and saves a write. */
static uint8_t choose_code(const struct half *half, size_t index)
{
    const uint8_t codes[] = {
        half->previous_codes[index], half->codes[index], 0, 1, 2, 3, 4, 5, 6, 7};
    struct match best = {.error = INT_MAX};

    for (size_t at = 0; at < sizeof codes; at++) {
        const int error = dots_distance(half->cells[index].dots, half_dots(half, codes[at]));

        if (error < best.error && !code_is_in(half->barred_slots, codes[at]))
            best = (struct match){codes[at], error};
    }
    return best.code;
}

void encode_picture(const struct half *half)
{
    struct pattern patterns[DDRAM_CELLS];

    if (!half_has_picture(half))
        return;

    const size_t pattern_count = match_alphabet(half, patterns);

    fill_free_slots(half, patterns, pattern_count);
    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (half->cells[index].kind == CELL_PICTURE)
            half->codes[index] = choose_code(half, index);
}
