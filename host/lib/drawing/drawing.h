/* What the caller drew. It becomes a frame once its shapes and pictures are given glyph slots. */
#ifndef ICELCD_DRAWING_H
#define ICELCD_DRAWING_H

#include "host/lib/drawing/part.h"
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
    bool is_fallback;  /* `code` already is not the character that was asked for */
    bool is_inherited; /* from another program */
    bool is_undrawn;   /* by any program since the board started */
};

struct drawing {
    struct geometry geometry;
    enum rom rom;
    struct cell cells[GEOMETRY_MAX_CELLS];           /* by geometry_index() */
    uint8_t darkness[GEOMETRY_MAX_CELLS][CELL_DOTS]; /* of picture cells, in reading order */
    cell_dots defined_glyphs[ICELCD_GLYPH_SLOTS];
    struct modes modes;

    /* From top left to bottom right. Their cells hold their first steps. */
    struct part parts[ICELCD_MAX_PARTS];
    size_t part_count;

    /* For a part's step: the slots that it may show but not change, and those it must avoid. */
    slot_set fixed_slots;
    slot_set barred_slots;
};

void drawing_init(struct drawing *drawing, struct geometry geometry, enum rom rom);
void drawing_clear(struct drawing *drawing);

/* Mark every cell on the screen as undrawn. */
void drawing_mark_undrawn(struct drawing *drawing);

/* A cell to draw on, which ends the part that moves there. It must be on the screen. */
struct cell *drawing_cell(struct drawing *drawing, int row, int column);

/* The same by geometry_index(), which also reaches the cells off the screen. */
struct cell *drawing_cell_at(struct drawing *drawing, size_t index);

/* Replace a cell, and if it is a picture, its darkness too. Ends no part. */
void drawing_restore_cell(struct drawing *drawing, size_t index, struct cell cell);

/* The parts that overlap the box stop at their first step. */
void drawing_end_parts(struct drawing *drawing, struct cell_box box);

/* The part replaces those that it overlaps. False if there would be too many. */
bool drawing_add_part(struct drawing *drawing, const struct part *part);

/* The loop replaces all other parts. */
void drawing_add_loop(struct drawing *drawing, uint32_t key);

/* The slots that the drawing's moving pictures keep. */
slot_set drawing_picture_slots(const struct drawing *drawing);

/* NULL where nothing moves. */
const struct part *drawing_part_at(const struct drawing *drawing, size_t index);

static inline bool drawing_has_loop(const struct drawing *drawing)
{
    return drawing->part_count && drawing->parts[0].kind == PART_LOOP;
}

/* Set a dot of the canvas, making its cell a picture. Dots off the canvas are ignored. */
void drawing_shade_dot(struct drawing *drawing, int x, int y, uint8_t darkness);
void drawing_set_dot(struct drawing *drawing, int x, int y, bool lit);

/* Take up a frame of which only the codes and dots are known. Ends every part. */
void drawing_adopt(struct drawing *drawing, const struct frame *frame);

/* One cell, as drawing_adopt() would take it up. */
struct cell cell_in_frame(const struct frame *frame, size_t index);

/* Whether they ask for the same thing to be shown. */
bool cells_are_equal(const struct cell *one, const struct cell *other);

/* Whether cell_in_frame() is the same for both frames. */
bool frames_agree_at(const struct frame *one, const struct frame *other, size_t index);

/* Whether a code shows one of these glyph slots. */
static inline bool code_is_in(unsigned slots, uint8_t code)
{
    return code < ROM_FIRST_CODE && slots >> code % ICELCD_GLYPH_SLOTS & 1;
}

cell_dots glyphs_or_rom_dots(const cell_dots glyphs[ICELCD_GLYPH_SLOTS], enum rom rom,
                             uint8_t code);

#endif
