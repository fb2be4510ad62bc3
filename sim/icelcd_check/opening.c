#include "sim/icelcd_check/opening.h"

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
static size_t collect_strobes(const struct opening *opening, const struct probe *start, int half,
                              struct strobes *strobes)
{
    struct lcd_monitor unheard = {0};
    struct probe probe = *start;
    uint64_t rise_ps = PS_NEVER;
    bool rose_floating = false;
    size_t first_sample = 0;

    probe.backpack.monitor = &unheard;
    for (size_t index = 1; index < opening->count && strobes->count < MOST_STROBES; index++) {
        const struct lcd_pins before = probe.pins;
        const bool was_high = probe_e(&probe, half);
        const uint64_t now_ps = opening->samples[index].time_ps;

        probe_take(&probe, &opening->samples[index]);
        if (probe_e(&probe, half) && !was_high)
            rise_ps = now_ps;
        if (rise_ps == PS_NEVER || !was_high)
            continue;
        rose_floating |= before.rs && before.data >= PINS_HIGH_DATA;
        if (probe_e(&probe, half))
            continue;
        if (strobes->count == 0 && rose_floating && now_ps - rise_ps > FLOATING_PS)
            first_sample = index;
        else
            strobes->list[strobes->count++] = (struct strobe){rise_ps, index, before};
        rose_floating = false;
    }
    return first_sample;
}

/* How drivers start from reset: 3 3, 3 2, 3 8, 2 2, 0 3 and 0 0, or one function set in 8 bits. */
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
    return count < 2 || nibbles == 0x33 || nibbles == 0x32 || nibbles == 0x22 || nibbles == 0x03 ||
           nibbles == 0x38 || nibbles == 0x00;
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
                                             const struct probe *start, int half)
{
    struct strobes strobes = {0};
    struct starting_state state = {.first_sample = collect_strobes(opening, start, half, &strobes)};

    state.eight_bits = low_lines_vary(&strobes);
    state.is_mid_stream = !starts_with_function_set(&strobes, state.eight_bits);
    if (state.is_mid_stream && !state.eight_bits && starts_with_low_nibble(&strobes))
        state.first_sample = strobes.list[0].fall_sample;
    return state;
}

bool opening_has_e2(const struct opening *opening)
{
    for (size_t index = 1; index < opening->count; index++)
        if (opening->samples[index].levels & ~opening->samples[index - 1].levels & 1U << PIN_E2)
            return true;
    return false;
}

/* Every driver lowers E in a write that changes nothing else. Other pins seldom fall alone. */
static unsigned count_lone_falls(const struct opening *opening, const struct lcd_backpack *backpack)
{
    struct lcd_monitor unheard = {0};
    struct probe probe;
    unsigned falls = 0;

    probe_start(&probe, backpack, &opening->samples[0]);
    probe.backpack.monitor = &unheard;
    for (size_t index = 1; index < opening->count; index++) {
        const struct lcd_pins before = probe.pins;

        probe_take(&probe, &opening->samples[index]);
        falls += before.e && !probe.pins.e && before.rs == probe.pins.rs &&
                 before.rw == probe.pins.rw && before.data == probe.pins.data;
    }
    return falls;
}

static void set_up_if_that_fits(const struct opening *opening, struct lcd_backpack *backpack)
{
    static const uint8_t byte_mode_and_outputs[][2] = {{0x05, 0x20}, {0x00, 0x00}};
    struct lcd_backpack set_up = *backpack;

    for (size_t write = 0; write < 2; write++) {
        mcp23008_start(&set_up.expander);
        mcp23008_write(&set_up.expander, byte_mode_and_outputs[write][0]);
        mcp23008_write(&set_up.expander, byte_mode_and_outputs[write][1]);
    }
    if (backpack->layout.is_mcp23008 &&
        count_lone_falls(opening, &set_up) > count_lone_falls(opening, backpack))
        *backpack = set_up;
}

/* A driver that starts the display afresh must set the chip up itself. */
void opening_prepare_backpack(const struct opening *opening, struct lcd_backpack *backpack)
{
    struct probe trial;

    probe_start(&trial, backpack, &opening->samples[0]);
    set_up_if_that_fits(opening, &trial.backpack);
    if (opening_starting_state(opening, &trial, 0).is_mid_stream)
        backpack->expander = trial.backpack.expander;
}

/* An MCP23008's traffic may pass for a PCF8574's, but not the other way round, so it wins a tie. */
const char *opening_likeliest_layout(const struct opening *opening, int halves)
{
    const char *likeliest = lcd_layout_name_at(0);
    unsigned most_falls = 0;

    for (size_t position = 0; lcd_layout_name_at(position); position++) {
        struct lcd_backpack backpack;

        lcd_backpack_init(&backpack, LCD_BACKPACK_LISTEN, NULL);
        lcd_layout_parse(lcd_layout_name_at(position), &backpack.layout);
        if (halves > 1)
            lcd_layout_rewire_for_e2(&backpack.layout);
        set_up_if_that_fits(opening, &backpack);

        const unsigned falls = count_lone_falls(opening, &backpack);

        if (falls > most_falls || (falls && falls == most_falls && backpack.layout.is_mcp23008)) {
            likeliest = lcd_layout_name_at(position);
            most_falls = falls;
        }
    }
    return likeliest;
}
