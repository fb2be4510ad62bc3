/* What the caller drew. It becomes a frame once its shapes and pictures are given glyph slots. */
#ifndef ICELCD_DRAWING_H
#define ICELCD_DRAWING_H

#include "host/lib/display/frame.h"
#include "host/shared/rom/rom.h"

enum { DARKNESS_FULL = UINT8_MAX };

enum cell_kind {
    CELL_CODE,    /* `code` as it is */
    CELL_SHAPE,   /* exactly `dots` if a slot can be had, else `code` */
    CELL_PICTURE, /* whatever comes nearest to `dots`, or in grey to its darkness */
};

struct cell {
    cell_dots dots;
    enum cell_kind kind;
    uint8_t code;
    bool is_fallback; /* `code` already is not the character that was asked for */
    bool moves;       /* in a loop or field that the board plays; drawing over it ends that */
};

struct drawing {
    struct geometry geometry;
    enum rom rom;
    struct cell cells[GEOMETRY_MAX_CELLS];           /* by geometry_index() */
    uint8_t darkness[GEOMETRY_MAX_CELLS][CELL_DOTS]; /* of picture cells, by a dot's place */
    cell_dots defined_glyphs[ICELCD_GLYPH_SLOTS];
    struct modes modes;
};

void drawing_init(struct drawing *drawing, struct geometry geometry, enum rom rom);
void drawing_clear(struct drawing *drawing);

/* The position must be on the screen. */
struct cell *drawing_cell(struct drawing *drawing, int row, int column);

/* Set a dot of the canvas, making its cell a picture. Dots off the canvas are ignored. */
void drawing_shade_dot(struct drawing *drawing, int x, int y, uint8_t darkness);
void drawing_set_dot(struct drawing *drawing, int x, int y, bool lit);

/* Take up a picture that came from the board, so that its slots can be shared again. */
void drawing_adopt(struct drawing *drawing, const struct frame *frame);

cell_dots glyphs_or_rom_dots(const cell_dots glyphs[ICELCD_GLYPH_SLOTS], enum rom rom,
                             uint8_t code);

#endif
