#include "host/lib/scene/series.h"

#include <stdlib.h>
#include <string.h>

static uint8_t byte_of(const struct frame *frame, size_t mapped)
{
    const size_t half = mapped / BODY_BYTES;
    const size_t at = mapped % BODY_BYTES;

    if (at >= BODY_DDRAM)
        return frame->codes[half * DDRAM_CELLS + at - BODY_DDRAM];
    return (uint8_t)(frame->glyphs[half * ICELCD_GLYPH_SLOTS + at / ICELCD_CELL_HEIGHT_DOTS] >>
                     8 * (at % ICELCD_CELL_HEIGHT_DOTS));
}

/* In a scrolling field each cell shows what its neighbour will a step later, so they overlap. */
static void append(const struct moving_bytes *moving, size_t mapped, struct series *series)
{
    const uint32_t steps = (uint32_t)moving->step_count;
    uint8_t *values = series->bytes + series->count;
    bool moves = false;

    for (size_t step = 0; step < steps; step++) {
        values[step] = byte_of(&moving->frames[step], mapped);
        moves |= values[step] != byte_of(moving->still, mapped);
    }
    if (!moves)
        return;
    if (series->count >= (uint32_t)series->hold_count * HOLD_BYTES + steps &&
        memcmp(values - (steps - 1), values, steps - 1) == 0) {
        values[0] = values[steps - 1];
        series->count += 1;
    } else {
        series->count += steps;
    }
    series->offsets[mapped] = series->count - steps;
}

static void append_all(const struct moving_bytes *moving, bool is_backwards, struct series *series)
{
    const size_t cells = box_cells(moving->box);

    series->count = (uint32_t)series->hold_count * HOLD_BYTES;
    for (size_t nth = 0; nth < cells; nth++) {
        const size_t index =
            box_index(moving->geometry, moving->box, is_backwards ? cells - 1 - nth : nth);

        append(moving, index / DDRAM_CELLS * BODY_BYTES + BODY_DDRAM + index % DDRAM_CELLS, series);
    }
    for (size_t mapped = 0; mapped < MAPPED_BYTES; mapped++)
        if (mapped % BODY_BYTES < BODY_DDRAM &&
            slots_of_half(moving->slots, mapped / BODY_BYTES) &
                1U << mapped % BODY_BYTES / ICELCD_CELL_HEIGHT_DOTS)
            append(moving, mapped, series);
}

bool series_pack(const struct moving_bytes *moving, struct series *series)
{
    size_t hold_count = moving->step_count;

    while (hold_count > 1 && moving->holds_us[hold_count - 2] == moving->holds_us[hold_count - 1])
        hold_count--;
    *series = (struct series){.bytes = malloc(moving->step_count * (HOLD_BYTES + MAPPED_BYTES)),
                              .hold_count = (uint16_t)hold_count};
    if (!series->bytes)
        return false;
    for (size_t step = 0; step < hold_count; step++)
        put_number(series->bytes + step * HOLD_BYTES, HOLD_BYTES, moving->holds_us[step]);

    /* Text that runs to the right overlaps when it is taken from that side. */
    append_all(moving, true, series);

    const uint32_t backwards_count = series->count;

    append_all(moving, false, series);
    if (backwards_count < series->count)
        append_all(moving, true, series);
    return true;
}
