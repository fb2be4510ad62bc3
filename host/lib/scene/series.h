/* A track in the board's memory: its holds, and each moving byte's value at every step in turn. */
#ifndef ICELCD_SERIES_H
#define ICELCD_SERIES_H

#include "host/lib/drawing/part.h"
#include "host/lib/link/packets.h"

/* Mapped bytes are numbered through the upper half's body and then the lower's, unshifted. */
enum { MAPPED_BYTES = GEOMETRY_MAX_HALVES * BODY_BYTES };

enum { HOLD_BYTES = 4, NO_SERIES = 0 };

struct moving_bytes {
    const struct geometry *geometry;
    struct cell_box box;
    slot_set slots;
    const struct frame *still;
    const struct frame *frames;
    const uint32_t *holds_us;
    size_t step_count;
};

struct series {
    uint8_t *bytes; /* from malloc() */
    uint32_t count;
    uint16_t hold_count;            /* later steps repeat the last hold */
    uint32_t offsets[MAPPED_BYTES]; /* NO_SERIES for a byte that never moves */
};

/* False if there is no memory. */
bool series_pack(const struct moving_bytes *moving, struct series *series);

#endif
