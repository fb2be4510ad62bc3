/* What the FPGA makes of a saved screen. test_save.sh takes one through the real programmers. */
#include "host/lib/handle.h"
#include "host/shared/record.h"
#include "tests/support/displays.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <string.h>

static struct saved_screen screen;

static void cut_power(struct rig *rig)
{
    rig->board.startup_rom = screen.requests;
    rig_inject(rig, FAULT_USB_UNPLUG, 0);
    while (!rig->board.is_powered)
        rig_run_ms(rig, 10);
}

static void save_and_cut_power(struct rig *rig)
{
    rig_ok(rig, icelcd_export_startup(rig->lcd, screen.requests, &screen.count));
    cut_power(rig);
}

static void assert_writes_only(void *context, const struct lcd_operation *operation)
{
    (void)context;
    assert_false(operation->rw);
}

static void assert_comes_back(struct rig_options options)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start(options);

    rig_draw_random(rig, &seed);
    rig_ok(rig, icelcd_queue(rig->lcd, 1000000));
    save_and_cut_power(rig);
    rig->board.on_operation = assert_writes_only;
    rig_run_ms(rig, options.module ? 600 : 200);
    assert_true(rig_holds_state(rig, rig_sent(rig)));

    /* A program with no settings of its own finds the display's, and the picture. */
    struct icelcd *later = icelcd_new();
    const uint64_t status_reads = rig->model->counts.status_reads;

    rig->board.on_operation = NULL;
    rig_ok(rig, icelcd_end_turn(rig->lcd));
    rig_check(later, icelcd_open(later), __FILE__, __LINE__);
    rig_check(later, icelcd_send(later), __FILE__, __LINE__);
    rig_check(later, icelcd_wait(later), __FILE__, __LINE__);
    icelcd_free(later);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_int_equal(rig->model->counts.status_reads > status_reads,
                     strstr(options.wiring, "-rw") != NULL);
    rig_stop(rig);
}

TEST(a_saved_screen_comes_back_on_every_wiring_with_rw_low_until_a_host_opens_the_board)
{
    for (size_t at = 0; at < COUNT_OF(rig_wirings); at++)
        assert_comes_back((struct rig_options){.wiring = rig_wirings[at]});
}

TEST(so_it_does_on_the_other_displays)
{
    for (size_t at = 0; at < COUNT_OF(other_displays); at++)
        assert_comes_back(other_displays[at].options);
}

static void start_loop_of(struct rig *rig, int frames)
{
    for (int frame = 0; frame < frames; frame++) {
        rig_ok(rig, icelcd_printf(rig->lcd, 3, 0, "%c", 'a' + frame));
        rig_ok(rig, icelcd_loop_add(rig->lcd, 20000));
    }
    rig_ok(rig, icelcd_loop_start(rig->lcd));
}

static void assert_row_runs_through(struct rig *rig, unsigned letters)
{
    unsigned seen = 0;

    save_and_cut_power(rig);
    rig_run_ms(rig, 150);
    for (int look = 0; look < 35; look++) {
        rig_run_ms(rig, 10);
        seen |= 1U << (rig_screen(rig)[3] - 'a') % 32;
    }
    assert_int_equal(seen, letters);
    rig_ok(rig, icelcd_reconnect(rig->lcd, 0));
}

TEST(a_loop_of_16_frames_is_saved_even_on_a_40x4_and_one_of_17_as_its_first_frame)
{
    struct rig *rig = rig_start((struct rig_options){.size = "40x4"});

    start_loop_of(rig, ICELCD_MAX_STARTUP_FRAMES + 1);
    assert_row_runs_through(rig, 1);
    assert_int_equal(icelcd_stilled_count(rig->lcd), 1);
    start_loop_of(rig, ICELCD_MAX_STARTUP_FRAMES);
    assert_row_runs_through(rig, 0xFFFF);
    assert_int_equal(icelcd_stilled_count(rig->lcd), 0);
    rig_stop(rig);
}

/* tests/saved/samples/1.2-scene.record holds this. The grey picture is too large to be saved. */
static void draw_scene(struct rig *rig)
{
    struct icelcd *lcd = rig->lcd;

    rig_ok(rig, icelcd_scroll_timed(lcd, 0, 0, 6, 200, 100, "Waiting for the café's server"));
    rig_ok(rig, icelcd_pages(lcd, 1, 0, 1, 6, ICELCD_LEFT, 400, "one\ntwo\nthree"));
    rig_ok(rig, icelcd_print(lcd, 2, 0, "ł"));
    rig_ok(rig, icelcd_set_box(lcd, 3, 0, 1, 1));
    for (const char *letter = "xy"; *letter; letter++) {
        rig_ok(rig, icelcd_printf(lcd, 3, 0, "%c", *letter));
        rig_ok(rig, icelcd_loop_add(lcd, 400000));
    }
    rig_ok(rig, icelcd_loop_start(lcd));
    rig_ok(rig, icelcd_set_box(lcd, 3, 1, 1, 3));
    for (int dot = 0; dot < 3 * CELL_DOTS; dot++)
        rig_ok(rig, icelcd_grey_pixel(lcd, 5 + dot % 15, 24 + dot / 15, 100));
    rig_ok(rig, icelcd_grey_start(lcd, 0));
    rig_ok(rig, icelcd_grey_send(lcd));
    rig_ok(rig, icelcd_set_idle(lcd, 2, 30, "No server"));
}

static void assert_scene_plays(struct rig *rig)
{
    struct icelcd_idle_rule rule;

    rig_run_ms(rig, 620);
    assert_string_equal(rig_screen(rig), "iting\ntwo\n⓪\ny\n");

    /* A program with no settings of its own finds all of it, and can draw beside it. */
    icelcd_free(rig->lcd);
    rig->lcd = icelcd_new();
    rig_ok(rig, icelcd_open(rig->lcd));
    assert_string_equal(icelcd_get(rig->lcd, "data-setup-ns"), "700");
    assert_int_equal(rig->lcd->drawing.part_count, 3);
    assert_int_equal(drawing_cell(&rig->lcd->drawing, 2, 0)->code, 'l');
    rig_ok(rig, icelcd_get_idle(rig->lcd, &rule, sizeof rule));
    assert_true(rule.seconds == 2 && rule.backlight_percent == 30 && rule.shows_text);
    rig_ok(rig, icelcd_print(rig->lcd, 2, 0, "!"));
    rig_show(rig);
    rig_run_ms(rig, 400);
    assert_string_equal(rig_screen(rig), "ing fo\nthree\n!\nx\n");
    rig_run_ms(rig, 1650);
    assert_string_equal(rig_screen(rig), "No server\n\n\n\n");
    rig_stop(rig);
}

TEST(moving_parts_meanings_figures_and_the_idle_rule_are_saved)
{
    struct rig *rig = rig_start((struct rig_options){.settings = "data-setup-ns=700"});

    draw_scene(rig);
    save_and_cut_power(rig);
    assert_int_equal(icelcd_stilled_count(rig->lcd), 1);
    assert_scene_plays(rig);
}

TEST(so_they_were_by_release_1_2)
{
    static uint8_t bytes[RECORD_MOST_BYTES];
    FILE *sample = fopen("tests/saved/samples/1.2-scene.record", "rb");
    struct rig *rig = rig_start((struct rig_options){0});

    assert_non_null(sample);
    assert_int_equal(record_decode(bytes, fread(bytes, 1, sizeof bytes, sample), &screen),
                     RECORD_WHOLE);
    fclose(sample);
    cut_power(rig);
    assert_scene_plays(rig);
}

TEST(a_host_that_opens_the_board_during_the_replay_gets_through)
{
    struct rig *rig = rig_start((struct rig_options){.size = "40x4"});

    start_loop_of(rig, ICELCD_MAX_STARTUP_FRAMES);
    save_and_cut_power(rig);
    icelcd_free(rig->lcd);
    rig_inject(rig, FAULT_FPGA_RESET, 0);
    while (!rig->board.is_done)
        rig_run_ms(rig, 1);
    rig->lcd = rig_new_handle(rig);
    rig_ok(rig, icelcd_open(rig->lcd));
    assert_true(rig_report(rig).is_looping);
    assert_int_equal(rig_report(rig).link_retries, 0);
    rig_stop(rig);
}

TEST(a_record_with_any_byte_changed_or_missing_is_not_used)
{
    static uint8_t bytes[RECORD_MOST_BYTES];
    const size_t count = record_encode(&(struct saved_screen){{1, 2, 3}, 3}, bytes);

    for (size_t at = 0; at < count; at++) {
        assert_int_not_equal(record_decode(bytes, at, &screen), RECORD_WHOLE);
        bytes[at] ^= 0x10;
        assert_int_not_equal(record_decode(bytes, sizeof bytes, &screen), RECORD_WHOLE);
        assert_int_equal(screen.count, 0);
        bytes[at] ^= 0x10;
    }
    assert_int_equal(record_decode(bytes, sizeof bytes, &screen), RECORD_WHOLE);
    assert_memory_equal(screen.requests, "\1\2\3\0", 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_saved_screen_comes_back_on_every_wiring_with_rw_low_until_a_host_opens_the_board),
        cmocka_unit_test(so_it_does_on_the_other_displays),
        cmocka_unit_test(
            a_loop_of_16_frames_is_saved_even_on_a_40x4_and_one_of_17_as_its_first_frame),
        cmocka_unit_test(moving_parts_meanings_figures_and_the_idle_rule_are_saved),
        cmocka_unit_test(so_they_were_by_release_1_2),
        cmocka_unit_test(a_host_that_opens_the_board_during_the_replay_gets_through),
        cmocka_unit_test(a_record_with_any_byte_changed_or_missing_is_not_used),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
