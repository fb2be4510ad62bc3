/* The idle timer, and the keys that wake the display from it. */
#include "tests/support/rig.h"
#include "tests/support/testing.h"

static uint8_t light_of(const struct rig *rig)
{
    return wiring_backlight(&rig->board.wiring, rig->board.now_ps);
}

static enum icelcd_key read_key(struct rig *rig, uint32_t timeout_ms)
{
    enum icelcd_key key = ICELCD_KEY_NONE;

    rig_ok(rig, icelcd_read_key(rig->lcd, timeout_ms, &key));
    return key;
}

TEST(the_lines_and_the_dim_light_come_on_time_and_go_with_a_frame_or_a_key)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_listen_to_keys(rig->lcd, true));
    rig_ok(rig, icelcd_set_idle(rig->lcd, 1, 20, "PC is gone €"));
    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "fresh"));
    rig_show(rig);
    for (int waker = 0; waker < 2; waker++) {
        rig_run_ms(rig, 950);
        assert_true(rig_holds_ram(rig, rig_sent(rig)));
        assert_int_equal(light_of(rig), UINT8_MAX);
        rig_run_ms(rig, 80);
        assert_string_equal(rig_screen(rig), "PC is gone ⓪\n\n\n\n");
        assert_int_equal(light_of(rig), 51);
        assert_true(rig_report(rig).is_idle);
        if (waker)
            rig_show(rig);
        else
            rig_press(rig, KEY_DOWN, 0);
        rig_run_ms(rig, 40);
        assert_string_equal(rig_screen(rig), "\nfresh\n\n\n");
    }
    rig_ok(rig, icelcd_set_idle(rig->lcd, 0, -1, NULL));
    rig_run_ms(rig, 1100);
    assert_false(rig_report(rig).is_idle);
    rig_stop(rig);
}

TEST(lines_alone_leave_the_light_and_a_loop_goes_on_after_them_on_a_40x4_too)
{
    struct rig *rig = rig_start((struct rig_options){.size = "40x4"});

    rig_ok(rig, icelcd_set_backlight(rig->lcd, 0));
    rig_ok(rig, icelcd_print(rig->lcd, 3, 0, "loop"));
    rig_ok(rig, icelcd_loop_add(rig->lcd, 20000));
    rig_ok(rig, icelcd_loop_start(rig->lcd));
    rig_ok(rig, icelcd_set_idle(rig->lcd, 1, -1, "old"));
    rig_ok(rig, icelcd_set_idle(rig->lcd, 1, -1, "one\ntwo\nthree"));
    rig_run_ms(rig, 1030);
    assert_string_equal(rig_screen(rig), "one\ntwo\nthree\n\n");
    assert_int_equal(light_of(rig), 0);
    rig_ok(rig, icelcd_set_idle(rig->lcd, 0, -1, NULL));

    const uint32_t shown = rig_report(rig).frames_shown;

    rig_run_ms(rig, 100);
    assert_string_equal(rig_screen(rig), "\n\n\nloop\n");
    assert_in_range(rig_report(rig).frames_shown - shown, 5, 7);
    assert_int_equal(icelcd_set_idle(rig->lcd, ICELCD_MAX_IDLE_SECONDS + 1, 0, NULL),
                     ICELCD_ERR_ARGUMENT);
    rig_stop(rig);
}

TEST(keys_are_ignored_until_a_program_asks)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_press(rig, KEY_UP, 0);
    rig_run_ms(rig, 100);

    const uint64_t start_ps = rig->board.now_ps;

    assert_int_equal(read_key(rig, 50), ICELCD_KEY_NONE);
    assert_in_range((rig->board.now_ps - start_ps) / PS_PER_MS, 50, 60);
    rig_stop(rig);
}

TEST(a_brief_contact_is_no_press_and_a_brief_break_makes_no_second)
{
    static const uint64_t starts_and_holds_ms[][2] = {{0, 6}, {100, 50}, {156, 50}};
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_listen_to_keys(rig->lcd, true));
    for (size_t at = 0; at < COUNT_OF(starts_and_holds_ms); at++)
        keys_add(&rig->board.keys,
                 (struct key_press){KEY_ENTER,
                                    rig->board.now_ps + starts_and_holds_ms[at][0] * PS_PER_MS,
                                    starts_and_holds_ms[at][1] * PS_PER_MS});
    assert_int_equal(read_key(rig, 80), ICELCD_KEY_NONE);
    assert_int_equal(read_key(rig, 50), ICELCD_KEY_ENTER);
    assert_int_equal(read_key(rig, 120), ICELCD_KEY_NONE);
    rig_stop(rig);
}

TEST(no_press_is_lost_or_doubled_on_a_noisy_link_whether_or_not_the_host_keeps_up)
{
    enum { PRESSES = 24 };
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_listen_to_keys(rig->lcd, true));
    rig->board.spi_noise = UINT32_MAX / 300;
    /* They overlap, as a quick hand's do. */
    for (uint32_t press = 0; press < PRESSES; press++)
        rig_press(rig, (enum key)(press % KEY_COUNT), 27 * press);
    rig_run_ms(rig, 300);
    for (uint32_t press = 0; press < PRESSES; press++)
        assert_int_equal(read_key(rig, 200), ICELCD_KEY_UP + press % KEY_COUNT);
    assert_int_equal(read_key(rig, 100), ICELCD_KEY_NONE);
    assert_true(rig_report(rig).link_retries > PRESSES);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lines_and_the_dim_light_come_on_time_and_go_with_a_frame_or_a_key),
        cmocka_unit_test(lines_alone_leave_the_light_and_a_loop_goes_on_after_them_on_a_40x4_too),
        cmocka_unit_test(keys_are_ignored_until_a_program_asks),
        cmocka_unit_test(a_brief_contact_is_no_press_and_a_brief_break_makes_no_second),
        cmocka_unit_test(
            no_press_is_lost_or_doubled_on_a_noisy_link_whether_or_not_the_host_keeps_up),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
