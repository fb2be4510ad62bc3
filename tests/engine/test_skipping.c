/* Skipping quiet clocks must change nothing but the speed. An argument gives more seeds to try. */
#include "tests/support/displays.h"
#include "tests/support/testing.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_EDGES = 1 << 21, STEPS_A_STORY = 5 };

#define PICK(seed, ...)                                                                            \
    ((const char *[]){__VA_ARGS__}[random_below(seed, COUNT_OF(((const char *[]){__VA_ARGS__})))])

static uint64_t seeds = 12;

/* Every change of the FPGA's outputs, MISO and the backlight among them. */
static struct {
    struct edge {
        uint64_t time_ps;
        uint32_t pins;
    } edges[MOST_EDGES];
    size_t count, checked;
    uint64_t seed;
} trace;

static void record_edge(void *context, uint64_t time_ps, uint32_t pins)
{
    (void)context;
    assert_true(trace.count < MOST_EDGES);
    trace.edges[trace.count++] = (struct edge){time_ps, pins};
}

static void check_edge(void *context, uint64_t time_ps, uint32_t pins)
{
    (void)context;
    assert_true(trace.checked < trace.count);

    const struct edge wanted = trace.edges[trace.checked++];

    if (wanted.time_ps != time_ps || wanted.pins != pins)
        fail_msg("seed %" PRIu64 ": pins %07" PRIX32 " at %" PRIu64 " ps, not %07" PRIX32
                 " at %" PRIu64,
                 trace.seed, pins, time_ps, wanted.pins, wanted.time_ps);
}

static struct rig_options random_board(uint64_t *seed, size_t display)
{
    static char settings[128];
    struct rig_options options =
        display < COUNT_OF(rig_wirings)
            ? (struct rig_options){.wiring = rig_wirings[display],
                                   .size = PICK(seed, "20x4", "16x2", "8x1"),
                                   .model_khz = 190 + random_below(seed, 160)}
            : other_displays[display - COUNT_OF(rig_wirings)].options;

    snprintf(settings, sizeof settings, "%s %s %s",
             PICK(seed, "", "repair-ms=off", "repair-ms=100"),
             PICK(seed, "", "cycle-ns=1500", "cycle-ns=1900", "setup-ns=4000"),
             options.module ? "" : PICK(seed, "", "osc-khz=150", "osc-khz=177"));
    options.settings = settings;
    options.seed = random_below(seed, UINT32_MAX);
    return options;
}

/* The steps ignore the library's verdicts: after a fault they may fail, in both runs alike. */

static void draw_and_dim(struct rig *rig, uint64_t *seed)
{
    icelcd_printf(rig->lcd, 0, 0, "%" PRIu32 " €", random_below(seed, 100000));
    icelcd_show_cursor(rig->lcd, random_below(seed, 2), false);
    icelcd_set_backlight(rig->lcd, (int)random_below(seed, 101));
    icelcd_send(rig->lcd);
}

static void queue_frames(struct rig *rig, uint64_t *seed)
{
    for (int frame = 0; frame < 4; frame++) {
        icelcd_printf(rig->lcd, 0, frame, "%" PRIu32, random_below(seed, 1000));
        icelcd_queue(rig->lcd, random_below(seed, 9000));
    }
}

static void scroll_fields(struct rig *rig, uint64_t *seed)
{
    icelcd_scroll_timed(rig->lcd, 0, 0, 3, 50 + random_below(seed, 20), random_below(seed, 9),
                        "abcd");
    icelcd_scroll_timed(rig->lcd, 0, 4, 2, 50 + random_below(seed, 20), 0, "Жбд");
    icelcd_send(rig->lcd);
    rig_run_ms(rig, 75);
}

static void play_loop(struct rig *rig, uint64_t *seed)
{
    for (int frame = 0; frame < 3; frame++) {
        icelcd_printf(rig->lcd, 0, 7, "%d", frame);
        icelcd_loop_add(rig->lcd, 1000 + random_below(seed, 9000));
    }
    icelcd_loop_start(rig->lcd);
}

static void press_key(struct rig *rig, uint64_t *seed)
{
    enum icelcd_key key = ICELCD_KEY_NONE;

    icelcd_listen_to_keys(rig->lcd, true);
    rig_press(rig, (enum key)random_below(seed, KEY_COUNT), random_below(seed, 5));
    icelcd_read_key(rig->lcd, 40, &key);
}

static void test_lines(struct rig *rig, uint64_t *seed)
{
    struct icelcd_line_test result;

    (void)seed;
    icelcd_test_lines(rig->lcd, &result, sizeof result);
}

static void strike(struct rig *rig, uint64_t *seed)
{
    /* The power cut and the reset button come with the saved screen. */
    const enum fault_kind kind = (enum fault_kind)random_below(seed, FAULT_USB_UNPLUG);
    struct fault fault = fault_at(kind, kind == FAULT_SPI_NOISE ? UINT32_MAX / 1000 : 0x30,
                                  rig->board.now_ps + random_below(seed, 2000000) * PS_PER_NS);

    fault.length_ps = (1 + random_below(seed, 20)) * PS_PER_MS;
    assert_true(board_add_fault(&rig->board, fault));
    draw_and_dim(rig, seed);
}

static void restart_with_saved_screen(struct rig *rig, uint64_t *seed)
{
    static uint8_t requests[ICELCD_MAX_STARTUP_BYTES];
    struct fault fault =
        fault_at(random_below(seed, 2) ? FAULT_USB_UNPLUG : FAULT_FPGA_RESET, 0, rig->board.now_ps);
    size_t count = 0;

    memset(requests, 0, sizeof requests);
    assert_int_equal(icelcd_export_startup(rig->lcd, requests, &count), ICELCD_OK);
    rig->board.startup_rom = requests;
    fault.length_ps = PS_PER_MS;
    assert_true(board_add_fault(&rig->board, fault));
    rig_run_ms(rig, 250);
}

static void fall_idle(struct rig *rig, uint64_t *seed)
{
    icelcd_set_idle(rig->lcd, 1, (int)random_below(seed, 101), "idle");
    rig_run_ms(rig, 1030);
    press_key(rig, seed);
}

static void tell_story(uint64_t story, bool runs_every_clock)
{
    static void (*const steps[])(struct rig *, uint64_t *) = {
        draw_and_dim, queue_frames, scroll_fields, play_loop,
        press_key,    test_lines,   strike,        strike};
    uint64_t seed = story;
    struct rig *rig = rig_power_on(
        random_board(&seed, (size_t)(story % (COUNT_OF(rig_wirings) + COUNT_OF(other_displays)))));
    struct icelcd_report report;

    rig->board.runs_every_clock = runs_every_clock;
    rig->board.on_pins = runs_every_clock ? record_edge : check_edge;
    rig_run_ms(rig, 2);
    rig_ok(rig, icelcd_open(rig->lcd));
    rig_ok(rig, icelcd_wait(rig->lcd));
    for (int step = 0; step < STEPS_A_STORY; step++) {
        steps[random_below(&seed, COUNT_OF(steps))](rig, &seed);
        usb_bus_run_until(&rig->bus, rig->board.now_ps + random_below(&seed, 20000000) * PS_PER_NS);
        /* That sends the uptime, and the other counts, out on MISO. */
        icelcd_query(rig->lcd, &report, sizeof report);
    }
    assert_int_equal(rig->board.skipper.skipped_cycles == 0, runs_every_clock);

    /* These two take long, so only some stories end with them. */
    if (story % 12 == 2)
        fall_idle(rig, &seed);
    if (story % 5 == 0)
        restart_with_saved_screen(rig, &seed);
    rig->board.on_pins = NULL;
}

TEST(every_pin_does_the_same_at_the_same_time_with_and_without_skipping)
{
    for (trace.seed = 0; trace.seed < seeds; trace.seed++) {
        trace.count = trace.checked = 0;
        tell_story(trace.seed, true);
        tell_story(trace.seed, false);
        assert_true(trace.count > 1000);
        assert_int_equal(trace.checked, trace.count);
    }
}

static unsigned skipped_percent(struct rig *rig, uint32_t run_ms)
{
    const uint64_t cycle = rig->board.cycle;
    const uint64_t skipped = rig->board.skipper.skipped_cycles;

    rig_run_ms(rig, run_ms);
    return (unsigned)((rig->board.skipper.skipped_cycles - skipped) * 100 /
                      (rig->board.cycle - cycle));
}

/* A free-running count in the RTL that is no icelcd_timer is safe, but fails here. */
TEST(nearly_all_clocks_are_skipped_on_a_still_screen_and_beside_moving_parts)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start((struct rig_options){0});

    assert_in_range(skipped_percent(rig, 1000), 98, 100);
    scroll_fields(rig, &seed);
    assert_in_range(skipped_percent(rig, 1000), 95, 100);
    rig_stop(rig);
}

TEST(most_clocks_are_skipped_while_the_engine_reads_the_busy_flag)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start((struct rig_options){.wiring = "8bit-rw"});

    rig_draw_random(rig, &seed);
    rig_ok(rig, icelcd_send(rig->lcd));
    assert_in_range(skipped_percent(rig, 4), 50, 100);
    rig_stop(rig);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pin_does_the_same_at_the_same_time_with_and_without_skipping),
        cmocka_unit_test(nearly_all_clocks_are_skipped_on_a_still_screen_and_beside_moving_parts),
        cmocka_unit_test(most_clocks_are_skipped_while_the_engine_reads_the_busy_flag),
    };

    if (argc > 1)
        seeds = strtoull(argv[1], NULL, 10);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
