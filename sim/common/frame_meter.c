#include "sim/common/frame_meter.h"

#include <string.h>

/* Longer than a driver waits after Clear. */
#define REST_PS (6 * PS_PER_MS)

static uint64_t start_of(const struct frame_meter *meter, uint64_t frame)
{
    return meter->starts_ps[frame % FRAME_METER_HISTORY];
}

static void start_frame(struct frame_meter *meter, uint64_t now_ps)
{
    if (meter->frames <= 2)
        meter->timed_from_ps = meter->frames ? start_of(meter, meter->frames - 1) : now_ps;
    meter->starts_ps[meter->frames++ % FRAME_METER_HISTORY] = now_ps;
    meter->is_in_frame = true;
    memset(meter->was_written, 0, sizeof meter->was_written);
}

static void count_change(struct frame_meter *meter, uint64_t now_ps)
{
    if (meter->changes++ == 0)
        meter->first_change_ps = now_ps;
    else if (now_ps - meter->last_change_ps > REST_PS)
        meter->changes_paused = true;
    meter->last_change_ps = now_ps;
}

void frame_meter_feed(struct frame_meter *meter, const struct lcd_operation *operation)
{
    if (operation->rw)
        return;
    if (operation->end_ps - meter->last_write_ps > REST_PS)
        meter->is_in_frame = false;
    meter->last_write_ps = operation->end_ps;
    if (!operation->rs)
        return;

    const size_t byte_index = operation->in_cgram
                                  ? LCD_DDRAM_ADDRESSES + operation->address % LCD_CGRAM_BYTES
                                  : operation->address % LCD_DDRAM_ADDRESSES;

    if (operation->changed_ram &&
        (!meter->is_in_frame || meter->was_written[operation->half][byte_index]))
        start_frame(meter, operation->start_ps);
    if (operation->changed_ram)
        count_change(meter, operation->start_ps);
    meter->was_written[operation->half][byte_index] = true;
}

static double rate(const struct frame_meter *meter, uint64_t intervals, uint64_t from_ps)
{
    const uint64_t span_ps = start_of(meter, meter->frames - 1) - from_ps;

    return span_ps ? (double)intervals * (double)PS_PER_S / (double)span_ps : 0;
}

double frame_meter_mean_rate(const struct frame_meter *meter)
{
    if (meter->frames < 2)
        return 0;
    return rate(meter, meter->frames == 2 ? 1 : meter->frames - 2, meter->timed_from_ps);
}

double frame_meter_recent_rate(const struct frame_meter *meter, uint64_t now_ps)
{
    uint64_t recent = 0;

    while (recent < meter->frames && recent < FRAME_METER_HISTORY &&
           start_of(meter, meter->frames - 1 - recent) + PS_PER_S >= now_ps)
        recent++;
    return recent < 2 ? 0 : rate(meter, recent - 1, start_of(meter, meter->frames - recent));
}

double frame_meter_full_rate(const struct frame_meter *meter, uint64_t cells)
{
    const uint64_t span_ps = meter->last_change_ps - meter->first_change_ps;

    if (meter->changes != meter->frames * cells || meter->changes_paused || span_ps == 0)
        return 0;
    return (double)(meter->changes - 1) / (double)cells * (double)PS_PER_S / (double)span_ps;
}
