/* Characters to cells: from the ROM, else from the font, else the nearest that there is. */
#ifndef ICELCD_TYPESET_H
#define ICELCD_TYPESET_H

#include "host/lib/drawing/drawing.h"
#include "host/shared/text/character.h"

struct cell typeset(const struct drawing *drawing, struct character character);

#endif
