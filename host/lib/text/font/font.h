/* icelcd's own 5x8 font, for the characters that a ROM lacks. */
#ifndef ICELCD_FONT_H
#define ICELCD_FONT_H

#include "host/lib/display/dots.h"
#include "host/shared/rom/rom.h"
#include "host/shared/text/character.h"

/* A character's dots, placed to stand in line with that ROM's letters; false if it has none. */
bool font_glyph(enum rom rom, struct character character, cell_dots *dots);

/* Move dots by one row, if there is room, to stand on the baseline of that ROM's letters. */
cell_dots font_on_baseline(enum rom rom, cell_dots dots);

#endif
