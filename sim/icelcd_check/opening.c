#include "sim/icelcd_check/opening.h"

#include "sim/icelcd_check/probe.h"

#include <math.h>

/* No driver holds E high for this long. */
#define FLOATING_PS PS_PER_MS

enum { MOST_STROBES = 256, FASTEST_ANALYSER_MHZ = 500, LEAST_EDGES_FOR_A_RATE = 16 };

struct strobes {
    struct strobe {
        uint64_t rise_ps;
        size_t fall_sample;
        struct lcd_pins pins; /* just before E fell */
    } list[MOST_STROBES];
    size_t count;
};

static uint64_t common_divisor(uint64_t one, uint64_t other)
{
    while (other) {
        const uint64_t remainder = one % other;

        one = other;
        other = remainder;
    }
    return one;
}

/* The first sample is no edge, so it may lie off the grid. */
static uint64_t since_first_edge(const struct opening *opening, size_t index)
{
    return opening->samples[index].time_ps - opening->samples[1].time_ps;
}

static bool edges_fit(const struct opening *opening, double period_ps, double tick_ps)
{
    for (size_t index = 2; index < opening->count; index++)
        if (fabs(remainder((double)since_first_edge(opening, index), period_ps)) > tick_ps)
            return false;
    return true;
}

uint64_t opening_sample_period_ps(const struct opening *opening, uint64_t tick_fs)
{
    const double tick_ps = fmax((double)tick_fs / 1e3, 1);
    uint64_t grid_ps = 0;

    for (size_t index = 2; index < opening->count; index++)
        grid_ps = common_divisor(grid_ps, since_first_edge(opening, index));
    /* At a rate such as 24 MHz the period is no whole number of ticks, and times are rounded. */
    for (int mhz = 1; mhz <= FASTEST_ANALYSER_MHZ && opening->count > LEAST_EDGES_FOR_A_RATE;
         mhz++) {
        const double period_ps = (double)PS_PER_US / mhz;

        if (period_ps <= (double)grid_ps || period_ps < 4 * tick_ps)
            break;
        if (edges_fit(opening, period_ps, tick_ps))
            return (uint64_t)ceil(period_ps);
    }
    return grid_ps;
}

/* Whole pulses of E, leaving out those at the start in which the lines only float high. */
static size_t collect_strobes(const struct opening *opening, const struct signals *signals,
                              struct strobes *strobes)
{
    struct lcd_monitor unheard = {0};
    struct probe probe;
    uint64_t rise_ps = PS_NEVER;
    bool rose_floating = false;
    size_t first_sample = 0;

    probe_start(&probe, signals, &opening->samples[0], &unheard);
    for (size_t index = 1; index < opening->count && strobes->count < MOST_STROBES; index++) {
        const struct lcd_pins before = probe.pins;
        const uint64_t now_ps = opening->samples[index].time_ps;

        probe_take(&probe, &opening->samples[index]);
        if (probe.pins.e && !before.e)
            rise_ps = now_ps;
        if (rise_ps == PS_NEVER || !before.e)
            continue;
        rose_floating |= before.rs && before.data >= PINS_HIGH_DATA;
        if (probe.pins.e)
            continue;
        if (strobes->count == 0 && rose_floating && now_ps - rise_ps > FLOATING_PS)
            first_sample = index;
        else
            strobes->list[strobes->count++] = (struct strobe){rise_ps, index, before};
        rose_floating = false;
    }
    return first_sample;
}

/* How drivers start from reset: 3 3, 3 2, 2 2 and 0 3, or one function set in 8 bits. */
static bool starts_with_function_set(const struct strobes *strobes, bool has_eight_lines)
{
    unsigned nibbles = 0;
    int count = 0;

    for (size_t index = 0; index < strobes->count && count < 2; index++) {
        const struct lcd_pins pins = strobes->list[index].pins;

        if (pins.rs)
            return false;
        if (pins.rw)
            continue;
        nibbles = nibbles << 4 | pins.data >> 4;
        if (++count == 1 && has_eight_lines && nibbles == 3)
            return true;
    }
    return count < 2 || nibbles == 0x33 || nibbles == 0x32 || nibbles == 0x22 || nibbles == 0x03;
}

static bool low_lines_vary(const struct strobes *strobes)
{
    for (size_t index = 1; index < strobes->count; index++)
        if ((strobes->list[index].pins.data ^ strobes->list[0].pins.data) & PINS_LOW_DATA)
            return true;
    return false;
}

/* The two halves of a byte have the same RS and R/W, and usually lie closer than two bytes do. */
static bool starts_with_low_nibble(const struct strobes *strobes)
{
    int mismatches[2] = {0};
    int closer_pairs[2] = {0};

    for (size_t index = 0; index + 1 < strobes->count; index++) {
        const struct strobe *strobe = &strobes->list[index];

        mismatches[index % 2] +=
            strobe[0].pins.rs != strobe[1].pins.rs || strobe[0].pins.rw != strobe[1].pins.rw;
        closer_pairs[index % 2] +=
            index + 2 < strobes->count &&
            strobe[1].rise_ps - strobe[0].rise_ps < strobe[2].rise_ps - strobe[1].rise_ps;
    }
    if (mismatches[0] != mismatches[1])
        return mismatches[1] < mismatches[0];
    return closer_pairs[1] > closer_pairs[0];
}

struct starting_state opening_starting_state(const struct opening *opening,
                                             const struct signals *signals)
{
    struct strobes strobes = {0};
    struct starting_state state = {.first_sample = collect_strobes(opening, signals, &strobes)};

    state.eight_bits = low_lines_vary(&strobes);
    state.is_mid_stream = !starts_with_function_set(&strobes, state.eight_bits);
    if (state.is_mid_stream && !state.eight_bits && starts_with_low_nibble(&strobes))
        state.first_sample = strobes.list[0].fall_sample;
    return state;
}
