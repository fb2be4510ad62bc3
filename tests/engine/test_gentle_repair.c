/* What repair does to a display that is healthy. */
#include "tests/support/displays.h"
#include "tests/support/testing.h"

static void assert_nothing_visible_changes(void *context, const struct lcd_operation *operation)
{
    const struct lcd_controller *controller = context;

    assert_false(operation->changed_ram);
    assert_true(controller->display_on);
    assert_true(controller->two_lines);
}

TEST(a_healthy_display_never_leaves_two_line_mode_on_any_wiring)
{
    for (size_t wiring = 0; wiring < COUNT_OF(rig_wirings); wiring++) {
        struct rig *rig = rig_start_with_picture(
            (struct rig_options){.wiring = rig_wirings[wiring], .settings = "repair-ms=70"});

        rig->board.context = &rig->model->controller;
        rig->board.on_operation = assert_nothing_visible_changes;
        rig_run_ms(rig, 220);
        assert_true(rig_report(rig).repair_rounds >= 2);
        rig_stop(rig);
    }
}

static struct absence {
    const struct lcd_controller *controller;
    uint8_t address;
    bool is_away;
    uint64_t left_ps, returned_ps, longest_ps;
} absence;

/* A visit of under a millisecond does not end an absence. */
static void watch_cursor(void *context, const struct lcd_operation *operation)
{
    const bool is_away =
        absence.controller->in_cgram || absence.controller->address != absence.address;

    (void)context;
    if (is_away && !absence.is_away && operation->end_ps - absence.returned_ps > PS_PER_MS)
        absence.left_ps = operation->end_ps;
    if (absence.is_away) {
        absence.returned_ps = operation->end_ps;
        if (operation->end_ps - absence.left_ps > absence.longest_ps)
            absence.longest_ps = operation->end_ps - absence.left_ps;
    }
    absence.is_away = is_away;
}

static void assert_cursor_is_never_away_for_long(struct rig_options options)
{
    options.settings = "repair-ms=300";
    options.model_khz = 190;

    struct rig *rig = rig_start_with_picture(options);

    rig_ok(rig, icelcd_move_cursor(rig->lcd, 1, 5));
    rig_ok(rig, icelcd_show_cursor(rig->lcd, true, false));
    rig_ok(rig, icelcd_set_shift(rig->lcd, 20));
    rig_show(rig);
    absence = (struct absence){.controller = &rig->model->controller, .address = 0x45};
    rig->board.on_operation = watch_cursor;
    while (rig_report(rig).repair_rounds == 0)
        rig_run_ms(rig, 50);
    assert_in_range(absence.longest_ps / PS_PER_US, 2000, 6000);
    rig_stop(rig);
}

TEST(repair_takes_a_visible_cursor_away_for_6_ms_at_a_stretch_at_most)
{
    for (size_t wiring = 0; wiring < COUNT_OF(rig_wirings); wiring++)
        assert_cursor_is_never_away_for_long((struct rig_options){.wiring = rig_wirings[wiring]});
    for (size_t at = 0; !other_displays[at].options.module; at++)
        assert_cursor_is_never_away_for_long(other_displays[at].options);
}

TEST(a_thousand_rounds_on_a_healthy_display_change_no_cell_or_glyph)
{
    struct rig *rig = rig_start_with_picture((struct rig_options){
        .module = "gdm2004d", .model_khz = 350, .settings = "osc-khz=350 repair-ms=10"});

    rig->board.context = &rig->model->controller;
    rig->board.on_operation = assert_nothing_visible_changes;
    rig_run_ms(rig, 10020);
    assert_true(rig_report(rig).repair_rounds >= 1000);
    assert_int_equal(rig->model->counts.clears, 1);
    assert_true(rig_holds_ram(rig, rig_sent(rig)));
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_healthy_display_never_leaves_two_line_mode_on_any_wiring),
        cmocka_unit_test(repair_takes_a_visible_cursor_away_for_6_ms_at_a_stretch_at_most),
        cmocka_unit_test(a_thousand_rounds_on_a_healthy_display_change_no_cell_or_glyph),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
