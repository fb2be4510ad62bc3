#include "host/lib/connection/recording.h"

#include "host/lib/compose/compose.h"
#include "host/lib/connection/connect.h"
#include "host/lib/connection/load.h"
#include "host/lib/connection/store.h"
#include "host/lib/scene/parts.h"

#include <stdlib.h>
#include <string.h>

struct recording {
    struct drawing first; /* with nothing that moves */
    struct loop loop;
    struct part part; /* this and the next two are for pictures, in place of the loop */
    struct content content;
    size_t step_count;
};

static enum icelcd_status begin(struct icelcd *lcd)
{
    if (lcd->recording)
        return ICELCD_OK;
    lcd->recording = calloc(1, sizeof *lcd->recording);
    if (!lcd->recording)
        return handle_out_of_memory(lcd);
    lcd->recording->first = lcd->drawing;
    lcd->recording->first.part_count = 0;
    return ICELCD_OK;
}

static enum icelcd_status refuse_more(struct icelcd *lcd, size_t most)
{
    return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                  "the loop is full; the board holds %zu frames", most);
}

enum icelcd_status recording_add_frame(struct icelcd *lcd, const struct frame *frame,
                                       uint32_t hold_us)
{
    const enum icelcd_status status = begin(lcd);

    if (status)
        return status;

    struct loop *loop = &lcd->recording->loop;

    if (loop->count == ICELCD_MAX_LOOP_FRAMES)
        return refuse_more(lcd, ICELCD_MAX_LOOP_FRAMES);
    /* That is the frame itself, unless it is grey: one of those alone is mostly noise. */
    if (!loop->count)
        compose(&lcd->recording->first, frame, &loop->still);
    loop->frames[loop->count] = *frame;
    loop->holds_us[loop->count++] = hold_us;
    return ICELCD_OK;
}

enum icelcd_status recording_add_picture(struct icelcd *lcd, struct grey_timing grey,
                                         struct picture_timing timing)
{
    const size_t most = parts_most_steps(&lcd->drawing.geometry, handle_box(lcd));
    const enum icelcd_status status = begin(lcd);
    struct recording *recording = lcd->recording;

    if (status)
        return status;
    if (timing.steps > most - recording->step_count)
        return refuse_more(lcd, most);
    if (!recording->content.bytes) {
        recording->part =
            (struct part){.kind = grey.frame_us ? PART_GREY : PART_CLIP, .box = handle_box(lcd)};
        recording->content = content_of_pictures(&recording->part, grey);
    }
    if (!content_add_picture(&recording->content, &recording->part, timing, &lcd->drawing))
        return handle_out_of_memory(lcd);
    recording->step_count += timing.steps;
    return ICELCD_OK;
}

/* The first frame owes nothing to what was on show, so the same loop always has the same key. */
static enum icelcd_status add_whole_frame(struct icelcd *lcd, uint32_t hold_us)
{
    const struct frame blank = frame_of_spaces();
    const struct loop *loop = lcd->recording ? &lcd->recording->loop : NULL;
    struct drawing drawing = lcd->drawing;
    struct frame frame;

    drawing.part_count = 0;
    compose(&drawing, loop && loop->count ? &loop->frames[loop->count - 1] : &blank, &frame);
    return recording_add_frame(lcd, &frame, hold_us);
}

enum icelcd_status icelcd_loop_add(struct icelcd *lcd, uint32_t hold_us)
{
    const enum icelcd_status status =
        lcd ? connection_check_hold(lcd, hold_us) : ICELCD_ERR_NO_MEMORY;

    if (status)
        return status;
    if (!handle_has_box(lcd))
        return add_whole_frame(lcd, hold_us);
    return recording_add_picture(lcd, (struct grey_timing){0}, (struct picture_timing){hold_us, 1});
}

enum icelcd_status icelcd_loop_discard(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (lcd->recording)
        free(lcd->recording->content.bytes);
    free(lcd->recording);
    lcd->recording = NULL;
    return ICELCD_OK;
}

enum icelcd_status icelcd_set_box(struct icelcd *lcd, int row, int column, int height_cells,
                                  int width_cells)
{
    const enum icelcd_status status = handle_check_box(lcd, row, column, height_cells, width_cells);

    if (status)
        return status;
    if (width_cells && !height_cells)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT, "a box needs at least one row");
    lcd->box = box_of(row, column, height_cells, width_cells);
    return icelcd_loop_discard(lcd);
}

/* A copy is handed over, so that a failure leaves the loop to be started again. */
static enum icelcd_status start_pictures(struct icelcd *lcd, const struct recording *recording)
{
    const struct drawing before = lcd->drawing;

    /* What is left of the parts that it ends has first claim on the slots. */
    drawing_end_parts(&lcd->drawing, recording->part.box);

    enum icelcd_status status = load_ended_parts(lcd, &lcd->drawing);

    if (!status)
        status = parts_add_pictures(lcd, recording->part, content_copy(recording->content));
    if (!status)
        status = store_drawing(lcd, &lcd->drawing);
    if (status)
        lcd->drawing = before;
    return status;
}

static enum icelcd_status start(struct icelcd *lcd, void *argument)
{
    struct recording *recording = argument;

    if (strcmp(recording->first.geometry.name, lcd->drawing.geometry.name) != 0 ||
        recording->first.rom != lcd->drawing.rom)
        return failed(&lcd->failure, ICELCD_ERR_STATE,
                      "the loop was drawn for another size or ROM; open the board before drawing");
    return recording->step_count ? start_pictures(lcd, recording)
                                 : store_loop(lcd, &recording->loop, &recording->first);
}

enum icelcd_status icelcd_loop_start(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (!lcd->recording || (!lcd->recording->loop.count && !lcd->recording->step_count))
        return failed(&lcd->failure, ICELCD_ERR_STATE,
                      "the loop is empty; add frames with icelcd_loop_add()");

    const enum icelcd_status status = connection_try(lcd, start, lcd->recording);

    if (status)
        return status;
    lcd->next_send_ends_loop = true;
    return icelcd_loop_discard(lcd);
}
