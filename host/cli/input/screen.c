#include "host/cli/input/screen.h"

void blank_cells(struct icelcd *lcd)
{
    icelcd_clear(lcd);
    icelcd_set_shift(lcd, 0);
    icelcd_show_display(lcd, true);
}

void blank_screen(struct icelcd *lcd)
{
    blank_cells(lcd);
    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        icelcd_release_glyph(lcd, slot);
}
