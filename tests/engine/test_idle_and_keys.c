/* The idle timer, the keys that wake the display from it, and the host's hold on the light. */
#include "tests/support/raw_host.h"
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

static void set_light(bool overrides, uint8_t level)
{
    raw_do((struct request){OP_LIGHT, LIGHT_BYTES, {0, overrides, level}});
}

static void assert_rules(const char *wanted)
{
    assert_memory_equal(raw_do((struct request){.opcode = OP_READ_RULES})->body, wanted,
                        RULES_BYTES);
}

TEST(a_light_request_wakes_the_display_and_holds_until_the_next_frame_comes_up)
{
    struct rig *rig = raw_start((struct rig_options){0});
    struct raw_frame frame = raw_blank_frame();

    frame.hold_us = 1300000;
    raw_show(OP_FRAME, &frame);
    set_light(true, 40);
    raw_set_idle(1 | 1 << IDLE_DIMS_BIT, 10);
    assert_rules("\0\0\x06\x28\x0A\x80\0\x01");
    rig_run_ms(rig, 900);
    assert_int_equal(light_of(rig), 40);
    raw_write(MEMORY_SPARE, frame.bodies[0], 1);
    rig_run_ms(rig, 150);
    assert_int_equal(light_of(rig), 10);
    set_light(false, 99);
    rig_run_ms(rig, 30);
    assert_int_equal(light_of(rig), 40);

    frame.is_queued = true;
    frame.backlight = 70;
    raw_do(raw_frame_request(OP_FRAME, &frame));
    raw_do((struct request){OP_KEYS, KEYS_BYTES, {0, 1 << KEYS_LISTEN_BIT}});
    assert_rules("\0\0\x05\x28\x0A\x80\0\x01");
    rig_run_ms(rig, 100);
    assert_int_equal(light_of(rig), 40);
    rig_run_ms(rig, 150);
    assert_int_equal(light_of(rig), 70);

    rig_inject(rig, FAULT_FPGA_RESET, 0);
    rig_run_ms(rig, 400);
    assert_rules("\0\0\0\0\0\0\0\0");
    raw_stop(rig);
}

TEST(a_light_request_reaches_a_backpack_over_a_loop_before_the_status_says_so)
{
    struct rig *rig = raw_start((struct rig_options){.wiring = "backpack"});
    struct raw_frame frame = raw_blank_frame();

    frame.hold_us = 5000;
    frame.control |= 1 << CONTROL_ENDS_LOOP_BIT;
    raw_do(raw_frame_request(OP_APPEND, &frame));
    raw_do((struct request){OP_PLAY, SLOT_BYTES, {0}});
    rig_run_ms(rig, 100);
    for (uint8_t level = 0; level < 2; level++) {
        set_light(true, level);
        for (int polls = 0; raw_has_flag(FLAG_DRAWING_BIT); polls++)
            assert_true(polls < 100);
        assert_int_equal(light_of(rig) != 0, level);
        rig_run_ms(rig, 20);
        assert_int_equal(light_of(rig) != 0, level);
    }
    raw_stop(rig);
}

static uint8_t keys_waiting(void)
{
    return raw_do((struct request){.opcode = OP_READ_STATE})->body[STATE_KEYS_WAITING];
}

TEST(a_rule_that_counts_only_keys_hides_frames_until_a_press_which_does_nothing_else)
{
    struct rig *rig = raw_start((struct rig_options){0});
    struct raw_frame frame = raw_blank_frame();

    frame.bodies[0][BODY_DDRAM] = 'z';
    raw_set_idle_frame(&frame);
    raw_set_idle(1 | 1 << IDLE_SINCE_KEY_BIT | 1 << IDLE_SHOWS_BIT | 1 << IDLE_DIMS_BIT, 0);
    for (uint8_t listens = 0; listens < 2; listens++) {
        raw_do((struct request){OP_KEYS, KEYS_BYTES, {0, listens}});
        for (uint8_t tick = 0; tick < 7; tick++) {
            rig_run_ms(rig, 170);
            frame.bodies[0][BODY_DDRAM] = '0' + tick;
            raw_show(OP_SCENE, &frame);
            set_light(false, 0);
            assert_int_equal(rig_screen(rig)[0], tick < 5 ? '0' + tick : 'z');
        }
        assert_int_equal(light_of(rig), 0);
        rig_press(rig, KEY_DOWN, 0);
        rig_run_ms(rig, 60);
        assert_int_equal(rig_screen(rig)[0], '6');
        assert_int_equal(light_of(rig), UINT8_MAX);
        assert_int_equal(keys_waiting(), 0);
    }
    rig_press(rig, KEY_UP, 0);
    rig_run_ms(rig, 60);
    assert_int_equal(keys_waiting(), 1);
    raw_stop(rig);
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
        cmocka_unit_test(a_light_request_wakes_the_display_and_holds_until_the_next_frame_comes_up),
        cmocka_unit_test(a_light_request_reaches_a_backpack_over_a_loop_before_the_status_says_so),
        cmocka_unit_test(
            a_rule_that_counts_only_keys_hides_frames_until_a_press_which_does_nothing_else),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
