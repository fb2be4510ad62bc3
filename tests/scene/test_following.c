/* What a handle that takes turns makes of changed settings and of a board that restarted. */
#include "host/lib/connection/connection.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static struct icelcd *open_with(const char *name, const char *value)
{
    struct icelcd *lcd = icelcd_new();

    if (name)
        rig_check(lcd, icelcd_set(lcd, name, value), __FILE__, __LINE__);
    rig_check(lcd, icelcd_open(lcd), __FILE__, __LINE__);
    return lcd;
}

static unsigned changes_in_next_turn(struct rig *rig)
{
    rig_ok(rig, icelcd_begin_turn(rig->lcd));
    rig_ok(rig, icelcd_wait(rig->lcd));
    rig_ok(rig, icelcd_end_turn(rig->lcd));
    return icelcd_changes(rig->lcd);
}

TEST(figures_come_back_as_they_were_given)
{
    struct rig *rig = rig_start((struct rig_options){.settings = "data-setup-ns=5000 data-us=77"});

    rig_ok(rig, icelcd_end_turn(rig->lcd));

    struct icelcd *later = open_with(NULL, NULL);

    assert_string_equal(icelcd_get(later, "data-setup-ns"), "5000");
    assert_string_equal(icelcd_get(later, "data-us"), "77");
    assert_string_equal(icelcd_get(later, "pulse-ns"), "module");
    icelcd_free(later);
    assert_int_equal(changes_in_next_turn(rig), 0);
    rig_stop(rig);
}

static void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");

    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

TEST(the_latest_change_of_file_or_board_wins_but_not_against_the_program)
{
    char path[] = "/tmp/icelcd-test-XXXXXX";

    close(mkstemp(path));
    write_file(path, "size = 16x2\n");
    setenv("ICELCD_CONFIG", path, 1);

    struct rig *rig = rig_start((struct rig_options){.rom = "a00"});

    rig_ok(rig, icelcd_end_turn(rig->lcd));
    write_file(path, "size = 20x2\nrom = a02\n");
    assert_int_equal(changes_in_next_turn(rig), ICELCD_CHANGE_SETTINGS);
    assert_int_equal(icelcd_columns(rig->lcd), 20);
    assert_string_equal(icelcd_get(rig->lcd, "rom"), "a00");

    icelcd_free(open_with("size", "20x4"));
    assert_int_equal(changes_in_next_turn(rig), ICELCD_CHANGE_SETTINGS);
    write_file(path, "size = nonsense\n");
    assert_int_equal(changes_in_next_turn(rig), 0);
    assert_int_equal(icelcd_rows(rig->lcd), 4);
    setenv("ICELCD_CONFIG", "/dev/null", 1);
    unlink(path);
    rig_stop(rig);
}

TEST(the_scene_and_its_watchdog_come_back_around_a_program_that_was_first_after_a_reset)
{
    static uint8_t saved[ICELCD_MAX_STARTUP_BYTES];
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_scroll(rig->lcd, 3, 0, 4, "a saved screen"));
    rig_show(rig);
    rig_ok(rig, icelcd_export_startup(rig->lcd, saved, &(size_t){0}));
    rig->board.startup_rom = saved;
    rig_ok(rig, icelcd_clear(rig->lcd));
    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "older one\nkept"));
    rig_ok(rig, icelcd_scroll_timed(rig->lcd, 2, 0, 3, 200, 0, "abcdef"));
    rig_show(rig);
    rig_ok(rig, icelcd_set_idle(rig->lcd, 1, -1, "down"));
    rig_run_ms(rig, 500);
    rig_ok(rig, icelcd_end_turn(rig->lcd));
    rig_inject(rig, FAULT_FPGA_RESET, 0);

    struct icelcd *other = open_with(NULL, NULL);

    assert_int_equal(icelcd_field(other, 0, 0, 9, ICELCD_LEFT, "first"), ICELCD_OK);
    assert_int_equal(icelcd_send(other), ICELCD_OK);
    icelcd_free(other);
    assert_int_equal(changes_in_next_turn(rig), ICELCD_CHANGE_RESTART);
    rig_run_ms(rig, 250);
    assert_string_equal(rig_screen(rig), "first\nkept\nbcd\n\n");
    rig_run_ms(rig, 800);
    assert_string_equal(rig_screen(rig), "down\n\n\n\n");
    rig_stop(rig);
}

TEST(a_clock_that_wraps_is_no_restart)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_end_turn(rig->lcd));
    put_number(rig->lcd->connection->counters + COUNTERS_UPTIME_US, 4, UINT32_MAX - 1000);
    assert_int_equal(changes_in_next_turn(rig), 0);
    rig_stop(rig);
}

TEST(idling_with_no_text_turns_an_oled_off)
{
    struct rig *rig = rig_start((struct rig_options){.module = "ws0010"});
    struct icelcd_idle_rule rule;

    rig_show(rig);
    rig_ok(rig, icelcd_set_idle_since_key(rig->lcd, 1, 0, NULL));
    rig_ok(rig, icelcd_get_idle(rig->lcd, &rule, sizeof rule));
    assert_true(rule.turns_display_off && rule.is_since_key && !rule.shows_text);
    rig_run_ms(rig, 1050);
    rig_show(rig);
    assert_false(rig->model->controller.display_on);
    rig_press(rig, KEY_UP, 0);
    rig_run_ms(rig, 100);
    assert_true(rig->model->controller.display_on);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(figures_come_back_as_they_were_given),
        cmocka_unit_test(the_latest_change_of_file_or_board_wins_but_not_against_the_program),
        cmocka_unit_test(
            the_scene_and_its_watchdog_come_back_around_a_program_that_was_first_after_a_reset),
        cmocka_unit_test(a_clock_that_wraps_is_no_restart),
        cmocka_unit_test(idling_with_no_text_turns_an_oled_off),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
