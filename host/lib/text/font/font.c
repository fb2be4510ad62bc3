#include "host/lib/text/font/font.h"

#include "host/lib/text/font/art.h"
#include "host/lib/text/likeness.h"
#include "host/shared/text/character.h"

enum { ROW_BITS = 8 };

#define ROW(index) (UINT64_C(0x1F) << ROW_BITS * (index))

static bool find_in_strips(const struct strip *strip, uint32_t codepoint, cell_dots *dots)
{
    for (; strip->characters; strip++) {
        const char32_t *found = find_codepoint(strip->characters, codepoint);

        if (!found)
            continue;

        const ptrdiff_t left = (found - strip->characters) * (ICELCD_CELL_WIDTH_DOTS + 1);

        *dots = 0;
        for (int y = 0; y < ICELCD_CELL_HEIGHT_DOTS; y++)
            for (int x = 0; x < ICELCD_CELL_WIDTH_DOTS; x++)
                *dots |= strip->rows[y][left + x] == '#' ? dots_at(x, y) : 0;
        return true;
    }
    return false;
}

/* Twins are drawn once. */
static bool find_art(const struct strip *strips, uint32_t codepoint, cell_dots *dots)
{
    bool found = find_in_strips(strips, codepoint, dots);

    for (const char32_t *twin = twins_of(codepoint); !found && *twin > ' '; twin++)
        found = find_in_strips(strips, *twin, dots);
    return found;
}

static bool find_drawn(uint32_t codepoint, cell_dots *dots)
{
    return find_art(art_latin, codepoint, dots) || find_art(art_greek, codepoint, dots) ||
           find_art(art_cyrillic, codepoint, dots) || find_art(art_hebrew, codepoint, dots) ||
           find_art(art_symbols, codepoint, dots);
}

static bool find_plain_letter(uint32_t codepoint, cell_dots *dots)
{
    const uint32_t first_twin = *twins_of(codepoint);
    const uint32_t ascii = first_twin ? first_twin : codepoint;

    if (find_drawn(codepoint, dots))
        return true;
    if (ascii <= ' ' || ascii > '~')
        return false;
    *dots = dots_from_rows(rom_pattern(ROM_A00, (uint8_t)ascii));
    return true;
}

/* Every dot of the rows down to `count` below the lowest lit one. */
static cell_dots rows_below(cell_dots dots, int count)
{
    const int lowest_row = (63 - __builtin_clzll(dots)) / ROW_BITS + count;

    return lowest_row >= 7 ? DOTS_FULL : DOTS_FULL >> ROW_BITS * (7 - lowest_row);
}

static bool compose_accented(enum rom rom, uint32_t codepoint, cell_dots *dots)
{
    uint32_t parts[CHARACTER_MAX_PARTS];
    cell_dots accent = 0;
    cell_dots letter = 0;

    if (character_parts(codepoint, false, parts) != 2 ||
        !find_in_strips(art_accents, parts[1], &accent))
        return false;

    const bool is_below = accent & ROW(7);

    if ((is_below || !find_art(art_short_letters, parts[0], &letter)) &&
        !find_plain_letter(parts[0], &letter))
        return false;
    if (letter & (is_below ? ROW(7) : ROW(0) | ROW(1)))
        return false;
    if (!is_below)
        letter = font_on_baseline(rom, letter);
    /* Lower the accent until one empty row parts it from the letter. */
    while (!is_below && !(rows_below(accent, 2) & letter))
        accent <<= ROW_BITS;
    *dots = letter | accent;
    return true;
}

cell_dots font_on_baseline(enum rom rom, cell_dots dots)
{
    return rom == ROM_A02 && !(dots & ROW(7)) ? dots << ROW_BITS : dots;
}

bool font_glyph(enum rom rom, uint32_t codepoint, cell_dots *dots)
{
    if (find_in_strips(art_blocks, codepoint, dots))
        return true;
    if (!find_drawn(codepoint, dots))
        return compose_accented(rom, codepoint, dots);
    *dots = font_on_baseline(rom, *dots);
    return true;
}
