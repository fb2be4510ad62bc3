/* Long runs of queued frames: at the full rate, and paced by the engine's clock. */
#include "tests/support/rig.h"
#include "tests/support/testing.h"

enum { PACED_FRAMES = 600, PERIOD_US = 16667, STALL_MS = 80, LAST_ADDRESS = 0x67 };
enum { GREY_PERIOD_US = 12500, TWO_ROUNDS_US = 1500000 };

struct film {
    const struct rig *rig;
    struct frame frames[PACED_FRAMES];
    uint64_t starts_ps[PACED_FRAMES];
    size_t started, finished;
};

static struct film film;

/* Every byte differs from the frame before, so a pass starts and ends on a changed one. */
static void watch_film(void *context, const struct lcd_operation *operation)
{
    (void)context;
    if (!operation->changed_ram)
        return;
    if (film.started == film.finished)
        film.starts_ps[film.started++] = operation->start_ps;
    if (!operation->in_cgram && operation->address == LAST_ADDRESS)
        assert_true(rig_holds_ram(film.rig, &film.frames[film.finished++]));
}

static void queue_held(struct rig *rig, size_t frame, uint32_t hold_us, uint64_t *seed)
{
    rig_draw_random(rig, seed);
    rig_ok(rig, icelcd_queue(rig->lcd, hold_us));
    film.frames[frame] = *rig_sent(rig);
}

static void queue_random(struct rig *rig, size_t frame, uint64_t *seed)
{
    queue_held(rig, frame, PERIOD_US, seed);
}

/* How far the latest frame began behind its time. The host stalls now and then. */
static uint64_t lateness_ps(struct rig *rig, size_t frame_count, uint32_t period_us)
{
    uint64_t seed = 1, earliest_ps = PS_NEVER, latest_ps = 0;

    rig_show(rig);
    film = (struct film){.rig = rig};
    rig->board.on_operation = watch_film;
    for (size_t frame = 0; frame < frame_count; frame++) {
        queue_held(rig, frame, period_us, &seed);
        if (frame % 97 == 50)
            rig_run_ms(rig, STALL_MS);
    }
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_int_equal(film.finished, frame_count);
    for (size_t frame = 0; frame < frame_count; frame++) {
        const uint64_t origin_ps = film.starts_ps[frame] - frame * period_us * PS_PER_US;

        earliest_ps = origin_ps < earliest_ps ? origin_ps : earliest_ps;
        latest_ps = origin_ps > latest_ps ? origin_ps : latest_ps;
    }
    return latest_ps - earliest_ps;
}

TEST(at_60_frames_a_second_all_appear_on_time_though_the_host_stalls)
{
    struct rig *rig = rig_start((struct rig_options){0});

    assert_in_range(lateness_ps(rig, PACED_FRAMES, PERIOD_US), 0, 200 * PS_PER_US);
    assert_int_equal(rig_report(rig).late_frames, 0);
    assert_in_range(rig_report(rig).repair_rounds, 14, 16);
    rig_stop(rig);
}

TEST(at_the_pace_of_grey_reading_back_makes_a_frame_at_most_6_ms_late)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "4bit-rw"});

    assert_in_range(lateness_ps(rig, TWO_ROUNDS_US / GREY_PERIOD_US, GREY_PERIOD_US), 0,
                    6 * PS_PER_MS);
    assert_true(rig_report(rig).repair_rounds >= 2);
    rig_stop(rig);
}

TEST(the_long_waits_of_a_ws0010_make_a_frame_at_most_30_ms_late)
{
    struct rig *rig = rig_start((struct rig_options){.module = "ws0010"});

    assert_in_range(lateness_ps(rig, TWO_ROUNDS_US / PERIOD_US, PERIOD_US), 0, 30 * PS_PER_MS);
    assert_true(rig_report(rig).repair_rounds >= 2);
    rig_stop(rig);
}

TEST(at_60_frames_a_second_the_display_heals_and_no_frame_is_late)
{
    uint64_t seed = 2;
    struct rig *rig = rig_start((struct rig_options){0});

    rig_inject(rig, FAULT_LCD_POWER, 0);
    for (size_t frame = 0; frame < 55; frame++)
        queue_random(rig, frame, &seed);
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_int_equal(rig_report(rig).late_frames, 0);
    rig_stop(rig);
}

TEST(a_frame_that_the_host_brings_late_is_counted)
{
    uint64_t seed = 3;
    struct rig *rig = rig_start((struct rig_options){0});

    queue_random(rig, 0, &seed);
    rig_run_ms(rig, 20);
    queue_random(rig, 1, &seed);
    queue_random(rig, 2, &seed);
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_int_equal(rig_report(rig).late_frames, 1);
    rig_stop(rig);
}

TEST(a_full_queue_blocks_without_spinning)
{
    struct rig *rig = rig_start((struct rig_options){0});

    for (int frame = 0; frame < 15; frame++)
        rig_ok(rig, icelcd_queue(rig->lcd, 200000));
    assert_int_equal(rig_report(rig).frames_waiting, 14);

    const uint64_t writes = rig->bus.writes;
    const uint64_t start_ps = rig->board.now_ps;

    rig_ok(rig, icelcd_queue(rig->lcd, 200000));
    assert_true(rig->board.now_ps - start_ps > 180 * PS_PER_MS);
    assert_in_range(rig->bus.writes - writes, 3, 12);
    rig_stop(rig);
}

TEST(a_thousand_frames_with_default_settings_never_find_the_controller_busy)
{
    for (uint32_t osc_khz = 190; osc_khz <= 350; osc_khz += 80) {
        struct rig *rig = rig_start((struct rig_options){.model_khz = osc_khz});
        uint8_t codes[DDRAM_CELLS];

        for (size_t frame = 0; frame < 1000; frame++) {
            for (size_t at = 0; at < DDRAM_CELLS; at++)
                codes[at] = (uint8_t)(frame + at);
            rig_ok(rig, icelcd_put_ddram(rig->lcd, 0, codes, DDRAM_CELLS));
            rig_ok(rig, icelcd_queue(rig->lcd, 0));
        }
        rig_ok(rig, icelcd_wait(rig->lcd));
        assert_true(rig_holds_state(rig, rig_sent(rig)));
        assert_int_equal(rig_report(rig).frames_shown, 1000);
        assert_true(rig_report(rig).repair_rounds >= 7);
        rig_stop(rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(at_60_frames_a_second_all_appear_on_time_though_the_host_stalls),
        cmocka_unit_test(at_the_pace_of_grey_reading_back_makes_a_frame_at_most_6_ms_late),
        cmocka_unit_test(the_long_waits_of_a_ws0010_make_a_frame_at_most_30_ms_late),
        cmocka_unit_test(at_60_frames_a_second_the_display_heals_and_no_frame_is_late),
        cmocka_unit_test(a_frame_that_the_host_brings_late_is_counted),
        cmocka_unit_test(a_full_queue_blocks_without_spinning),
        cmocka_unit_test(a_thousand_frames_with_default_settings_never_find_the_controller_busy),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
