#include "host/lib/scene/bank.h"

#include <string.h>

_Static_assert(ICELCD_MAX_PARTS == TRACKS, "each part is one track");

static void pass_demand(struct cursor *cursor, struct demand *demand)
{
    demand->most_at_once = pass_byte(cursor, demand->most_at_once);
    demand->named_slots = pass_byte(cursor, demand->named_slots);
    demand->count = pass_byte(cursor, demand->count);
    for (size_t at = 0; demand->count <= ICELCD_GLYPH_SLOTS && at < demand->count; at++)
        demand->glyphs[at] = pass_dots(cursor, demand->glyphs[at]);
}

static void pass_part(struct cursor *cursor, struct stored_part *stored)
{
    struct part *part = &stored->part;
    const uint8_t kind = pass_byte(cursor, part->kind);

    cursor->has_failed |= kind < PART_SCROLL || kind > PART_GREY;
    part->kind = cursor->has_failed ? PART_CLIP : (enum part_kind)kind;
    part->box = pass_box(cursor, part->box);
    part->key = pass_number(cursor, part->key, 4);
    stored->slots = (slot_set)pass_number(cursor, stored->slots, 2);
    if (part_is_text(part)) {
        part->step_us = pass_number(cursor, part->step_us, 4);
        part->pause_us = pass_number(cursor, part->pause_us, 4);
        pass_demand(cursor, &part->demand);
    } else {
        part->slots = stored->slots;
    }
    stored->track_key = pass_number(cursor, stored->track_key, 4);
    stored->track = pass_byte(cursor, stored->track);
    stored->serial = pass_byte(cursor, stored->serial);
    stored->step_count = (uint16_t)pass_number(cursor, stored->step_count, 2);
    stored->hold_count = (uint16_t)pass_number(cursor, stored->hold_count, 2);
    stored->series.address = pass_number(cursor, stored->series.address, ADDRESS_BYTES);
    stored->series.count = pass_number(cursor, stored->series.count, ADDRESS_BYTES);
    stored->content_bytes = pass_number(cursor, stored->content_bytes, 2);
    part->keeps_content = stored->content_bytes > 0;
}

static void pass_record(struct cursor *cursor, struct stored_parts *stored)
{
    stored->count = pass_byte(cursor, (unsigned)stored->count);
    cursor->has_failed |= stored->count > ICELCD_MAX_PARTS;
    for (size_t at = 0; !cursor->has_failed && at < stored->count; at++)
        pass_part(cursor, &stored->parts[at]);
}

struct span bank_map_span(size_t half)
{
    return (struct span){half ? BANK_SECOND_MAP : BANK_MAP, BODY_BYTES * MAP_ENTRY_BYTES};
}

struct span bank_record_span(void)
{
    return (struct span){BANK_HOST, BANK_BYTES - BANK_HOST};
}

static size_t entry_at(const struct frame_format *format, const struct modes *modes, size_t mapped)
{
    return bank_map_span(mapped / BODY_BYTES).address +
           frame_format_body_at(format, modes, mapped % BODY_BYTES) * MAP_ENTRY_BYTES;
}

void bank_encode(const struct bank *bank, const struct frame_format *format,
                 const struct modes *modes, struct bank_image *image)
{
    const struct span record = bank_record_span();
    struct cursor cursor = block_begin(image->bytes + record.address, record.count);
    struct stored_parts stored = bank->stored;

    memset(image->bytes, 0, BANK_HOST);
    for (size_t at = 0; at < stored.count; at++) {
        const struct stored_part *part = &stored.parts[at];
        uint8_t *track = image->bytes + BANK_TRACKS + (size_t)part->track * TRACK_BYTES;

        track[TRACK_SERIAL] = part->serial;
        put_number(track + TRACK_STEPS, 2, part->step_count);
        put_number(track + TRACK_LAST_HOLD, 2, part->hold_count - 1U);
        put_number(track + TRACK_HOLDS, ADDRESS_BYTES, part->series.address);
    }
    for (size_t mapped = 0; mapped < MAPPED_BYTES; mapped++)
        put_number(image->bytes + entry_at(format, modes, mapped), MAP_ENTRY_BYTES,
                   bank->map[mapped]);
    pass_record(&cursor, &stored);
    image->spans[0] = (struct span){BANK_TRACKS, BANK_MAP + bank_map_span(0).count};
    image->spans[1] = format->geometry->halves > 1 ? bank_map_span(1) : (struct span){0};
    image->spans[2] = (struct span){record.address, (uint32_t)block_seal(&cursor)};
}

void bank_decode_map(const uint8_t bytes[BANK_BYTES], const struct frame_format *format,
                     const struct modes *modes, uint32_t map[MAPPED_BYTES])
{
    for (size_t mapped = 0; mapped < MAPPED_BYTES; mapped++)
        map[mapped] = get_number(bytes + entry_at(format, modes, mapped), MAP_ENTRY_BYTES);
}

static bool is_possible(const struct stored_part *stored, const struct geometry *geometry)
{
    const struct cell_box box = stored->part.box;

    return box_cells(box) && box.row + box.height_cells <= geometry->rows &&
           box.column + box.width_cells <= geometry->columns && stored->track < TRACKS &&
           stored->part.step_us <= ICELCD_MAX_HOLD_US / 2 &&
           stored->part.pause_us <= ICELCD_MAX_HOLD_US / 2 &&
           stored->series.address + stored->series.count + stored->content_bytes <= MEMORY_BYTES;
}

static bool can_go_together(const struct stored_part *one, const struct stored_part *other)
{
    return !boxes_overlap(one->part.box, other->part.box) && !(one->slots & other->slots) &&
           one->track != other->track && one->part.key != other->part.key;
}

bool bank_decode_record(uint8_t *block, const struct geometry *geometry,
                        struct stored_parts *stored)
{
    struct cursor cursor = block_open(block, bank_record_span().count);

    *stored = (struct stored_parts){0};
    pass_record(&cursor, stored);
    for (size_t at = 0; !cursor.has_failed && at < stored->count; at++) {
        stored->parts[at].part.is_inherited = true;
        cursor.has_failed = !is_possible(&stored->parts[at], geometry);
        for (size_t other = 0; other < at; other++)
            cursor.has_failed |= !can_go_together(&stored->parts[at], &stored->parts[other]);
    }
    if (cursor.has_failed)
        stored->count = 0;
    return !cursor.has_failed;
}

void bank_remove(struct bank *bank, size_t nth)
{
    struct stored_parts *stored = &bank->stored;

    for (size_t mapped = 0; mapped < MAPPED_BYTES; mapped++)
        if (bank->map[mapped] >> MAP_TRACK_BIT == stored->parts[nth].track + 1U)
            bank->map[mapped] = 0;
    stored->count--;
    memmove(&stored->parts[nth], &stored->parts[nth + 1],
            (stored->count - nth) * sizeof *stored->parts);
}
