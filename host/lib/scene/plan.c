#include "host/lib/scene/plan.h"

enum { NO_ROOM = 0 };

/* What is in use, behind two entries for what is never free. */
struct heap {
    struct span used[2 + 2 * ICELCD_MAX_PARTS];
    size_t count;
};

static void mark_used(struct heap *heap, const struct stored_part *stored)
{
    heap->used[heap->count++] = stored_span(stored);
}

static uint32_t free_bytes_from(const struct heap *heap, uint32_t address)
{
    uint32_t end = MEMORY_BYTES;

    for (size_t at = 0; at < heap->count; at++)
        if (heap->used[at].address + heap->used[at].count > address && heap->used[at].address < end)
            end = heap->used[at].address;
    return end > address ? end - address : 0;
}

/* The tightest gap, so that texts do not break up the room that a large picture needs. */
static uint32_t find_room(const struct heap *heap, uint32_t count)
{
    uint32_t best_address = NO_ROOM, best_bytes = UINT32_MAX;

    for (size_t at = 0; at < heap->count; at++) {
        const uint32_t end = heap->used[at].address + heap->used[at].count;
        const uint32_t address = (end + HOLD_BYTES - 1) / HOLD_BYTES * HOLD_BYTES;
        const uint32_t free_bytes = free_bytes_from(heap, address);

        if (free_bytes >= count && free_bytes < best_bytes) {
            best_address = address;
            best_bytes = free_bytes;
        }
    }
    return best_address;
}

/* Pages turn on with new text in them. Anything else goes on only if it is the same. */
static const struct stored_part *beat_of(const struct scene *scene, const struct part *part)
{
    const struct stored_part *stored = scene_stored_like(scene, part);

    if (stored && (part->kind == PART_PAGES || stored->part.key == part->key) &&
        stored->part.step_us == part->step_us && stored->part.pause_us == part->pause_us)
        return stored;
    return NULL;
}

static uint8_t next_serial(const struct stored_parts *old, uint8_t track)
{
    for (size_t at = 0; at < old->count; at++)
        if (old->parts[at].track == track)
            return (uint8_t)(old->parts[at].serial % UINT8_MAX + 1);
    return 1;
}

static void give_tracks(const struct scene *scene, struct stored_parts *stored)
{
    unsigned busy_tracks = 0;

    for (size_t at = 0; at < stored->count; at++) {
        const struct stored_part *beat = beat_of(scene, &stored->parts[at].part);

        busy_tracks |= beat ? 1U << beat->track : 0;
    }
    for (size_t at = 0; at < stored->count; at++) {
        struct stored_part *part = &stored->parts[at];
        const struct stored_part *beat = beat_of(scene, &part->part);

        part->track = beat ? beat->track : (uint8_t)__builtin_ctz(~busy_tracks);
        part->serial = beat ? beat->serial : next_serial(&scene->stored, part->track);
        busy_tracks |= 1U << part->track;
    }
}

static bool place_track(const struct scene *scene, const struct track *track, struct heap *heap,
                        struct stored_part *stored, uint32_t map[MAPPED_BYTES])
{
    const struct series *series = &track->series;

    stored->track_key = track->key;
    stored->step_count = (uint16_t)track->step_count;
    stored->hold_count = series->hold_count;
    stored->content_bytes = stored->part.keeps_content
                                ? (uint32_t)scene_material(scene, stored->part.key)->content.count
                                : 0;
    stored->series =
        (struct span){find_room(heap, series->count + stored->content_bytes), series->count};
    mark_used(heap, stored);
    for (size_t mapped = 0; mapped < MAPPED_BYTES; mapped++)
        if (series->offsets[mapped] != NO_SERIES)
            map[mapped] = (stored->track + 1U) << MAP_TRACK_BIT |
                          (stored->series.address + series->offsets[mapped]);
    return stored->series.address != NO_ROOM;
}

static bool is_kept(const struct rendering *rendering, const struct stored_part *stored)
{
    for (size_t at = 0; at < ICELCD_MAX_PARTS; at++)
        if (rendering->kept[at] == stored)
            return true;
    return false;
}

bool plan_bank(const struct scene *scene, const struct drawing *drawing, const struct frame *frame,
               const struct rendering *rendering, bool may_overwrite, struct bank *bank)
{
    struct heap heap = {.used = {{0, MEMORY_LOW_HEAP},
                                 {MEMORY_LOW_HEAP_END, MEMORY_HIGH_HEAP - MEMORY_LOW_HEAP_END}},
                        .count = 2};
    struct stored_parts *stored = &bank->stored;

    for (size_t at = scene->stored.count; at-- > 0;) {
        const struct stored_part *old = &scene->stored.parts[at];

        if (!is_kept(rendering, old))
            bank_remove(bank, at);
        if (is_kept(rendering, old) || !may_overwrite)
            mark_used(&heap, old);
    }
    stored->count = drawing->part_count;
    for (size_t at = 0; at < stored->count; at++) {
        const struct part *part = &drawing->parts[at];

        stored->parts[at] = rendering->kept[at] ? *rendering->kept[at] : (struct stored_part){0};
        stored->parts[at].part = *part;
        stored->parts[at].slots = frame_slots_owned_by(frame, part_name(&drawing->geometry, part));
    }
    give_tracks(scene, stored);
    for (size_t at = 0; at < stored->count; at++)
        if (rendering->built[at] &&
            !place_track(scene, rendering->built[at], &heap, &stored->parts[at], bank->map))
            return false;
    return true;
}
