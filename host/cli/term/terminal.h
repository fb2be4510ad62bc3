/* A small scrolling terminal: bytes in, a screen out, in fixed memory. */
#ifndef ICELCD_TERMINAL_H
#define ICELCD_TERMINAL_H

#include "host/cli/input/escapes.h"
#include "host/cli/term/emulator.h"
#include "host/shared/text/character.h"
#include "host/shared/text/decoder.h"

struct terminal_options {
    int rows;
    int columns;
    bool cuts;   /* long lines, in place of wrapping them */
    bool is_pty; /* so LF comes with its CR where one is meant */
};

struct drawn_row {
    char text[ICELCD_MAX_COLUMNS * EMULATOR_CELL_BYTES];
    int width_cells; /* up to its last character */
};

/* Points into itself, so it must not be moved. */
struct terminal {
    struct terminal_options options;
    struct decoder decoder;
    struct escapes escapes;
    struct segmenter segmenter;
    struct emulator emulator; /* with a spare row, where the cursor waits after the last line end */
    uint32_t last_character;  /* 0 if there is none to repeat */
    bool wraps;
    bool is_past_edge; /* the last column has just been filled */
    bool was_cut;      /* the last character */
    bool has_bottom_margin;
    bool follows_move; /* no text has come since a sequence moved the cursor */
    struct drawn_row drawn[ICELCD_MAX_ROWS];
};

bool terminal_open(struct terminal *terminal, struct terminal_options options);
void terminal_close(struct terminal *terminal);
void terminal_feed(struct terminal *terminal, const uint8_t *bytes, size_t count);
void terminal_finish(struct terminal *terminal);

/* Keeps the rows up to the cursor's, and of each as much as fits. */
void terminal_resize(struct terminal *terminal, int rows, int columns);

/*
 * The first time, this fills the terminal's rows. After that it leaves what other programs draw
 * there, until a row changes, and then covers only the length of its old or new text.
 */
void terminal_draw(struct terminal *terminal, struct icelcd *lcd, int top_row);

/* Have the next terminal_draw() draw every row again. */
void terminal_invalidate(struct terminal *terminal);

#endif
