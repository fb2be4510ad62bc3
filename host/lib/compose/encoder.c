#include "host/lib/compose/encoder.h"

#include "host/lib/compose/glyph_search.h"

#include <limits.h>

/* Codes whose dots the encoder cannot change: the ROM's, and slots that text or the caller hold. */
struct alphabet {
    cell_dots dots[ROM_CODES];
    uint8_t codes[ROM_CODES];
    size_t count;
};

struct match {
    uint8_t code;
    int error;
};

/* Of equally good codes the first is used, so the space leads and other blanks are left out. */
static void list_alphabet(enum rom rom, const struct frame *frame, uint8_t free_slots,
                          struct alphabet *alphabet)
{
    alphabet->dots[0] = 0;
    alphabet->codes[0] = ' ';
    alphabet->count = 1;
    for (unsigned code = 0; code < ROM_CODES; code++) {
        const bool is_held_slot = code < ICELCD_GLYPH_SLOTS && !(free_slots & 1U << code);
        const cell_dots dots = glyphs_or_rom_dots(frame->glyphs, rom, (uint8_t)code);

        if (dots && (is_held_slot || code >= ROM_FIRST_CODE)) {
            alphabet->dots[alphabet->count] = dots;
            alphabet->codes[alphabet->count++] = (uint8_t)code;
        }
    }
}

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
static size_t match_alphabet(const struct drawing *drawing, uint8_t free_slots, struct frame *frame,
                             struct pattern patterns[DDRAM_CELLS])
{
    struct alphabet alphabet;
    size_t pattern_count = 0;

    list_alphabet(drawing->rom, frame, free_slots, &alphabet);
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &drawing->cells[index];

        if (cell->kind != CELL_PICTURE)
            continue;

        const struct match match = nearest_in(&alphabet, cell->dots);
        size_t at = 0;

        frame->codes[index] = match.code;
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

static void fill_free_slots(const struct pattern *patterns, size_t pattern_count,
                            uint8_t free_slots, struct frame *frame)
{
    cell_dots glyphs[ICELCD_GLYPH_SLOTS];
    size_t count = 0;

    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (free_slots & 1U << slot)
            glyphs[count++] = frame->glyphs[slot];
    improve_glyphs(patterns, pattern_count, glyphs, count);
    count = 0;
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (free_slots & 1U << slot)
            frame->glyphs[slot] = glyphs[count++];
}

/* The cell's nearest code. The one that it has already wins a tie, and saves a write. */
static uint8_t choose_code(const struct drawing *drawing, const struct frame *previous,
                           const struct frame *frame, size_t index)
{
    const uint8_t codes[] = {previous->codes[index], frame->codes[index], 0, 1, 2, 3, 4, 5, 6, 7};
    struct match best = {.error = INT_MAX};

    for (size_t at = 0; at < sizeof codes; at++) {
        const int error = dots_distance(drawing->cells[index].dots,
                                        glyphs_or_rom_dots(frame->glyphs, drawing->rom, codes[at]));

        if (error < best.error)
            best = (struct match){codes[at], error};
    }
    return best.code;
}

static bool has_picture(const struct drawing *drawing)
{
    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (drawing->cells[index].kind == CELL_PICTURE)
            return true;
    return false;
}

void encode_picture(const struct drawing *drawing, const struct frame *previous, uint8_t free_slots,
                    struct frame *frame)
{
    struct pattern patterns[DDRAM_CELLS];

    if (!has_picture(drawing))
        return;

    const size_t pattern_count = match_alphabet(drawing, free_slots, frame, patterns);

    fill_free_slots(patterns, pattern_count, free_slots, frame);
    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (drawing->cells[index].kind == CELL_PICTURE)
            frame->codes[index] = choose_code(drawing, previous, frame, index);
}
