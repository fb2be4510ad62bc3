#include "host/lib/text/typeset.h"

#include "host/lib/text/font/font.h"
#include "host/lib/text/likeness.h"

enum { NO_CODE = 0, MAX_STEPS_TO_PLAIN = 6 };

static uint8_t nearest_rom_code(enum rom rom, uint32_t codepoint)
{
    uint8_t code = NO_CODE;

    for (int step = 0; !code && codepoint && step < MAX_STEPS_TO_PLAIN; step++) {
        code = rom_code_for(rom, fallback_capital(codepoint));
        if (!code) {
            codepoint = plainer_form(codepoint);
            code = rom_code_for(rom, codepoint);
        }
    }
    return code ? code : '?';
}

/* Katakana, the ASCII that a ROM lacks, and the rarer signs. */
static bool borrow_from_another_rom(enum rom rom, uint32_t codepoint, cell_dots *dots)
{
    for (enum rom other = ROM_A00; other < ROM_COUNT; other++) {
        const uint8_t code = rom_code_for(other, codepoint);

        if (code) {
            *dots = font_on_baseline(rom, dots_from_rows(rom_pattern(other, code)));
            return true;
        }
    }
    return false;
}

static bool typeset_exactly(enum rom rom, uint32_t codepoint, struct cell *cell)
{
    const uint8_t code = rom_code_for(rom, codepoint);
    cell_dots dots = 0;

    if (code) {
        *cell = (struct cell){.kind = CELL_CODE, .code = code};
        return true;
    }
    if (!font_glyph(rom, (struct character){.codepoint = codepoint}, &dots) &&
        !borrow_from_another_rom(rom, codepoint, &dots))
        return false;
    *cell =
        (struct cell){.kind = CELL_SHAPE, .dots = dots, .code = nearest_rom_code(rom, codepoint)};
    return true;
}

static bool names_defined_glyph(const struct drawing *drawing, uint32_t codepoint, uint8_t *slot)
{
    if (codepoint != U'⓪' && (codepoint < U'①' || codepoint > U'⑦'))
        return false;
    *slot = codepoint == U'⓪' ? 0 : (uint8_t)(codepoint - U'①' + 1);
    return drawing->modes.defined_slots & 1U << *slot;
}

struct cell typeset(const struct drawing *drawing, struct character character)
{
    uint32_t codepoint = usual_form(character.codepoint);
    struct cell cell = {.kind = CELL_CODE};

    if (names_defined_glyph(drawing, codepoint, &cell.code))
        return cell;
    if (character.mark && font_glyph(drawing->rom, character, &cell.dots)) {
        const uint8_t code = rom_code_for(drawing->rom, codepoint);

        cell.kind = CELL_SHAPE;
        cell.code = code ? code : nearest_rom_code(drawing->rom, codepoint);
        cell.is_fallback = character.has_lost_marks;
        return cell;
    }
    for (int step = 0; codepoint && step < MAX_STEPS_TO_PLAIN; step++) {
        if (typeset_exactly(drawing->rom, codepoint, &cell)) {
            cell.is_fallback = step > 0 || character.mark;
            return cell;
        }
        codepoint = plainer_form(codepoint);
    }
    return (struct cell){.kind = CELL_CODE, .code = '?', .is_fallback = true};
}
