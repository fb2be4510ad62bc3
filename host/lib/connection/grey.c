/* The public calls that send a frame for each scan of the glass. */
#include "host/lib/compose/grey/grey_encoder.h"
#include "host/lib/connection/connect.h"
#include "host/lib/connection/recording.h"
#include "host/lib/connection/store.h"
#include "host/lib/scene/parts.h"
#include "host/lib/settings/timing.h"

#include <math.h>
#include <stdlib.h>

enum {
    SCAN_CLOCKS = 3200,
    SLOWEST_SCAN_HZ = 50,
    FASTEST_SCAN_HZ = 125,
    FRAME_WRITES = ICELCD_GLYPH_SLOTS * ICELCD_CELL_HEIGHT_DOTS + DDRAM_CELLS,
    FRAME_INSTRUCTIONS = 2,
};

/* A little over one, so that no frame is missed and the tear wanders over the glass. */
static const double scans_per_frame = 1.0547;
static const double most_scans_per_frame = 1.3;

struct grey {
    struct grey_timing timing;
    uint32_t owed_us;    /* of the holds so far, for which there is no frame yet */
    struct frame looped; /* the last one made for a loop */
    struct grey_encoder encoder;
};

/* The line test would wait for them, and an earlier program may have left long ones. */
static enum icelcd_status drop_waiting_frames(struct icelcd *lcd, void *argument)
{
    (void)argument;
    return connection_repeat_frame(lcd);
}

static enum icelcd_status measure(struct icelcd *lcd, struct icelcd_line_test *test)
{
    struct icelcd_report report;
    enum icelcd_status status = icelcd_query(lcd, &report, sizeof report);

    if (!status && report.frames_waiting > 0)
        status = connection_try(lcd, drop_waiting_frames, NULL);
    return status ? status : icelcd_test_lines(lcd, test, sizeof *test);
}

/* On an -rw wiring the bus goes at the pace of the real oscillator, so `settings` learn it too. */
static enum icelcd_status find_scan_hz(struct icelcd *lcd, struct settings *settings,
                                       double *scan_hz)
{
    struct icelcd_line_test test = {0};
    enum icelcd_status status = ICELCD_OK;

    /* Measuring garbles the whole screen, which is not the business of a picture in a box. */
    if (*scan_hz == 0 && timing_reads(settings) && !handle_has_box(lcd))
        status = measure(lcd, &test);
    if (*scan_hz == 0)
        *scan_hz = (test.osc_khz ? test.osc_khz : MODULE_NOMINAL_KHZ) * 1e3 / SCAN_CLOCKS;
    if (timing_reads(settings))
        settings->values[SETTING_OSC_KHZ] = (uint32_t)lround(*scan_hz * SCAN_CLOCKS / 1e3);
    return status;
}

static enum icelcd_status start_encoder(struct icelcd *lcd, const struct settings *settings,
                                        double scan_us)
{
    const double pass_us = timing_pass_us(settings, FRAME_WRITES, FRAME_INSTRUCTIONS);
    const double frame_us = fmax(scans_per_frame * scan_us, pass_us);

    if (pass_us > most_scans_per_frame * scan_us)
        return failed(&lcd->failure, ICELCD_ERR_SETTING,
                      "grey needs a frame every %.0f ms, and this bus takes %.0f ms; %s",
                      scan_us / 1e3, pass_us / 1e3,
                      settings->values[SETTING_WIRING] == WIRING_BACKPACK
                          ? "use a parallel wiring"
                          : "use faster timing settings");
    if (!lcd->grey)
        lcd->grey = malloc(sizeof *lcd->grey);
    if (!lcd->grey)
        return handle_out_of_memory(lcd);
    lcd->grey->timing =
        (struct grey_timing){.frame_us = (uint32_t)lround(frame_us),
                             .scan_us = (uint32_t)lround(scan_us),
                             .write_us = timing_operation_us(settings, FIGURE_DATA)};
    lcd->grey->owed_us = 0;
    lcd->grey->looped = frame_of_spaces();
    grey_encoder_init(&lcd->grey->encoder, frame_us, scan_us, lcd->grey->timing.write_us);
    return ICELCD_OK;
}

enum icelcd_status icelcd_grey_start(struct icelcd *lcd, double scan_hz)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (!lcd->connection)
        return failed(&lcd->failure, ICELCD_ERR_STATE, "call icelcd_open() first");
    if (scan_hz != 0 && !(scan_hz >= SLOWEST_SCAN_HZ && scan_hz <= FASTEST_SCAN_HZ))
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "no glass is scanned %g times a second; use %d to %d, or 0", scan_hz,
                      SLOWEST_SCAN_HZ, FASTEST_SCAN_HZ);
    if (module_at(lcd->settings.values[SETTING_MODULE])->is_ws0010)
        return failed(&lcd->failure, ICELCD_ERR_SETTING,
                      "grey needs a slow liquid crystal; an OLED would flicker");

    struct settings settings = lcd->settings;
    const enum icelcd_status status = find_scan_hz(lcd, &settings, &scan_hz);

    return status ? status : start_encoder(lcd, &settings, 1e6 / scan_hz);
}

static enum icelcd_status check(struct icelcd *lcd, uint32_t hold_us)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (!lcd->grey)
        return failed(&lcd->failure, ICELCD_ERR_STATE, "call icelcd_grey_start() first");
    return connection_check_hold(lcd, hold_us);
}

/* How many frames end within the hold. What is left over counts towards the next. */
static uint32_t frames_due(struct grey *grey, uint32_t hold_us)
{
    const uint32_t due_us = grey->owed_us + hold_us;

    grey->owed_us = due_us % grey->timing.frame_us;
    return due_us / grey->timing.frame_us;
}

static enum icelcd_status queue_frame(struct icelcd *lcd, void *frame)
{
    return store_queued(lcd, frame, lcd->grey->timing.frame_us);
}

/* A picture outside the box stands still, so for the encoder it is the shapes that it shows now. */
static void encode_box(struct icelcd *lcd, struct frame *frame)
{
    const struct cell_box box = handle_box(lcd);
    struct drawing drawing = lcd->drawing;

    for (size_t index = 0; handle_has_box(lcd) && index < geometry_cells(&drawing.geometry);
         index++)
        if (drawing.cells[index].kind == CELL_PICTURE && !box_holds(&drawing.geometry, box, index))
            drawing.cells[index] = cell_in_frame(&lcd->sent, index);
    grey_encode(&lcd->grey->encoder, &drawing, &lcd->sent, frame);
}

enum icelcd_status icelcd_grey_queue(struct icelcd *lcd, uint32_t hold_us)
{
    enum icelcd_status status = check(lcd, hold_us);

    for (uint32_t left = status ? 0 : frames_due(lcd->grey, hold_us); !status && left > 0; left--) {
        struct frame frame;

        drawing_end_parts(&lcd->drawing, handle_box(lcd));
        /* Once only, though a reconnection sends it again: the encoder counts it as shown. */
        encode_box(lcd, &frame);
        status = connection_try(lcd, queue_frame, &frame);
    }
    return status;
}

static enum icelcd_status add_whole_frames(struct icelcd *lcd, uint32_t count)
{
    struct grey *grey = lcd->grey;
    struct drawing drawing = lcd->drawing;
    enum icelcd_status status = ICELCD_OK;

    drawing.part_count = 0;
    for (; !status && count > 0; count--) {
        const struct frame previous = grey->looped;

        grey_encode(&grey->encoder, &drawing, &previous, &grey->looped);
        status = recording_add_frame(lcd, &grey->looped, grey->timing.frame_us);
    }
    return status;
}

enum icelcd_status icelcd_grey_loop_add(struct icelcd *lcd, uint32_t hold_us)
{
    const enum icelcd_status status = check(lcd, hold_us);
    const uint32_t count = status ? 0 : frames_due(lcd->grey, hold_us);

    if (!count)
        return status;
    if (!handle_has_box(lcd))
        return add_whole_frames(lcd, count);
    return recording_add_picture(lcd, lcd->grey->timing,
                                 (struct picture_timing){lcd->grey->timing.frame_us, count});
}

enum icelcd_status icelcd_grey_send(struct icelcd *lcd)
{
    enum icelcd_status status = check(lcd, 0);

    if (status)
        return status;

    const struct picture_timing timing = {
        lcd->grey->timing.frame_us,
        (uint32_t)parts_most_steps(&lcd->drawing.geometry, handle_box(lcd))};

    icelcd_loop_discard(lcd);
    status = recording_add_picture(lcd, lcd->grey->timing, timing);
    if (!status)
        status = icelcd_loop_start(lcd);
    icelcd_loop_discard(lcd);
    return status;
}
