/* Looking at what a handle's frame would show, without a board. */
#ifndef ICELCD_TEST_CELLS_H
#define ICELCD_TEST_CELLS_H

#include "host/lib/display/dots.h"
#include "tests/support/testing.h"

/* A blank, closed handle, which lasts until the next call. */
struct icelcd *blank_lcd(const char *size, const char *rom);

uint8_t code_at(struct icelcd *lcd, int row, int column);
cell_dots dots_of_cell(struct icelcd *lcd, int row, int column);

/* What one character looks like on a screen of its own. */
cell_dots dots_of_text(const char *rom, const char *text);

/* Rows parted by '|', with '*' for a glyph, and without trailing blanks or trailing empty rows. */
const char *screen_text(struct icelcd *lcd);
#define assert_screen(lcd, wanted) assert_string_equal(screen_text(lcd), wanted)

/* As if the frame had been sent, so that the next one finds its glyphs on the display. */
void pretend_to_send(struct icelcd *lcd);

#endif
