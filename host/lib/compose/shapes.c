#include "host/lib/compose/shapes.h"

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
    struct shape shapes[DDRAM_CELLS + ICELCD_MAX_PARTS * ICELCD_GLYPH_SLOTS];
    size_t shape_count;
    unsigned text_slot_counts[ICELCD_MAX_PARTS]; /* that each moving text has yet to get */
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

bool shape_needs_slot(enum rom rom, cell_dots dots)
{
    return rom_code_showing(rom, dots) == NO_CODE;
}

static unsigned slots_owned_by(const uint8_t *owners, uint8_t owner)
{
    unsigned slots = 0;

    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        slots |= (unsigned)(owners[slot] == owner) << slot;
    return slots;
}

/* A shape that the ROM or the caller's own glyphs already show needs no slot. */
static struct shape new_shape(const struct half *half, cell_dots dots)
{
    const unsigned still_slots = half_free_slots(half) & slots_owned_by(half->previous_owners, 0);
    const int rom_code = rom_code_showing(half->rom, dots);

    return (struct shape){
        .dots = dots,
        .resident_slot = slot_holding(half->glyphs, still_slots, dots),
        .code =
            rom_code == NO_CODE ? slot_holding(half->glyphs, half->taken_slots, dots) : rom_code,
    };
}

static size_t find_or_add_shape(struct allocation *allocation, const struct half *half,
                                cell_dots dots)
{
    size_t at = 0;

    while (at < allocation->shape_count && allocation->shapes[at].dots != dots)
        at++;
    if (at == allocation->shape_count)
        allocation->shapes[allocation->shape_count++] = new_shape(half, dots);
    return at;
}

static void gather_shapes(struct allocation *allocation, const struct half *half)
{
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &half->cells[index];

        if (cell->kind != CELL_SHAPE)
            continue;

        const size_t at = find_or_add_shape(allocation, half, cell->dots);

        allocation->shape_of_cell[index] = (uint8_t)at;
        allocation->shapes[at].has_no_likeness |= cell->code == '?';
        allocation->shapes[at].wrong_dots +=
            harm_of_fallback(cell->dots, half_dots(half, cell->code));
    }
}

/* How many slots would be left over if every shape got one. */
static int spare_slot_count(const struct allocation *allocation, const struct half *half)
{
    int count = __builtin_popcount(half_free_slots(half));

    for (size_t at = 0; at < allocation->shape_count; at++)
        count -= allocation->shapes[at].code == NO_CODE;
    return count;
}

/* If there is room for every glyph of the moving texts, those stand still and are shared. */
static bool gather_all_of_texts(struct allocation *allocation, const struct half *half)
{
    const size_t still_count = allocation->shape_count;
    bool is_listed = true;

    for (size_t text = 0; text < half->text_count; text++) {
        const struct demand *demand = half->texts[text].demand;

        is_listed &= demand->count <= ICELCD_GLYPH_SLOTS;
        for (size_t at = 0; is_listed && at < demand->count; at++)
            find_or_add_shape(allocation, half, demand->glyphs[at]);
    }
    if (is_listed && spare_slot_count(allocation, half) >= 0)
        return true;
    allocation->shape_count = still_count;
    return false;
}

/* Otherwise the spare slots are dealt out, and each text changes its own from step to step. */
static void deal_to_texts(struct allocation *allocation, const struct half *half)
{
    int left = spare_slot_count(allocation, half);

    for (unsigned round = 0; round < ICELCD_GLYPH_SLOTS; round++) {
        for (size_t text = 0; left > 0 && text < half->text_count; text++) {
            if (round < half->texts[text].demand->most_at_once) {
                allocation->text_slot_counts[text]++;
                left--;
            }
        }
    }
}

/* A text that keeps the slots it had need not be sent again. */
static void place_texts(struct allocation *allocation, struct half *half, bool only_where_they_were)
{
    for (size_t text = 0; text < half->text_count; text++) {
        const uint8_t name = half->texts[text].name;
        unsigned *count = &allocation->text_slot_counts[text];
        unsigned slots = half_free_slots(half);

        if (only_where_they_were)
            slots &= slots_owned_by(half->previous_owners, name);
        for (; *count && slots; --*count, slots &= slots - 1)
            half_give_slot(half, (unsigned)__builtin_ctz(slots), name);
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
    for (int left = __builtin_popcount(half_free_slots(half)); left > 0; left--) {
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
    const unsigned free_slots = half_free_slots(half);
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

size_t place_shapes(struct half *half)
{
    struct allocation allocation;
    size_t fallbacks = 0;

    allocation.shape_count = 0;
    memset(allocation.text_slot_counts, 0, sizeof allocation.text_slot_counts);
    gather_shapes(&allocation, half);
    if (!gather_all_of_texts(&allocation, half))
        deal_to_texts(&allocation, half);
    choose_shapes(&allocation, half);
    place_texts(&allocation, half, true);
    place_newcomers(&allocation, half);
    place_texts(&allocation, half, false);

    const unsigned moving_slots = ~slots_owned_by(half->owners, 0);

    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const struct cell *cell = &half->cells[index];
        const int code = cell->kind == CELL_SHAPE
                             ? allocation.shapes[allocation.shape_of_cell[index]].code
                             : cell->code;

        half->codes[index] = code == NO_CODE ? cell->code : (uint8_t)code;
        /* A bare code for a slot that is nobody's would flicker once a moving part has that. */
        if (code_is_in(moving_slots, half->codes[index]))
            half->codes[index] = ' ';
        fallbacks += !cell->is_inherited && (cell->is_fallback || code == NO_CODE);
    }
    return fallbacks;
}
