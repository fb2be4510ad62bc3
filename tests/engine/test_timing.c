/* The library's figures and the engine's counters, against the model's own datasheets. */
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <string.h>

static const uint32_t oscillators_khz[] = {190, 270, 350};

static void show_random_frames(struct rig_options options, unsigned frames)
{
    struct rig *rig = rig_power_on(options);

    rig_ok(rig, icelcd_open(rig->lcd));
    for (unsigned frame = 0; frame < frames; frame++) {
        rig_draw_random(rig, &options.seed);
        rig_show(rig);
        assert_true(rig_holds_state(rig, rig_sent(rig)));
    }
    assert_false(rig_report(rig).busy_flag_stuck);
    rig_stop(rig);
}

/* Timed wirings are told the true oscillator, which leaves them no slack. */
TEST(every_module_wiring_and_oscillator_shows_random_frames_without_a_violation)
{
    uint64_t seed = 0;

    for (size_t module = 0; lcd_datasheet_at(module); module++) {
        for (size_t run = 0; run < COUNT_OF(rig_wirings) * COUNT_OF(oscillators_khz); run++) {
            const char *wiring = rig_wirings[run / COUNT_OF(oscillators_khz)];
            const uint32_t osc_khz = oscillators_khz[run % COUNT_OF(oscillators_khz)];
            char tuning[32];

            snprintf(tuning, sizeof tuning, "osc-khz=%u", osc_khz);
            show_random_frames((struct rig_options){.module = lcd_datasheet_at(module)->name,
                                                    .wiring = wiring,
                                                    .model_khz = osc_khz,
                                                    .settings = strstr(wiring, "-rw") ? "" : tuning,
                                                    .seed = seed++},
                               2);
        }
    }
}

/* The WS0010 comes last, and has to be named. */
TEST(default_settings_are_within_every_datasheet_at_190_khz)
{
    for (size_t module = 0; strcmp(lcd_datasheet_at(module)->name, "ws0010") != 0; module++)
        for (size_t wiring = 0; wiring < COUNT_OF(rig_wirings); wiring++)
            show_random_frames((struct rig_options){.module = lcd_datasheet_at(module)->name,
                                                    .wiring = rig_wirings[wiring],
                                                    .model_khz = 190,
                                                    .settings = "module=generic"},
                               1);
}

TEST(a_module_at_125_khz_works_by_its_busy_flag_or_once_the_host_is_told)
{
    show_random_frames((struct rig_options){.wiring = "4bit-rw", .model_khz = 125}, 3);
    show_random_frames((struct rig_options){.wiring = "8bit-rw", .model_khz = 125}, 3);
    show_random_frames((struct rig_options){.model_khz = 125, .settings = "osc-khz=125"}, 3);
}

TEST(a_users_own_figures_reach_the_pins_rounded_up_by_no_more_than_two_clocks)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start((struct rig_options){
        .settings = "pulse-ns=3000 cycle-ns=9000 setup-ns=2500 hold-ns=1500 data-us=100"});
    const struct lcd_margin *margins = rig->model->monitor.margins;

    memset(rig->model->monitor.margins, 0, sizeof rig->model->monitor.margins);
    rig_draw_random(rig, &seed);
    rig_show(rig);
    assert_in_range(margins[LCD_RULE_PULSE].measured_ps / 1000, 3000, 3167);
    assert_in_range(margins[LCD_RULE_CYCLE].measured_ps / 1000, 9000, 9167);
    assert_in_range(margins[LCD_RULE_DATA_HOLD].measured_ps / 1000, 1500, 1667);
    assert_true(margins[LCD_RULE_ADDRESS_SETUP].measured_ps / 1000 >= 2500);
    rig_stop(rig);
}

TEST(a_busy_flag_that_sticks_is_reported_and_timed_writes_take_over_until_it_moves)
{
    uint64_t seed = 1;
    struct rig *rig =
        rig_start((struct rig_options){.wiring = "4bit-rw", .settings = "repair-ms=100"});

    rig->model->busy_flag_is_stuck = true;
    rig_draw_random(rig, &seed);
    rig_show(rig);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_true(rig_report(rig).busy_flag_stuck);
    rig->model->busy_flag_is_stuck = false;
    rig_run_ms(rig, 150);
    assert_false(rig_report(rig).busy_flag_stuck);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            every_module_wiring_and_oscillator_shows_random_frames_without_a_violation),
        cmocka_unit_test(default_settings_are_within_every_datasheet_at_190_khz),
        cmocka_unit_test(a_module_at_125_khz_works_by_its_busy_flag_or_once_the_host_is_told),
        cmocka_unit_test(a_users_own_figures_reach_the_pins_rounded_up_by_no_more_than_two_clocks),
        cmocka_unit_test(
            a_busy_flag_that_sticks_is_reported_and_timed_writes_take_over_until_it_moves),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
