#include "host/lib/text/font/font.h"

#include "host/lib/text/font/art.h"
#include "host/lib/text/font/boxes.h"
#include "host/lib/text/likeness.h"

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
           find_art(art_symbols, codepoint, dots) || find_art(art_weather, codepoint, dots) ||
           find_art(art_player, codepoint, dots);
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

/* The letter of art_accent_pairs that bears these two accents, or 0. */
static uint32_t bearer_of(uint32_t first, uint32_t second)
{
    for (const struct strip *strip = art_accent_pairs; strip->characters; strip++) {
        for (const char32_t *letter = strip->characters; *letter; letter++) {
            uint32_t parts[CHARACTER_MAX_PARTS];

            if (character_parts(*letter, false, parts) == 3 && parts[1] == first &&
                parts[2] == second)
                return *letter;
        }
    }
    return 0;
}

/* A cell has room for one mark below its letter, and for one or two above. */
struct marks {
    cell_dots above;
    cell_dots below;
    uint32_t first_above;
    bool is_pair;
};

static bool add_mark(struct marks *marks, uint32_t mark)
{
    cell_dots dots = 0;

    if (!find_in_strips(art_accents, mark, &dots) ||
        (dots & ROW(7) ? marks->below : marks->is_pair))
        return false;
    if (dots & ROW(7)) {
        marks->below = dots;
    } else if (!marks->above) {
        marks->above = dots;
        marks->first_above = mark;
    } else {
        marks->is_pair = true;
        return find_in_strips(art_accent_pairs, bearer_of(marks->first_above, mark), &marks->above);
    }
    return true;
}

static bool find_letter_for(const struct marks *marks, uint32_t codepoint, cell_dots *dots)
{
    if (marks->is_pair)
        return find_art(art_shorter_letters, codepoint, dots);
    return (marks->above && find_art(art_short_letters, codepoint, dots)) ||
           find_plain_letter(codepoint, dots);
}

static bool compose_accented(enum rom rom, struct character character, cell_dots *dots)
{
    uint32_t parts[CHARACTER_MAX_PARTS + 1];
    size_t count = character_parts(character.codepoint, false, parts);
    struct marks marks = {0};
    cell_dots letter = 0;

    if (character.mark)
        parts[count++] = character.mark;
    for (size_t at = 1; at < count; at++)
        if (!add_mark(&marks, parts[at]))
            return false;
    if (count < 2 || !find_letter_for(&marks, parts[0], &letter) ||
        (marks.above && letter & (ROW(0) | ROW(1))) || (marks.below && letter & ROW(7)))
        return false;
    letter = font_on_baseline(rom, letter | marks.below);
    /* Lower the accent until one empty row parts it from the letter. */
    while (marks.above && !(rows_below(marks.above, 2) & letter))
        marks.above <<= ROW_BITS;
    *dots = letter | marks.above;
    return true;
}

/* Spinners and charts use these. Each bit of the code point is one dot, in Braille's own order. */
static bool draw_braille(uint32_t codepoint, cell_dots *dots)
{
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};

    if (codepoint < U'⠁' || codepoint > U'⣿')
        return false;
    *dots = 0;
    for (int y = 0; y < 4; y++)
        for (int x = 0; x < 2; x++)
            if (codepoint & bits[y][x])
                *dots |= dots_at(3 * x, 2 * y) | dots_at(3 * x + 1, 2 * y);
    return true;
}

cell_dots font_on_baseline(enum rom rom, cell_dots dots)
{
    return rom == ROM_A02 && !(dots & ROW(7)) ? dots << ROW_BITS : dots;
}

bool font_glyph(enum rom rom, struct character character, cell_dots *dots)
{
    if (character.mark)
        return compose_accented(rom, character, dots);
    if (boxes_draw(character.codepoint, dots) || draw_braille(character.codepoint, dots) ||
        find_in_strips(art_blocks, character.codepoint, dots))
        return true;
    if (!find_drawn(character.codepoint, dots))
        return compose_accented(rom, character, dots);
    *dots = font_on_baseline(rom, *dots);
    return true;
}
