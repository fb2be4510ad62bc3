#include "host/lib/connection/no_tracks.h"

#include "host/lib/connection/scroll_loop.h"

#include <stdlib.h>

static enum icelcd_status store_grey(struct icelcd *lcd, struct drawing *drawing,
                                     const struct frame *frame, const struct track *track,
                                     struct loop *loop)
{
    loop->still = *frame;
    for (; loop->count < track->step_count; loop->count++) {
        loop->frames[loop->count] = *frame;
        loop->holds_us[loop->count] = get_number(track->series.bytes, HOLD_BYTES);
        track_overlay(&drawing->geometry, &drawing->parts[0], &track->frames[loop->count],
                      &loop->frames[loop->count]);
    }

    const enum icelcd_status status = loop_replace(lcd, loop);

    if (!status)
        drawing_add_loop(drawing, 0);
    return status;
}

enum icelcd_status no_tracks_store(struct icelcd *lcd, struct drawing *drawing,
                                   const struct frame *frame, const struct rendering *rendering)
{
    const struct part *first = &drawing->parts[0];
    enum icelcd_status status =
        connection_need(lcd, CAN_LOOP_BIT, first->kind == PART_SCROLL ? "scrolling" : "loops");
    struct loop *loop = status ? NULL : calloc(1, sizeof *loop);

    if (!loop)
        return status ? status : handle_out_of_memory(lcd);
    if (first->kind == PART_GREY && boxes_are_equal(first->box, box_of_screen(&drawing->geometry)))
        status = store_grey(lcd, drawing, frame, rendering->built[0], loop);
    else
        status = scroll_loop_store(lcd, drawing, frame, rendering, loop);
    free(loop);
    return status;
}

static enum icelcd_status read_relit(struct icelcd *lcd, uint8_t level, struct loop *loop)
{
    const struct frame_format format = connection_format(lcd);
    struct showing showing = {0};

    loop->still = lcd->sent;
    loop->still.modes.backlight_level = level;
    for (; loop->count < ICELCD_MAX_LOOP_FRAMES && !showing.ends_loop; loop->count++) {
        struct frame *frame = &loop->frames[loop->count];
        struct stored_frame stored;
        const enum icelcd_status status = loop_read_frame(lcd, loop->count, &stored);

        if (status)
            return status;
        if (!frame_format_load(&format, &stored, frame))
            *frame = loop->still;
        frame->modes.backlight_level = level;
        showing = frame_format_showing(&stored);
        loop->holds_us[loop->count] = showing.hold_us;
    }
    return ICELCD_OK;
}

enum icelcd_status no_tracks_relight(struct icelcd *lcd, uint8_t level)
{
    if (level == lcd->sent.modes.backlight_level)
        return ICELCD_OK;

    struct loop *loop = calloc(1, sizeof *loop);

    if (!loop)
        return handle_out_of_memory(lcd);

    enum icelcd_status status = read_relit(lcd, level, loop);

    if (!status)
        status = loop_replace(lcd, loop);
    free(loop);
    return status;
}
