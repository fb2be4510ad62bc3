/* A moving part: a box of the screen that the board animates with no host. */
#ifndef ICELCD_PART_H
#define ICELCD_PART_H

#include "host/lib/display/frame.h"

struct cell_box {
    uint8_t row;
    uint8_t column;
    uint8_t height_cells;
    uint8_t width_cells;
};

/* Boards store these numbers. */
enum part_kind {
    PART_SCROLL = 1,
    PART_PAGES = 2,
    PART_CLIP = 3,
    PART_GREY = 4, /* a clip or a single picture */
    PART_LOOP = 5, /* whole frames with their own modes, in place of all other parts */
};

/* The glyphs that a moving text needs, so that slots can be shared out without reading it. */
struct demand {
    uint8_t most_at_once;
    uint8_t count; /* of different glyphs; above ICELCD_GLYPH_SLOTS, the list is not kept */
    cell_dots glyphs[ICELCD_GLYPH_SLOTS];
    uint8_t named_slots; /* the caller's own glyphs that it shows */
};

struct part {
    enum part_kind kind;
    struct cell_box box;
    uint32_t key;     /* the CRC of its content: the text, pictures or frames */
    uint32_t step_us; /* this and the next two are for text */
    uint32_t pause_us;
    struct demand demand;
    slot_set slots;     /* that a picture was given, and keeps */
    bool keeps_content; /* on the board; false for a clip, which would fill the memory */
    bool is_inherited;  /* from another program */
};

static inline bool part_is_text(const struct part *part)
{
    return part->kind == PART_SCROLL || part->kind == PART_PAGES;
}

static inline size_t box_cells(struct cell_box box)
{
    return (size_t)box.height_cells * box.width_cells;
}

/* Where the box's nth cell in reading order lies in DDRAM. */
static inline size_t box_index(const struct geometry *geometry, struct cell_box box, size_t nth)
{
    return geometry_index(geometry, box.row + (int)(nth / box.width_cells),
                          box.column + (int)(nth % box.width_cells));
}

static inline bool box_holds(const struct geometry *geometry, struct cell_box box, size_t index)
{
    for (size_t nth = 0; nth < box_cells(box); nth++)
        if (box_index(geometry, box, nth) == index)
            return true;
    return false;
}

static inline bool boxes_are_equal(struct cell_box one, struct cell_box other)
{
    return one.row == other.row && one.column == other.column &&
           one.height_cells == other.height_cells && one.width_cells == other.width_cells;
}

static inline bool boxes_overlap(struct cell_box one, struct cell_box other)
{
    return one.row < other.row + other.height_cells && other.row < one.row + one.height_cells &&
           one.column < other.column + other.width_cells &&
           other.column < one.column + one.width_cells;
}

/* The numbers must have been checked against the screen. */
static inline struct cell_box box_of(int row, int column, int height_cells, int width_cells)
{
    return (struct cell_box){(uint8_t)row, (uint8_t)column, (uint8_t)height_cells,
                             (uint8_t)width_cells};
}

static inline struct cell_box box_of_screen(const struct geometry *geometry)
{
    return box_of(0, 0, geometry->rows, geometry->columns);
}

/* The part's name in a frame's slot_owners, which is never 0. */
static inline uint8_t part_name(const struct geometry *geometry, const struct part *part)
{
    return (uint8_t)(1 + box_index(geometry, part->box, 0));
}

#endif
