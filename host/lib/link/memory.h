/* The board's large memory, and what the library keeps where in it. */
#ifndef ICELCD_MEMORY_H
#define ICELCD_MEMORY_H

#include "host/lib/link/block.h"
#include "host/lib/link/session.h"

/*
 * The banks and the engine's own state come first. The loop's labels, the cells' meanings, the idle
 * frame and the timing figures lie beyond the longest loop, so they outlast one. Tracks get the
 * rest.
 */
enum {
    MEMORY_LOW_HEAP = MEMORY_ENGINE + MEMORY_ENGINE_BYTES,
    MEMORY_LOW_HEAP_END = 102400,
    MEMORY_MEANINGS = 102656,
    MEMORY_MEANINGS_BYTES = 1792,
    MEMORY_FIGURES = MEMORY_SPARE,
    MEMORY_FIGURES_BYTES = 64,
    MEMORY_HIGH_HEAP = 105472,
};

struct span {
    uint32_t address;
    uint32_t count;
};

enum icelcd_status memory_read(struct session *session, struct span span, uint8_t *bytes);

/* Read no more of the span than the block in it takes. */
enum icelcd_status memory_read_block(struct session *session, struct span span, uint8_t *bytes);

/* The same bytes as OP_READ_LOOP gives for a 40x4, but this changes nothing on the board. */
enum icelcd_status memory_read_idle_frame(struct session *session, uint8_t pairs[2 * FRAME_BYTES]);

/* The request that writes the span from `done` on, or as much as fits. Returns how much that is. */
uint32_t memory_write_request(struct span span, const uint8_t *bytes, uint32_t done,
                              struct request *request);

/* The board must have had settings. */
enum icelcd_status memory_write(struct session *session, struct span span, const uint8_t *bytes);

#endif
