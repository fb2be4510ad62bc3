/*
 * A bank holds the engine's table of tracks, its map of which track feeds each byte of the frame,
 * and the library's record of the parts. The spare bank is written, and a frame switches over.
 */
#ifndef ICELCD_BANK_H
#define ICELCD_BANK_H

#include "host/lib/scene/scene.h"

struct bank {
    struct stored_parts stored;
    uint32_t map[MAPPED_BYTES]; /* the engine's entries, before any shift in software */
};

/* An image has three spans: the table with the upper half's map, the lower's map, the record. */
enum { BANK_SPANS = 3 };

struct bank_image {
    uint8_t bytes[BANK_BYTES];
    struct span spans[BANK_SPANS]; /* from the bank's start */
};

void bank_remove(struct bank *bank, size_t nth);

void bank_encode(const struct bank *bank, const struct frame_format *format,
                 const struct modes *modes, struct bank_image *image);

/* Where the maps and the record lie in a bank. */
struct span bank_map_span(size_t half);
struct span bank_record_span(void);

static inline struct span bank_span_in(bool bank, struct span span)
{
    return (struct span){(bank ? BANK_BYTES : 0U) + span.address, span.count};
}

void bank_decode_map(const uint8_t bytes[BANK_BYTES], const struct frame_format *format,
                     const struct modes *modes, uint32_t map[MAPPED_BYTES]);

/* False, with no parts, if the record is damaged or not for this screen. */
bool bank_decode_record(uint8_t *block, const struct geometry *geometry,
                        struct stored_parts *stored);

#endif
