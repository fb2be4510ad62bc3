#include "host/lib/connection/store.h"

#include "host/lib/compose/compose.h"
#include "host/lib/connection/load.h"
#include "host/lib/connection/no_tracks.h"
#include "host/lib/scene/meanings.h"
#include "host/lib/scene/plan.h"

#include <string.h>

static bool wants_meanings(const struct icelcd *lcd, const struct drawing *drawing)
{
    return connection_can(lcd, CAN_SCENE_BIT) && meanings_are_needed(drawing);
}

static void commit(struct icelcd *lcd, const struct drawing *drawing)
{
    if (drawing != &lcd->scene->drawing)
        lcd->scene->drawing = *drawing;
    lcd->scene->has_read_back = false;
    lcd->next_send_ends_loop = false;
    lcd->connection->owes_meanings = lcd->connection->newest.has_meanings;
    scene_tidy(lcd->scene, &lcd->drawing);
}

enum icelcd_status store_meanings(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    uint8_t block[MEMORY_MEANINGS_BYTES];
    enum icelcd_status status = ICELCD_OK;

    if (!connection->owes_meanings)
        return ICELCD_OK;

    const size_t count = meanings_encode(&lcd->scene->drawing, &lcd->sent, block);

    if (block_crc(block) != connection->meanings_crc)
        status = connection_write(lcd, (struct span){MEMORY_MEANINGS, (uint32_t)count}, block);
    connection->meanings_crc = status ? 0 : block_crc(block);
    connection->owes_meanings = status;
    return status;
}

struct request store_light_request(bool sets, uint8_t level)
{
    return (struct request){
        .opcode = OP_LIGHT,
        .length = LIGHT_BYTES,
        .payload = {[LIGHT_ACTION] = (uint8_t)(sets << LIGHT_SETS_BIT), [LIGHT_LEVEL] = level},
    };
}

/* A frame would end a loop, and beside a grey picture it would have to wait for the bus. */
static enum icelcd_status relight(struct icelcd *lcd, uint8_t level)
{
    if (!connection_can(lcd, CAN_SCENE_BIT))
        return no_tracks_relight(lcd, level);

    const bool sets = level != lcd->sent.modes.backlight_level;
    struct request request = store_light_request(sets, level);
    const enum icelcd_status status = connection_deliver(lcd, &request);

    if (!status && sets) {
        lcd->sent.modes.backlight_level = lcd->connection->light_level = level;
        lcd->connection->has_light = true;
    }
    return status;
}

static bool is_only_relit(const struct icelcd *lcd, const struct frame *frame,
                          const struct showing *showing)
{
    const struct connection *connection = lcd->connection;

    return connection->holds_sent && !showing->queued &&
           !connection->session.reply.waiting_frames &&
           showing->has_meanings == connection->newest.has_meanings &&
           modes_differ_at_most_in_light(frame->modes, lcd->sent.modes) &&
           memcmp(frame->codes, lcd->sent.codes, sizeof frame->codes) == 0 &&
           memcmp(frame->glyphs, lcd->sent.glyphs, sizeof frame->glyphs) == 0;
}

/* Wait until the engine reads only the memory of the scene's parts, or with stops_parts, none. */
static enum icelcd_status free_memory(struct icelcd *lcd, bool stops_parts)
{
    struct connection *connection = lcd->connection;

    if (stops_parts)
        lcd->scene->stored.count = 0;
    if (lcd->scene->stored.count && connection->holds_sent &&
        !connection->session.reply.waiting_frames)
        return ICELCD_OK;

    const enum icelcd_status status = connection_repeat_frame(lcd);

    return status ? status : session_await_empty_queue(&connection->session);
}

static enum icelcd_status write_tracks(struct icelcd *lcd, const struct rendering *rendering,
                                       const struct stored_parts *stored)
{
    enum icelcd_status status = ICELCD_OK;

    for (size_t at = 0; !status && at < stored->count; at++) {
        const struct stored_part *part = &stored->parts[at];

        if (!rendering->built[at])
            continue;
        status = connection_write(lcd, part->series, rendering->built[at]->series.bytes);
        if (!status)
            status = connection_write(lcd, stored_content_span(part),
                                      scene_material(lcd->scene, part->part.key)->content.bytes);
    }
    return status;
}

static bool plan(struct icelcd *lcd, const struct drawing *drawing, const struct frame *frame,
                 const struct rendering *rendering, bool may_overwrite, struct bank *bank)
{
    bank->stored = lcd->scene->stored;
    memcpy(bank->map, lcd->connection->map, sizeof bank->map);
    return plan_bank(lcd->scene, drawing, frame, rendering, may_overwrite, bank);
}

static enum icelcd_status switch_bank(struct icelcd *lcd, const struct drawing *drawing,
                                      const struct frame *frame, const struct rendering *rendering,
                                      struct showing showing)
{
    struct connection *connection = lcd->connection;
    const struct frame_format format = connection_format(lcd);
    struct bank bank;
    struct bank_image image;
    enum icelcd_status status = load_map(lcd);

    if (status)
        return status;

    const bool fits_beside = plan(lcd, drawing, frame, rendering, false, &bank);

    if (!fits_beside && !plan(lcd, drawing, frame, rendering, true, &bank))
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the board's memory has no room for this beside the other moving parts; "
                      "write over one to stop it");
    showing.bank = !connection->newest.bank;
    bank_encode(&bank, &format, &frame->modes, &image);
    status = free_memory(lcd, !fits_beside);
    if (!status)
        status = write_tracks(lcd, rendering, &bank.stored);
    for (size_t at = 0; !status && at < BANK_SPANS; at++)
        status = connection_write(lcd, bank_span_in(showing.bank, image.spans[at]),
                                  image.bytes + image.spans[at].address);
    if (!status)
        status = connection_send_frame(lcd, frame, &showing);
    if (!status) {
        lcd->scene->stored = bank.stored;
        memcpy(connection->map, bank.map, sizeof bank.map);
    }
    return status;
}

static bool is_complete(const struct rendering *rendering, const struct drawing *drawing)
{
    return rendering->kept_count + rendering->built_count == drawing->part_count;
}

/* A part that cannot be built again, for want of its content, stands still from here on. */
static enum icelcd_status render_all(struct icelcd *lcd, struct drawing *drawing,
                                     struct frame *frame, struct rendering *rendering)
{
    *rendering = render(lcd->scene, drawing, &lcd->sent, frame);
    if (is_complete(rendering, drawing))
        return ICELCD_OK;

    const enum icelcd_status status = load_contents(lcd, &lcd->scene->stored);

    *rendering = render(lcd->scene, drawing, &lcd->sent, frame);
    while (!status && !is_complete(rendering, drawing)) {
        for (size_t at = drawing->part_count; at-- > 0;)
            if (!rendering->kept[at] && !rendering->built[at])
                drawing_end_parts(drawing, drawing->parts[at].box);
        compose(drawing, &lcd->sent, frame);
        *rendering = render(lcd->scene, drawing, &lcd->sent, frame);
    }
    return status;
}

static bool keeps_bank(const struct icelcd *lcd, const struct frame *frame,
                       const struct rendering *rendering)
{
    const bool moves_map = connection_format(lcd).shifts_in_software &&
                           frame->modes.shift_left_cells != lcd->sent.modes.shift_left_cells;

    return !rendering->built_count && rendering->kept_count == lcd->scene->stored.count &&
           !moves_map;
}

static enum icelcd_status store_frame(struct icelcd *lcd, struct drawing *drawing,
                                      struct frame *frame, struct showing showing)
{
    struct rendering rendering;
    enum icelcd_status status = render_all(lcd, drawing, frame, &rendering);

    if (status)
        return status;
    showing.has_meanings = wants_meanings(lcd, drawing);
    showing.has_tracks = drawing->part_count > 0;
    showing.bank = lcd->connection->newest.bank;
    if (showing.has_tracks && !connection_can(lcd, CAN_SCENE_BIT))
        status = no_tracks_store(lcd, drawing, frame, &rendering);
    else if (showing.has_tracks && !keeps_bank(lcd, frame, &rendering))
        status = switch_bank(lcd, drawing, frame, &rendering, showing);
    else if (showing.has_tracks && is_only_relit(lcd, frame, &showing))
        status = relight(lcd, frame->modes.backlight_level);
    else
        status = connection_send_frame(lcd, frame, &showing);
    if (!status)
        commit(lcd, drawing);
    return status;
}

enum icelcd_status store_drawing(struct icelcd *lcd, struct drawing *drawing)
{
    struct frame frame;
    enum icelcd_status status = load_ended_parts(lcd, drawing);

    if (!status && drawing_has_loop(drawing)) {
        status = relight(lcd, drawing->modes.backlight_level);
        if (!status)
            commit(lcd, drawing);
        return status;
    }
    compose(drawing, &lcd->sent, &frame);
    return status ? status : store_frame(lcd, drawing, &frame, (struct showing){0});
}

enum icelcd_status store_queued(struct icelcd *lcd, struct frame *frame, uint32_t hold_us)
{
    /* Without tracks, the loop that moves the parts would have to go through the queue too. */
    if (lcd->drawing.part_count && !connection_can(lcd, CAN_SCENE_BIT))
        return connection_need(lcd, CAN_SCENE_BIT, "a clip beside moving parts");
    return store_frame(lcd, &lcd->drawing, frame,
                       (struct showing){.queued = true,
                                        .follows = lcd->connection->last_hold_us > 0,
                                        .hold_us = hold_us});
}

enum icelcd_status store_loop(struct icelcd *lcd, struct loop *loop, const struct drawing *first)
{
    const struct drawing *before = &lcd->scene->drawing;
    const uint32_t key = loop_key(lcd, loop);
    const bool is_playing = drawing_has_loop(before) && before->parts[0].key == key &&
                            connection_can(lcd, CAN_SCENE_BIT) && !lcd->connection->has_light;

    loop->has_meanings = wants_meanings(lcd, first);

    const enum icelcd_status status =
        is_playing ? relight(lcd, lcd->sent.modes.backlight_level) : loop_replace(lcd, loop);

    if (status)
        return status;
    lcd->drawing = *first;
    drawing_add_loop(&lcd->drawing, key);
    commit(lcd, &lcd->drawing);
    return ICELCD_OK;
}

static void end_lost_parts(const struct scene *scene, struct drawing *drawing)
{
    for (size_t at = drawing->part_count; at-- > 0;)
        if (drawing->parts[at].kind == PART_LOOP || !scene_material(scene, drawing->parts[at].key))
            drawing_end_parts(drawing, drawing->parts[at].box);
}

enum icelcd_status store_scene_again(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    struct drawing *drawing = &lcd->scene->drawing;

    if (!connection->has_picture)
        return ICELCD_OK;
    end_lost_parts(lcd->scene, &lcd->drawing);
    end_lost_parts(lcd->scene, drawing);
    connection->newest.has_meanings = wants_meanings(lcd, drawing);

    enum icelcd_status status =
        drawing->part_count ? store_drawing(lcd, drawing) : connection_repeat_frame(lcd);

    /* On an older design, parts that it cannot move stand still. */
    if (status == ICELCD_ERR_OLD_ENGINE) {
        drawing->part_count = lcd->drawing.part_count = 0;
        status = connection_repeat_frame(lcd);
    }
    if (!status)
        commit(lcd, drawing);
    return status;
}
