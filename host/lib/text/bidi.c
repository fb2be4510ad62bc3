#include "host/lib/text/bidi.h"

#include <fribidi.h>
#include <stdlib.h>

/* FriBidi's time can grow with the square of the length, so a longer row is ordered in pieces. */
enum { PIECE_CELLS = 1024 };

bool bidi_is_right_to_left(struct reader reader)
{
    struct character character = {0};

    while (reader_next(&reader, &character) && character.codepoint != '\n') {
        const FriBidiCharType type = fribidi_get_bidi_type(character.codepoint);

        if (FRIBIDI_IS_LETTER(type))
            return FRIBIDI_IS_RTL(type);
    }
    return false;
}

static void reverse(struct character *characters, size_t count)
{
    for (size_t at = 0; at < count / 2; at++) {
        const struct character first = characters[at];

        characters[at] = characters[count - 1 - at];
        characters[count - 1 - at] = first;
    }
}

static void reorder_piece(struct character *characters, FriBidiStrIndex count,
                          FriBidiParType direction)
{
    struct character logical[PIECE_CELLS];
    FriBidiCharType types[PIECE_CELLS];
    FriBidiBracketType brackets[PIECE_CELLS];
    FriBidiLevel levels[PIECE_CELLS];
    FriBidiStrIndex order[PIECE_CELLS];
    bool needs_order = direction == FRIBIDI_PAR_RTL;

    for (FriBidiStrIndex at = 0; at < count; at++) {
        const uint32_t codepoint = characters[at].codepoint < ' ' ? ' ' : characters[at].codepoint;

        logical[at] = characters[at];
        types[at] = fribidi_get_bidi_type(codepoint);
        brackets[at] = fribidi_get_bracket(codepoint);
        order[at] = at;
        needs_order |= FRIBIDI_IS_RTL(types[at]) != 0;
    }
    if (!needs_order || count == 0 ||
        !fribidi_get_par_embedding_levels_ex(types, brackets, count, &direction, levels) ||
        !fribidi_reorder_line(0, types, count, 0, direction, levels, NULL, order))
        return;
    for (FriBidiStrIndex at = 0; at < count; at++) {
        characters[at] = logical[order[at]];
        if (FRIBIDI_LEVEL_IS_RTL(levels[order[at]]))
            fribidi_get_mirror_char(characters[at].codepoint, &characters[at].codepoint);
    }
}

void bidi_reorder(struct character *characters, size_t count, bool is_right_to_left)
{
    for (size_t first = 0; first < count; first += PIECE_CELLS) {
        const size_t cells = count - first < PIECE_CELLS ? count - first : PIECE_CELLS;

        reorder_piece(characters + first, (FriBidiStrIndex)cells,
                      is_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR);
        if (is_right_to_left)
            reverse(characters + first, cells);
    }
    /* Each piece is already reversed, so reversing the row puts the first piece at the right. */
    if (is_right_to_left)
        reverse(characters, count);
}

enum icelcd_status bidi_read_row(struct icelcd *lcd, struct reader *reader,
                                 struct character **characters, size_t *count)
{
    const bool is_right_to_left = bidi_is_right_to_left(*reader);

    *count = reader_count(*reader);
    *characters = calloc(*count + 1, sizeof **characters);
    if (!*characters)
        return failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
    for (size_t at = 0; at < *count; at++)
        reader_next(reader, &(*characters)[at]);
    bidi_reorder(*characters, *count, is_right_to_left);
    return ICELCD_OK;
}
