#include "host/lib/compose/compose.h"

#include "host/lib/compose/encoder.h"

#include <string.h>

enum {
    NO_SLOT = -1,
    NO_CODE = -1,
    CELL_DOTS = ICELCD_CELL_WIDTH_DOTS * ICELCD_CELL_HEIGHT_DOTS,
    UNREADABLE = 4 * DDRAM_CELLS * CELL_DOTS, /* outweighs any number of wrong dots */
};

/* One pattern that some cells ask for. */
struct shape {
    cell_dots dots;
    unsigned wrong_dots;  /* on the whole screen, if it gets no slot */
    bool has_no_likeness; /* it would become '?' */
    bool is_chosen;
    int resident_slot; /* where the display already has it */
    int code;
};

struct allocation {
    struct shape shapes[DDRAM_CELLS];
    size_t shape_count;
    uint8_t shape_of_cell[DDRAM_CELLS];
    unsigned taken_slots;
};

/* The lit rows with repeats left out, which a letter has in common with a taller copy of itself. */
static cell_dots outline_of(cell_dots dots)
{
    cell_dots outline = 0;

    for (; dots; dots >>= 8)
        if ((uint8_t)dots && (uint8_t)dots != (uint8_t)outline)
            outline = outline << 8 | (uint8_t)dots;
    return outline;
}

/* Cyrillic т reads well as T, though many dots differ. A bar, with one kind of row, does not. */
static unsigned harm_of_fallback(cell_dots wanted, cell_dots fallback)
{
    const cell_dots outline = outline_of(wanted);

    if (outline > UINT8_MAX && outline == outline_of(fallback))
        return 1;
    return (unsigned)__builtin_popcountll(wanted ^ fallback);
}

static int slot_holding(const struct frame *frame, unsigned slots, cell_dots dots)
{
    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (slots & 1U << slot && frame->glyphs[slot] == dots)
            return slot;
    return NO_SLOT;
}

static int rom_code_showing(enum rom rom, cell_dots dots)
{
    uint8_t rows[ICELCD_CELL_HEIGHT_DOTS];

    /* Other codes are blank too, but not on every clone of the controller. */
    if (!dots)
        return ' ';
    dots_to_rows(dots, rows);
    for (int code = ROM_FIRST_CODE; code < ROM_CODES; code++)
        if (memcmp(rom_pattern(rom, (uint8_t)code), rows, sizeof rows) == 0)
            return code;
    return NO_CODE;
}

/* A shape that the ROM or the caller's own glyphs already show needs no slot. */
static struct shape new_shape(const struct drawing *drawing, const struct frame *frame,
                              cell_dots dots)
{
    const unsigned defined_slots = drawing->modes.defined_slots;
    const int rom_code = rom_code_showing(drawing->rom, dots);

    return (struct shape){
        .dots = dots,
        .resident_slot = slot_holding(frame, ~defined_slots, dots),
        .code = rom_code == NO_CODE ? slot_holding(frame, defined_slots, dots) : rom_code,
    };
}

static void gather_shapes(struct allocation *allocation, const struct drawing *drawing,
                          const struct frame *frame)
{
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &drawing->cells[index];
        size_t at = 0;

        if (cell->kind != CELL_SHAPE)
            continue;
        while (at < allocation->shape_count && allocation->shapes[at].dots != cell->dots)
            at++;
        if (at == allocation->shape_count)
            allocation->shapes[allocation->shape_count++] = new_shape(drawing, frame, cell->dots);
        allocation->shape_of_cell[index] = (uint8_t)at;
        allocation->shapes[at].has_no_likeness |= cell->code == '?';
        allocation->shapes[at].wrong_dots += harm_of_fallback(
            cell->dots, glyphs_or_rom_dots(frame->glyphs, drawing->rom, cell->code));
    }
}

/* A resident counts half as much again, so that near rivals do not take turns. */
static unsigned need_of(const struct shape *shape)
{
    const unsigned need = 1 + shape->wrong_dots + (shape->has_no_likeness ? UNREADABLE : 0);

    return need * (shape->resident_slot == NO_SLOT ? 2 : 3);
}

/* Choose as many shapes as there are free slots, and let the residents among them stay. */
static void choose_shapes(struct allocation *allocation)
{
    for (int left = ICELCD_GLYPH_SLOTS - __builtin_popcount(allocation->taken_slots); left > 0;
         left--) {
        struct shape *neediest = NULL;
        unsigned greatest_need = 0;

        for (size_t at = 0; at < allocation->shape_count; at++) {
            struct shape *shape = &allocation->shapes[at];

            if (shape->code == NO_CODE && !shape->is_chosen && need_of(shape) > greatest_need) {
                neediest = shape;
                greatest_need = need_of(shape);
            }
        }
        if (!neediest)
            return;
        neediest->is_chosen = true;
        if (neediest->resident_slot != NO_SLOT) {
            neediest->code = neediest->resident_slot;
            allocation->taken_slots |= 1U << neediest->resident_slot;
        }
    }
}

static unsigned slots_on_show(const struct frame *frame)
{
    unsigned slots = 0;

    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (frame->codes[index] < ROM_FIRST_CODE)
            slots |= 1U << frame->codes[index] % ICELCD_GLYPH_SLOTS;
    return slots;
}

/*
 * An empty slot is best, since an old glyph may be wanted again. One that is on show is worst: its
 * cells would show the new glyph until their own turn came.
 */
static int slot_for_newcomer(const struct frame *previous, unsigned taken_slots)
{
    const unsigned free_slots = ~taken_slots & ((1U << ICELCD_GLYPH_SLOTS) - 1);
    const unsigned hidden_slots = free_slots & ~slots_on_show(previous);
    const int empty_slot = slot_holding(previous, hidden_slots, 0);

    if (empty_slot != NO_SLOT)
        return empty_slot;
    return __builtin_ctz(hidden_slots ? hidden_slots : free_slots);
}

static void place_newcomers(struct allocation *allocation, const struct frame *previous,
                            struct frame *frame)
{
    for (size_t at = 0; at < allocation->shape_count; at++) {
        struct shape *shape = &allocation->shapes[at];

        if (shape->is_chosen && shape->code == NO_CODE) {
            shape->code = slot_for_newcomer(previous, allocation->taken_slots);
            allocation->taken_slots |= 1U << shape->code;
            frame->glyphs[shape->code] = shape->dots;
        }
    }
}

size_t compose(const struct drawing *drawing, const struct frame *previous, struct frame *frame)
{
    struct allocation allocation;
    size_t fallbacks = 0;

    allocation.shape_count = 0;
    allocation.taken_slots = drawing->modes.defined_slots;
    frame->modes = drawing->modes;
    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        frame->glyphs[slot] = allocation.taken_slots & 1U << slot ? drawing->defined_glyphs[slot]
                                                                  : previous->glyphs[slot];
    gather_shapes(&allocation, drawing, frame);
    choose_shapes(&allocation);
    place_newcomers(&allocation, previous, frame);

    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &drawing->cells[index];
        const int code = cell->kind == CELL_SHAPE
                             ? allocation.shapes[allocation.shape_of_cell[index]].code
                             : cell->code;

        frame->codes[index] = code == NO_CODE ? cell->code : (uint8_t)code;
        fallbacks += cell->is_fallback || code == NO_CODE;
    }
    encode_picture(drawing, previous, (uint8_t)~allocation.taken_slots, frame);
    return fallbacks;
}
