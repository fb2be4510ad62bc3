/* The public calls that send a frame for each scan of the glass. */
#include "host/lib/compose/compose.h"
#include "host/lib/compose/grey/grey_encoder.h"
#include "host/lib/connection/connection.h"
#include "host/lib/connection/loop.h"
#include "host/lib/settings/timing.h"

#include <math.h>
#include <stdlib.h>

enum {
    SCAN_CLOCKS = 3200,
    SLOWEST_SCAN_HZ = 50,
    FASTEST_SCAN_HZ = 125,
    FRAME_WRITES = ICELCD_GLYPH_SLOTS * ICELCD_CELL_HEIGHT_DOTS + DDRAM_CELLS,
    FRAME_INSTRUCTIONS = 2,
    SETTLING_FRAMES = 60, /* until the encoder has forgotten how it started */
};

/* A little over one, so that no frame is missed and the tear wanders over the glass. */
static const double scans_per_frame = 1.0547;
static const double most_scans_per_frame = 1.3;

struct grey {
    uint32_t frame_us;
    uint32_t owed_us;    /* of the holds so far, for which there is no frame yet */
    struct frame looped; /* the last one made for a loop */
    struct grey_encoder encoder;
};

/* The line test would wait for them, and an earlier program may have left long ones. */
static enum icelcd_status drop_waiting_frames(struct icelcd *lcd, void *argument)
{
    const struct frame newest = lcd->sent;

    (void)argument;
    return connection_send_frame(lcd, &newest, &(struct showing){0});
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

    if (*scan_hz == 0 && timing_reads(settings))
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
        return failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
    lcd->grey->frame_us = (uint32_t)lround(frame_us);
    lcd->grey->owed_us = 0;
    lcd->grey->looped = lcd->sent;
    grey_encoder_init(&lcd->grey->encoder, frame_us, scan_us,
                      timing_operation_us(settings, FIGURE_DATA));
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

    grey->owed_us = due_us % grey->frame_us;
    return due_us / grey->frame_us;
}

static enum icelcd_status queue_frame(struct icelcd *lcd, void *frame)
{
    return connection_send_still(lcd, frame, true, lcd->grey->frame_us);
}

enum icelcd_status icelcd_grey_queue(struct icelcd *lcd, uint32_t hold_us)
{
    enum icelcd_status status = check(lcd, hold_us);

    for (uint32_t left = status ? 0 : frames_due(lcd->grey, hold_us); !status && left > 0; left--) {
        struct frame frame;

        /* Once only, though a reconnection sends it again: the encoder counts it as shown. */
        grey_encode(&lcd->grey->encoder, &lcd->drawing, &lcd->sent, &frame);
        status = connection_try(lcd, queue_frame, &frame);
    }
    return status;
}

static const struct frame *next_looped(struct icelcd *lcd)
{
    const struct frame previous = lcd->grey->looped;

    grey_encode(&lcd->grey->encoder, &lcd->drawing, &previous, &lcd->grey->looped);
    return &lcd->grey->looped;
}

static enum icelcd_status add_to_loop(struct icelcd *lcd, uint32_t count)
{
    const bool is_first = !lcd->loop && count > 0;
    enum icelcd_status status = ICELCD_OK;

    for (; !status && count > 0; count--)
        status = loop_append(lcd, next_looped(lcd), lcd->grey->frame_us);
    /* One grey frame by itself is mostly noise. */
    if (is_first && lcd->loop)
        compose(&lcd->drawing, &lcd->loop->frames[0], &lcd->loop->still);
    return status;
}

enum icelcd_status icelcd_grey_loop_add(struct icelcd *lcd, uint32_t hold_us)
{
    const enum icelcd_status status = check(lcd, hold_us);

    return status ? status : add_to_loop(lcd, frames_due(lcd->grey, hold_us));
}

enum icelcd_status icelcd_grey_send(struct icelcd *lcd)
{
    enum icelcd_status status = check(lcd, 0);

    if (status)
        return status;
    icelcd_loop_discard(lcd);
    for (int frame = 0; frame < SETTLING_FRAMES; frame++)
        next_looped(lcd);
    status = add_to_loop(lcd, ICELCD_MAX_LOOP_FRAMES);
    return status ? status : icelcd_loop_start(lcd);
}
