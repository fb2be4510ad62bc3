/* Taking over the display from whichever program had it last. */
#ifndef ICELCD_INPUT_SCREEN_H
#define ICELCD_INPUT_SCREEN_H

#include "host/include/icelcd.h"

/* Blank the frame and undo what would hide or garble new text. Cursor and backlight stay. */
void blank_cells(struct icelcd *lcd);

/* The same, and free every glyph slot. */
void blank_screen(struct icelcd *lcd);

#endif
