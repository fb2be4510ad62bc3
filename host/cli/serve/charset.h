/* What the bytes on a Matrix Orbital screen mean. */
#ifndef ICELCD_CHARSET_H
#define ICELCD_CHARSET_H

#include "host/cli/serve/orbital.h"

enum charset {
    CHARSET_TEXT, /* UTF-8 or Windows-1252, and the few codes that clients draw with */
    CHARSET_A00,  /* the codes of ROM A00, as on a real module */
};

void orbital_draw(struct orbital *orbital, enum charset charset, struct icelcd *lcd, int top_row);

#endif
