/* The part of the screen that a command draws in, from --at, --width and --height. */
#ifndef ICELCD_BOX_H
#define ICELCD_BOX_H

#include "host/cli/cli.h"

#define BOX_AT_OPTION                                                                              \
    {                                                                                              \
        "at", "ROW,COL", "start here, and keep the rest of the screen"                             \
    }

struct box {
    int row;
    int column;
    int width_cells;  /* to the right edge, unless --width gives a number */
    int height_cells; /* likewise, to the bottom */
    bool has_width;
    bool has_height;
    bool keeps_screen;
};

/* Says what is wrong and gives false. */
bool box_read(const struct cli *cli, struct box *box);

/* For a command whose box may have a --height. */
bool box_read_height(const struct cli *cli, struct box *box);

/* From --align, or else left. Says what is wrong and gives false. */
bool box_read_align(const struct cli *cli, enum icelcd_align *align);

/* Give the box the rest of the screen, except where it has a size. Fails if it starts off it. */
enum icelcd_status box_fit(struct icelcd *lcd, struct box *box);

/* Open the board, fit the box, and with no --at blank the screen. */
enum icelcd_status box_open(const struct cli *cli, struct box *box);

/*
 * Send what was drawn, with a warning if it lacks glyph slots. On a screen that was blanked, the
 * glyphs that `text` does not name give theirs up first. Returns the exit status.
 */
int box_show(const struct cli *cli, const struct box *box, const char *text);

#endif
