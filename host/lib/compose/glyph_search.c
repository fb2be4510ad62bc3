/*
 * k-medians under the Hamming distance, by local search from the glyphs already on the display.
 * Two moves take turns: swap a glyph for a better one, and let a glyph's users vote on its dots.
 * Each lowers the count of wrong dots, so the search ends.
 */
#include "host/lib/compose/glyph_search.h"

#include <limits.h>

enum { FIXED = ICELCD_GLYPH_SLOTS }; /* in place of a glyph's number: the fixed alphabet */

/* How the present glyphs serve a pattern. */
struct service {
    size_t glyph;
    int error;
    int error_without_glyph;
};

struct search {
    const struct pattern *patterns;
    size_t pattern_count;
    cell_dots *glyphs;
    size_t glyph_count;
    struct service services[DDRAM_CELLS];
};

static void serve_patterns(struct search *search)
{
    for (size_t at = 0; at < search->pattern_count; at++) {
        const struct pattern *pattern = &search->patterns[at];
        struct service best = {FIXED, pattern->fixed_error, pattern->fixed_error};

        for (size_t glyph = 0; glyph < search->glyph_count; glyph++) {
            const int error = dots_distance(pattern->dots, search->glyphs[glyph]);

            if (error < best.error)
                best = (struct service){glyph, error, best.error};
            else if (error < best.error_without_glyph)
                best.error_without_glyph = error;
        }
        search->services[at] = best;
    }
}

/* Put the candidate in place of the glyph that would be missed least, if that pays. */
static bool try_candidate(struct search *search, cell_dots candidate)
{
    int losses[FIXED + 1] = {0};
    int gain = 0;

    for (size_t at = 0; at < search->pattern_count; at++) {
        const struct pattern *pattern = &search->patterns[at];
        const struct service *now = &search->services[at];
        const int error = dots_distance(pattern->dots, candidate);
        const int if_kept = error < now->error ? error : now->error;
        const int if_lost = error < now->error_without_glyph ? error : now->error_without_glyph;

        gain += (now->error - if_kept) * pattern->cell_count;
        losses[now->glyph] += (if_lost - if_kept) * pattern->cell_count;
    }

    size_t victim = 0;

    /* Of equals the most alike goes, since its cells show the newcomer until they are rewritten. */
    for (size_t glyph = 1; glyph < search->glyph_count; glyph++)
        if (losses[glyph] < losses[victim] ||
            (losses[glyph] == losses[victim] &&
             dots_distance(candidate, search->glyphs[glyph]) <
                 dots_distance(candidate, search->glyphs[victim])))
            victim = glyph;
    if (gain <= losses[victim])
        return false;
    search->glyphs[victim] = candidate;
    serve_patterns(search);
    return true;
}

/* Each dot as most of the glyph's cells want it. A tie leaves the dot alone. */
static cell_dots vote(const struct search *search, size_t glyph)
{
    const uint64_t low_bits = UINT64_C(0x0101010101010101);
    uint64_t objections[ICELCD_CELL_WIDTH_DOTS] = {0}; /* a byte for each dot of a column */
    uint64_t voters = 0;
    cell_dots dots = search->glyphs[glyph];

    for (size_t at = 0; at < search->pattern_count; at++) {
        const struct pattern *pattern = &search->patterns[at];

        if (search->services[at].glyph != glyph)
            continue;
        voters += (uint64_t)pattern->cell_count;
        for (unsigned bit = 0; bit < ICELCD_CELL_WIDTH_DOTS; bit++)
            objections[bit] +=
                ((pattern->dots ^ dots) >> bit & low_bits) * (uint64_t)pattern->cell_count;
    }
    /* The sum carries into a byte's top bit where more than half of the voters object. */
    for (unsigned bit = 0; bit < ICELCD_CELL_WIDTH_DOTS; bit++)
        dots ^= ((objections[bit] + (SCHAR_MAX - voters / 2) * low_bits) >> 7 & low_bits) << bit;
    return dots;
}

void improve_glyphs(const struct pattern *patterns, size_t pattern_count, cell_dots *glyphs,
                    size_t glyph_count)
{
    struct search search = {
        .patterns = patterns,
        .pattern_count = pattern_count,
        .glyphs = glyphs,
        .glyph_count = glyph_count,
    };

    serve_patterns(&search);
    for (bool changed = glyph_count > 0; changed;) {
        changed = false;
        for (size_t glyph = 0; glyph < glyph_count; glyph++)
            changed |= try_candidate(&search, vote(&search, glyph));
        for (size_t at = 0; at < pattern_count; at++)
            changed |= try_candidate(&search, patterns[at].dots);
    }
}
