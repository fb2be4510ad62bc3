/* Healing with no host. `make soak` runs the same trials by the thousand. */
#include "tests/support/displays.h"
#include "tests/support/healing.h"
#include "tests/support/testing.h"

static void assert_heals(enum fault_kind kind, uint32_t argument)
{
    struct rig *rig = rig_start_with_picture((struct rig_options){0});

    rig_inject(rig, kind, argument);
    assert_false(rig_holds_state(rig, rig_sent(rig)));
    rig_run_ms(rig, 700);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_int_equal(rig->model->counts.clears, 1);
    rig_stop(rig);
}

TEST(text_and_glyphs_come_back_after_a_stray_pulse)
{
    assert_heals(FAULT_STRAY_STROBE, 0);
}

TEST(text_and_glyphs_come_back_after_ram_is_damaged)
{
    assert_heals(FAULT_CORRUPT_RAM, 0);
}

TEST(the_entry_mode_and_the_shift_come_back)
{
    assert_heals(FAULT_INSTRUCTION, LCD_ENTRY_MODE | LCD_ENTRY_SHIFTS);
    assert_heals(FAULT_INSTRUCTION, LCD_SHIFT | LCD_SHIFT_DISPLAY);
}

TEST(everything_comes_back_after_power_fails_in_mid_frame)
{
    uint64_t seed = 2;
    struct rig *rig = rig_start_with_picture((struct rig_options){0});

    rig_draw_random(rig, &seed);
    rig_ok(rig, icelcd_send(rig->lcd));
    rig_run_ms(rig, 4);
    assert_false(rig_holds_ram(rig, rig_sent(rig)));
    rig_inject(rig, FAULT_LCD_POWER, 0);
    rig_run_ms(rig, 700);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    rig_stop(rig);
}

TEST(a_backpack_that_is_plugged_in_again_gets_its_picture_back)
{
    struct rig *rig = rig_start_with_picture((struct rig_options){.wiring = "backpack"});

    rig_inject(rig, FAULT_BACKPACK_UNPLUG, 0);
    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "back"));
    rig_ok(rig, icelcd_send(rig->lcd));
    assert_int_equal(icelcd_wait(rig->lcd), ICELCD_ERR_DISPLAY);
    rig_run_ms(rig, 600);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    rig_stop(rig);
}

TEST(reading_back_counts_one_damaged_glyph_byte_and_one_cell)
{
    for (size_t wiring = 2; wiring < 4; wiring++) {
        struct rig *rig = rig_start_with_picture(
            (struct rig_options){.wiring = rig_wirings[wiring], .settings = "repair-ms=50"});

        rig_run_ms(rig, 100);
        assert_int_equal(rig_report(rig).repaired_bytes, 0);
        while (rig->board.now_ps - rig->model->strobe.fall_ps < 5 * PS_PER_MS)
            rig_run_ms(rig, 1);
        rig->model->controller.cgram[21] ^= 0x04;
        rig->model->controller.ddram[0x55] ^= 0x80;
        rig_run_ms(rig, 120);
        assert_true(rig_holds_ram(rig, rig_sent(rig)));
        assert_int_equal(rig_report(rig).repaired_bytes, 2);
        rig_stop(rig);
    }
}

TEST(repair_can_be_turned_off)
{
    struct rig *rig = rig_start_with_picture((struct rig_options){.settings = "repair-ms=off"});
    const uint64_t strobes = rig->model->counts.strobes;

    rig_run_ms(rig, 800);
    assert_int_equal(rig->model->counts.strobes, strobes);
    rig_stop(rig);
}

TEST(a_sample_of_faults_heals_within_a_second_on_every_wiring_idle_or_streaming)
{
    for (uint32_t run = 0; run < 2 * COUNT_OF(rig_wirings); run++) {
        const struct healing_trials trials = {.wiring = rig_wirings[run / 2],
                                              .is_streaming = run % 2,
                                              .count = 2,
                                              .seed = 2 * (uint64_t)run,
                                              .processes = 1};

        assert_int_equal(healing_measure(&trials).failures, 0);
    }
}

TEST(so_it_does_on_the_other_displays)
{
    for (uint32_t at = 0; at < COUNT_OF(other_displays); at++) {
        const struct healing_trials trials = {.wiring = other_displays[at].options.wiring,
                                              .display = other_displays[at].options,
                                              .is_streaming = at % 2 == 0,
                                              .count = 1,
                                              .seed = 2 * (uint64_t)at + 1,
                                              .processes = 1};

        assert_int_equal(healing_measure(&trials).failures, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_and_glyphs_come_back_after_a_stray_pulse),
        cmocka_unit_test(text_and_glyphs_come_back_after_ram_is_damaged),
        cmocka_unit_test(the_entry_mode_and_the_shift_come_back),
        cmocka_unit_test(everything_comes_back_after_power_fails_in_mid_frame),
        cmocka_unit_test(a_backpack_that_is_plugged_in_again_gets_its_picture_back),
        cmocka_unit_test(reading_back_counts_one_damaged_glyph_byte_and_one_cell),
        cmocka_unit_test(repair_can_be_turned_off),
        cmocka_unit_test(
            a_sample_of_faults_heals_within_a_second_on_every_wiring_idle_or_streaming),
        cmocka_unit_test(so_it_does_on_the_other_displays),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
