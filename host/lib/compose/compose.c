#include "host/lib/compose/compose.h"

#include "host/lib/compose/encoder.h"

#include <string.h>

enum {
    NO_SLOT = -1,
    NO_CODE = -1,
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

static int slot_holding(const cell_dots *glyphs, unsigned slots, cell_dots dots)
{
    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (slots & 1U << slot && glyphs[slot] == dots)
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
static struct shape new_shape(const struct half *half, cell_dots dots)
{
    const unsigned defined_slots = half->taken_slots;
    const int rom_code = rom_code_showing(half->rom, dots);

    return (struct shape){
        .dots = dots,
        .resident_slot = slot_holding(half->glyphs, ~defined_slots, dots),
        .code = rom_code == NO_CODE ? slot_holding(half->glyphs, defined_slots, dots) : rom_code,
    };
}

static void gather_shapes(struct allocation *allocation, const struct half *half)
{
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &half->cells[index];
        size_t at = 0;

        if (cell->kind != CELL_SHAPE)
            continue;
        while (at < allocation->shape_count && allocation->shapes[at].dots != cell->dots)
            at++;
        if (at == allocation->shape_count)
            allocation->shapes[allocation->shape_count++] = new_shape(half, cell->dots);
        allocation->shape_of_cell[index] = (uint8_t)at;
        allocation->shapes[at].has_no_likeness |= cell->code == '?';
        allocation->shapes[at].wrong_dots +=
            harm_of_fallback(cell->dots, half_dots(half, cell->code));
    }
}

/* A resident counts half as much again, so that near rivals do not take turns. */
static unsigned need_of(const struct shape *shape)
{
    const unsigned need = 1 + shape->wrong_dots + (shape->has_no_likeness ? UNREADABLE : 0);

    return need * (shape->resident_slot == NO_SLOT ? 2 : 3);
}

/* Choose as many shapes as there are free slots, and let the residents among them stay. */
static void choose_shapes(struct allocation *allocation, struct half *half)
{
    for (int left = ICELCD_GLYPH_SLOTS - __builtin_popcount(half->taken_slots); left > 0; left--) {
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
            half->taken_slots |= 1U << neediest->resident_slot;
        }
    }
}

static unsigned slots_on_show(const uint8_t *codes)
{
    unsigned slots = 0;

    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (codes[index] < ROM_FIRST_CODE)
            slots |= 1U << codes[index] % ICELCD_GLYPH_SLOTS;
    return slots;
}

/*
 * An empty slot is best, since an old glyph may be wanted again. One that is on show is worst: its
 * cells would show the new glyph until their own turn came.
 */
static int slot_for_newcomer(const struct half *half)
{
    const unsigned free_slots = ~half->taken_slots & ((1U << ICELCD_GLYPH_SLOTS) - 1);
    const unsigned hidden_slots = free_slots & ~slots_on_show(half->previous_codes);
    const int empty_slot = slot_holding(half->previous_glyphs, hidden_slots, 0);

    if (empty_slot != NO_SLOT)
        return empty_slot;
    return __builtin_ctz(hidden_slots ? hidden_slots : free_slots);
}

static void place_newcomers(struct allocation *allocation, struct half *half)
{
    for (size_t at = 0; at < allocation->shape_count; at++) {
        struct shape *shape = &allocation->shapes[at];

        if (shape->is_chosen && shape->code == NO_CODE) {
            shape->code = slot_for_newcomer(half);
            half->taken_slots |= 1U << shape->code;
            half->glyphs[shape->code] = shape->dots;
        }
    }
}

static size_t place_shapes(struct half *half)
{
    struct allocation allocation;
    size_t fallbacks = 0;

    allocation.shape_count = 0;
    gather_shapes(&allocation, half);
    choose_shapes(&allocation, half);
    place_newcomers(&allocation, half);

    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &half->cells[index];
        const int code = cell->kind == CELL_SHAPE
                             ? allocation.shapes[allocation.shape_of_cell[index]].code
                             : cell->code;

        half->codes[index] = code == NO_CODE ? cell->code : (uint8_t)code;
        fallbacks += cell->is_fallback || code == NO_CODE;
    }
    return fallbacks;
}

size_t compose_around_pictures(const struct drawing *drawing, const struct frame *previous,
                               struct frame *frame, struct half halves[GEOMETRY_MAX_HALVES])
{
    size_t fallbacks = 0;

    *frame = (struct frame){.modes = drawing->modes};
    memset(frame->codes, ' ', sizeof frame->codes);
    for (size_t at = 0; at < (size_t)drawing->geometry.halves; at++) {
        struct half *half = &halves[at];

        *half = (struct half){
            .rom = drawing->rom,
            .cells = &drawing->cells[at * DDRAM_CELLS],
            .previous_codes = &previous->codes[at * DDRAM_CELLS],
            .previous_glyphs = &previous->glyphs[at * ICELCD_GLYPH_SLOTS],
            .codes = &frame->codes[at * DDRAM_CELLS],
            .glyphs = &frame->glyphs[at * ICELCD_GLYPH_SLOTS],
            .taken_slots = drawing->modes.defined_slots,
        };
        for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
            half->glyphs[slot] = half->taken_slots & 1U << slot ? drawing->defined_glyphs[slot]
                                                                : half->previous_glyphs[slot];
        fallbacks += place_shapes(half);
    }
    return fallbacks;
}

size_t compose(const struct drawing *drawing, const struct frame *previous, struct frame *frame)
{
    struct half halves[GEOMETRY_MAX_HALVES];
    const size_t fallbacks = compose_around_pictures(drawing, previous, frame, halves);

    for (int at = 0; at < drawing->geometry.halves; at++)
        encode_picture(&halves[at]);
    return fallbacks;
}
