/* libvterm, with cells that hold one character each, whatever its width elsewhere. */
#ifndef ICELCD_EMULATOR_H
#define ICELCD_EMULATOR_H

#include "host/include/icelcd.h"

#include <vterm.h>

enum { EMULATOR_CELL_BYTES = 16, EMULATOR_MAX_ROWS = ICELCD_MAX_ROWS + 1 };

struct emulator_cell {
    char text[EMULATOR_CELL_BYTES]; /* one character and its marks, then zeros; empty for a blank */
};

/* libvterm points to it, so it must not be moved. */
struct emulator {
    VTerm *vterm;
    int rows;
    int columns;
    int reply_fd; /* for answers to a program's questions; -1 drops them */
    bool is_on_alternate_screen;
    uint32_t arriving; /* the character that the next cell gets, unless 0 */
    struct emulator_cell *last_cell;
    struct emulator_cell screens[2][EMULATOR_MAX_ROWS][ICELCD_MAX_COLUMNS];
};

bool emulator_open(struct emulator *emulator, int rows, int columns);
void emulator_close(struct emulator *emulator);

/* Blanks both screens. */
void emulator_resize(struct emulator *emulator, int rows, int columns);

/* Controls and whole escape sequences, in ASCII. */
void emulator_obey(struct emulator *emulator, const char *bytes);

void emulator_put(struct emulator *emulator, uint32_t codepoint);

/* Add to the character that was put last. */
void emulator_add_mark(struct emulator *emulator, uint32_t codepoint);

VTermPos emulator_cursor(const struct emulator *emulator);
struct emulator_cell *emulator_row(struct emulator *emulator, int row);

#endif
