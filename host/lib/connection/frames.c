/* Sending frames, waiting for them and reading them back. */
#include "host/lib/compose/compose.h"
#include "host/lib/connection/connect.h"
#include "host/lib/connection/load.h"
#include "host/lib/connection/store.h"
#include "host/lib/scene/render.h"
#include "host/lib/settings/timing.h"

#include <stdlib.h>
#include <string.h>

enum {
    BACKPACK_POLL_US = 50000,
    LINK_US = 1500, /* a whole frame over SPI, and a slow USB round trip */
};

/* A picture that moves on the whole screen outlasts a change of the light, and nothing else. */
static bool ends_whole_screen(const struct icelcd *lcd)
{
    const struct drawing *drawing = &lcd->drawing, *before = &lcd->scene->drawing;

    return drawing->part_count && !part_is_text(&drawing->parts[0]) &&
           boxes_are_equal(drawing->parts[0].box, box_of_screen(&drawing->geometry)) &&
           (lcd->next_send_ends_loop ||
            !modes_differ_at_most_in_light(drawing->modes, before->modes) ||
            memcmp(drawing->defined_glyphs, before->defined_glyphs,
                   sizeof before->defined_glyphs) != 0);
}

static enum icelcd_status send_frame(struct icelcd *lcd, void *argument)
{
    (void)argument;
    if (ends_whole_screen(lcd))
        lcd->drawing.part_count = 0;
    return store_drawing(lcd, &lcd->drawing);
}

enum icelcd_status icelcd_send(struct icelcd *lcd)
{
    return connection_try(lcd, send_frame, NULL);
}

static enum icelcd_status queue_frame(struct icelcd *lcd, void *hold_us)
{
    struct frame frame;

    drawing_end_parts(&lcd->drawing, handle_box(lcd));

    const enum icelcd_status status = load_ended_parts(lcd, &lcd->drawing);

    compose(&lcd->drawing, &lcd->sent, &frame);
    return status ? status : store_queued(lcd, &frame, *(uint32_t *)hold_us);
}

enum icelcd_status icelcd_queue(struct icelcd *lcd, uint32_t hold_us)
{
    const enum icelcd_status status = connection_check_hold(lcd, hold_us);

    return status ? status : connection_try(lcd, queue_frame, &hold_us);
}

static enum icelcd_status await_picture(struct icelcd *lcd, void *argument)
{
    struct session *session = &lcd->connection->session;
    const uint64_t patience_us = (uint64_t)lcd->settings.values[SETTING_RECONNECT_MS] * 1000;
    enum icelcd_status status = store_meanings(lcd);

    (void)argument;
    if (!status)
        status = session_await_low(session, FLAG_DRAWING_BIT);
    for (uint64_t waited_us = 0;
         !status && reply_has(&session->reply, FLAG_NO_BACKPACK_BIT) && waited_us < patience_us;
         waited_us += BACKPACK_POLL_US) {
        status = session_idle(session, BACKPACK_POLL_US);
        if (!status)
            status = session_await_low(session, FLAG_DRAWING_BIT);
    }
    lcd->connection->last_hold_us = 0;
    return status ? status : connection_check_backpack(lcd);
}

enum icelcd_status icelcd_wait(struct icelcd *lcd)
{
    return connection_try(lcd, await_picture, NULL);
}

/* A cell that shows what was last sent there keeps its meaning, and so does each moving part. */
static void take_shown(struct icelcd *lcd, const struct frame *shown)
{
    const struct drawing *sent = &lcd->scene->drawing;
    struct drawing *drawing = &lcd->drawing;

    *drawing = *sent;
    if (drawing_has_loop(drawing))
        drawing->part_count = 0;
    drawing->modes = shown->modes;
    if (lcd->connection->has_light)
        drawing->modes.backlight_level = sent->modes.backlight_level;
    for (size_t slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        if (!lcd->sent.slot_owners[slot])
            drawing->defined_glyphs[slot] = shown->glyphs[slot];
    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++)
        if (!drawing_part_at(drawing, index) && !frames_agree_at(shown, &lcd->sent, index))
            drawing->cells[index] = cell_in_frame(shown, index);
    lcd->scene->read_back = *shown;
    lcd->scene->has_read_back = true;
    lcd->next_send_ends_loop = false;
}

static enum icelcd_status read_back(struct icelcd *lcd, void *argument)
{
    const struct frame_format format = connection_format(lcd);
    struct stored_frame stored;
    struct frame shown;
    const enum icelcd_status status = connection_read_stored(lcd, OP_READ_SHOWN, &stored);

    (void)argument;
    if (!status && frame_format_load(&format, &stored, &shown))
        take_shown(lcd, &shown);
    else if (!status)
        drawing_init(&lcd->drawing, lcd->drawing.geometry, lcd->drawing.rom);
    return status;
}

enum icelcd_status icelcd_read_back(struct icelcd *lcd)
{
    return connection_try(lcd, read_back, NULL);
}

static uint32_t shift_steps(const struct geometry *geometry, int from_cells, int to_cells)
{
    const int one_way = abs(to_cells - from_cells);
    const int other_way = abs(geometry_line_cells(geometry) - one_way);

    return (uint32_t)(one_way < other_way ? one_way : other_way);
}

uint32_t icelcd_frame_cost_us(const struct icelcd *lcd)
{
    struct stored_frame before, after;
    struct frame frame;

    if (!lcd)
        return 0;

    const struct frame_format format = connection_format(lcd);

    compose(&lcd->drawing, &lcd->sent, &frame);
    render(lcd->scene, &lcd->drawing, &lcd->sent, &frame);
    frame_format_store(&format, &lcd->sent, &(struct showing){0}, &before);
    frame_format_store(&format, &frame, &(struct showing){0}, &after);

    uint32_t data_writes = 0;
    /* Beside the shifts, one each for the cursor's address and the display control. */
    uint32_t instructions = 2 + shift_steps(format.geometry, before.halves[0][FRAME_SHIFT],
                                            after.halves[0][FRAME_SHIFT]);
    bool is_in_run = false;

    for (size_t at = 0; at < BODY_BYTES; at++) {
        const bool differs =
            !frame_format_agree(&before, &after, format.geometry->halves, FRAME_HEAD_BYTES + at);

        data_writes += differs;
        instructions += differs && (!is_in_run || at == BODY_DDRAM);
        is_in_run = differs;
    }

    const uint32_t pass_us = timing_pass_us(&lcd->settings, data_writes, instructions);
    const uint32_t link_us = LINK_US * (uint32_t)format.geometry->halves;

    return pass_us > link_us ? pass_us : link_us;
}
