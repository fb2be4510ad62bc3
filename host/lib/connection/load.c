#include "host/lib/connection/load.h"

#include "host/lib/connection/scroll_loop.h"
#include "host/lib/scene/bank.h"
#include "host/lib/scene/meanings.h"
#include "host/lib/scene/parts.h"

#include <stdlib.h>

/* What is read beside the drawing, and counts only once all of it is there. */
struct loading {
    struct frame frame;
    struct showing showing;
    struct stored_parts stored;
    uint32_t meanings_crc;
    bool is_looping;
};

bool load_needs_all(const struct icelcd *lcd)
{
    return !lcd->forgoes_reconnecting || lcd->settings.values[SETTING_RECONNECT_MS];
}

enum icelcd_status load_contents(struct icelcd *lcd, const struct stored_parts *stored)
{
    for (size_t at = 0; at < stored->count; at++) {
        const struct stored_part *part = &stored->parts[at];
        const struct span span = stored_content_span(part);

        if (!span.count || scene_material(lcd->scene, part->part.key))
            continue;

        const struct content content = {malloc(span.count), span.count};
        const enum icelcd_status status =
            content.bytes ? memory_read(&lcd->connection->session, span, content.bytes) : ICELCD_OK;

        if (status) {
            free(content.bytes);
            return status;
        }
        /* Damaged bytes get another key, so no part finds them. */
        if (!scene_keep(lcd->scene, content, &(uint32_t){0}))
            return handle_out_of_memory(lcd);
    }
    return ICELCD_OK;
}

static enum icelcd_status complete_cells(struct icelcd *lcd, const struct stored_parts *stored,
                                         struct drawing *drawing)
{
    const enum icelcd_status status = load_contents(lcd, stored);

    for (size_t at = 0; !status && at < stored->count; at++)
        parts_restore_cells(lcd->scene, &stored->parts[at].part, drawing);
    return status;
}

static bool has_left_cells(const struct part *part, const struct drawing *drawing)
{
    for (size_t nth = 0; nth < box_cells(part->box); nth++) {
        const size_t index = box_index(&drawing->geometry, part->box, nth);

        if (drawing->cells[index].is_inherited && !drawing_part_at(drawing, index))
            return true;
    }
    return false;
}

enum icelcd_status load_ended_parts(struct icelcd *lcd, struct drawing *drawing)
{
    const struct stored_parts *stored = &lcd->scene->stored;
    struct stored_parts ended = {0};

    for (size_t at = 0; !load_needs_all(lcd) && at < stored->count; at++)
        if (has_left_cells(&stored->parts[at].part, drawing))
            ended.parts[ended.count++] = stored->parts[at];
    return complete_cells(lcd, &ended, drawing);
}

enum icelcd_status load_map(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    const struct frame_format format = connection_format(lcd);
    uint8_t bytes[BANK_BYTES] = {0};
    enum icelcd_status status = ICELCD_OK;

    if (connection->has_map && lcd->scene->stored.count)
        return ICELCD_OK;
    for (size_t half = 0; lcd->scene->stored.count && half < (size_t)format.geometry->halves;
         half++)
        if (!status)
            status = memory_read(&connection->session,
                                 bank_span_in(connection->newest.bank, bank_map_span(half)),
                                 bytes + bank_map_span(half).address);
    bank_decode_map(bytes, &format, &lcd->sent.modes, connection->map);
    connection->has_map = !status;
    return status;
}

static enum icelcd_status read_meanings(struct icelcd *lcd, struct loading *loading)
{
    uint8_t block[MEMORY_MEANINGS_BYTES];
    const enum icelcd_status status = memory_read_block(
        &lcd->connection->session, (struct span){MEMORY_MEANINGS, sizeof block}, block);

    if (!status && meanings_decode(block, &loading->frame, &lcd->drawing))
        loading->meanings_crc = block_crc(block);
    return status;
}

static enum icelcd_status read_parts(struct icelcd *lcd, struct loading *loading)
{
    const struct geometry *geometry = &lcd->drawing.geometry;
    uint8_t block[BANK_BYTES - BANK_HOST];
    const enum icelcd_status status = memory_read_block(
        &lcd->connection->session, bank_span_in(loading->showing.bank, bank_record_span()), block);

    if (status || !bank_decode_record(block, geometry, &loading->stored))
        return status;
    for (size_t at = 0; at < loading->stored.count; at++) {
        const struct stored_part *stored = &loading->stored.parts[at];

        drawing_add_part(&lcd->drawing, &stored->part);
        for (size_t slot = 0; slot < FRAME_SLOTS; slot++)
            if (stored->slots >> slot & 1)
                loading->frame.slot_owners[slot] = part_name(geometry, &stored->part);
    }
    return load_needs_all(lcd) ? complete_cells(lcd, &loading->stored, &lcd->drawing) : ICELCD_OK;
}

static enum icelcd_status read_loop(struct icelcd *lcd)
{
    struct drawing *drawing = &lcd->drawing;
    struct loop_label label = {0};
    const enum icelcd_status status = loop_read_label(lcd, &label);
    const uint8_t kind = !status && label.count ? label.bytes[0] : 0;

    if (kind == LABEL_OF_FIELDS)
        scroll_loop_load(lcd, &label);
    if (!drawing->part_count)
        drawing_add_loop(drawing,
                         kind == LABEL_OF_KEY ? get_number(label.bytes + 1, CRC_BYTES) : 0);
    for (size_t at = 0; at < drawing->part_count; at++)
        drawing->parts[at].is_inherited = true;
    for (size_t index = 0; index < GEOMETRY_MAX_CELLS; index++)
        drawing->cells[index].is_inherited = true;
    return status;
}

static enum icelcd_status read_drawing(struct icelcd *lcd, struct loading *loading)
{
    enum icelcd_status status = ICELCD_OK;

    if (lcd->connection->has_light)
        loading->frame.modes.backlight_level = lcd->connection->light_level;
    drawing_adopt(&lcd->drawing, &loading->frame);
    if (loading->showing.has_meanings)
        status = read_meanings(lcd, loading);
    if (!status && loading->showing.has_tracks)
        return read_parts(lcd, loading);
    return status || !loading->is_looping ? status : read_loop(lcd);
}

static void commit(struct icelcd *lcd, const struct loading *loading)
{
    struct connection *connection = lcd->connection;

    lcd->sent = loading->frame;
    lcd->next_send_ends_loop = false;
    lcd->scene->drawing = lcd->drawing;
    lcd->scene->stored = loading->stored;
    lcd->scene->has_read_back = false;
    connection->has_picture = connection->holds_sent = true;
    connection->newest = loading->showing;
    connection->owes_meanings = connection->has_map = false;
    connection->meanings_crc = loading->meanings_crc;
}

enum icelcd_status load_scene(struct icelcd *lcd, enum found *found)
{
    const struct frame_format format = connection_format(lcd);
    const bool has_scene = connection_can(lcd, CAN_SCENE_BIT);
    const struct drawing before = lcd->drawing;
    struct stored_frame stored;
    struct loading loading = {0};
    enum icelcd_status status = connection_read_stored(lcd, OP_READ_NEWEST, &stored);

    *found = FOUND_NOTHING;
    if (status || !frame_format_load(&format, &stored, &loading.frame))
        return status;
    if (has_scene)
        loading.showing = frame_format_showing(&stored);
    loading.is_looping = connection_can(lcd, CAN_LOOP_BIT) &&
                         reply_has(&lcd->connection->session.reply, FLAG_LOOPING_BIT);
    status = read_drawing(lcd, &loading);
    if (status) {
        lcd->drawing = before;
        return status;
    }
    commit(lcd, &loading);
    *found = has_scene && (!loading.showing.has_meanings || loading.meanings_crc) ? FOUND_SCENE
                                                                                  : FOUND_PICTURE;
    return ICELCD_OK;
}
