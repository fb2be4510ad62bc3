/* Two handles on one board, the waiting line, and fork(). */
#include "tests/support/cells.h"
#include "tests/support/rig.h"

#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void print_in_turn(struct icelcd *lcd, int row, const char *text)
{
    assert_int_equal(icelcd_begin_turn(lcd), ICELCD_OK);
    icelcd_field(lcd, row, 0, icelcd_columns(lcd), ICELCD_LEFT, text);
    assert_int_equal(icelcd_send(lcd), ICELCD_OK);
    assert_int_equal(icelcd_wait(lcd), ICELCD_OK);
    assert_int_equal(icelcd_end_turn(lcd), ICELCD_OK);
}

TEST(writers_that_take_turns_keep_each_others_text_and_glyphs)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "8bit"});
    struct icelcd *other = rig_new_handle(rig);

    print_in_turn(rig->lcd, 0, "mine ąć");
    print_in_turn(other, 1, "theirs Жł");
    print_in_turn(rig->lcd, 0, "new ęńśźżéó");
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_int_equal(dots_of_cell(rig->lcd, 1, 7), dots_of_text("a00", "Ж"));
    assert_int_equal(dots_of_cell(rig->lcd, 1, 8), dots_of_text("a00", "ł"));
    assert_int_equal(icelcd_approximated_count(rig->lcd), 1);
    icelcd_free(other);
    rig_stop(rig);
}

TEST(a_letter_that_had_to_fall_back_is_restored_once_a_slot_is_free)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "8bit"});
    struct icelcd *other = rig_new_handle(rig);

    icelcd_end_turn(rig->lcd);
    print_in_turn(other, 1, "⌂☀☂☃☎☺♠♥");
    print_in_turn(rig->lcd, 0, "é");
    assert_int_equal(code_at(rig->lcd, 0, 0), 'e');
    print_in_turn(other, 1, "plain");
    print_in_turn(rig->lcd, 2, "elsewhere");
    assert_int_equal(dots_of_cell(rig->lcd, 0, 0), dots_of_text("a00", "é"));
    icelcd_free(other);
    rig_stop(rig);
}

TEST(between_turns_the_board_is_out_of_reach_and_a_refused_turn_can_be_tried_again)
{
    struct rig *rig = rig_start((struct rig_options){.settings = "reconnect-ms=600000"});
    struct icelcd *other = rig_new_handle(rig);

    rig_ok(rig, icelcd_end_turn(rig->lcd));
    assert_int_equal(icelcd_send(rig->lcd), ICELCD_ERR_STATE);
    assert_non_null(strstr(icelcd_message(rig->lcd), "icelcd_begin_turn"));
    assert_int_equal(icelcd_open(other), ICELCD_OK);
    assert_int_equal(icelcd_begin_turn(rig->lcd), ICELCD_ERR_IN_USE);
    icelcd_free(other);
    print_in_turn(rig->lcd, 0, "at last");
    assert_string_equal(rig_screen(rig), "at last\n\n\n\n");
    rig_stop(rig);
}

TEST(a_turn_restores_everyones_picture_to_a_board_that_lost_it)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "8bit"});
    struct icelcd *other = rig_new_handle(rig);

    icelcd_end_turn(rig->lcd);
    print_in_turn(other, 0, "title");
    print_in_turn(rig->lcd, 1, "log");
    rig_inject(rig, FAULT_FPGA_RESET, 0);
    rig_ok(rig, icelcd_begin_turn(rig->lcd));
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_string_equal(rig_screen(rig), "title\nlog\n\n\n");
    icelcd_free(other);
    rig_stop(rig);
}

/* The field's blanks look like cells that nobody has touched. */
TEST(anothers_field_scrolls_on_through_a_turn_and_through_a_reset)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "8bit"});
    struct icelcd *other = rig_new_handle(rig);

    print_in_turn(rig->lcd, 1, "log");
    assert_int_equal(icelcd_open(other), ICELCD_OK);
    assert_int_equal(icelcd_scroll(other, 0, 0, 4, "a bcdef"), ICELCD_OK);
    assert_int_equal(icelcd_send(other), ICELCD_OK);
    icelcd_free(other);
    print_in_turn(rig->lcd, 1, "more");
    rig_inject(rig, FAULT_FPGA_RESET, 0);
    rig_ok(rig, icelcd_begin_turn(rig->lcd));
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_true(rig_report(rig).is_looping);
    rig_run_ms(rig, 600);
    assert_string_equal(rig_screen(rig), "bcde\nmore\n\n\n");
    rig_stop(rig);
}

TEST(anothers_loop_takes_a_new_light_and_ends_when_something_is_drawn)
{
    struct rig *rig = rig_start((struct rig_options){.size = "40x4"});

    rig_ok(rig, icelcd_loop_add(rig->lcd, 20000));
    rig_ok(rig, icelcd_print(rig->lcd, 3, 0, "second"));
    rig_ok(rig, icelcd_loop_add(rig->lcd, 500000));
    rig_ok(rig, icelcd_loop_start(rig->lcd));
    icelcd_free(rig->lcd);
    rig->lcd = rig_new_handle(rig);
    rig_ok(rig, icelcd_open(rig->lcd));
    rig_ok(rig, icelcd_set_backlight(rig->lcd, 0));
    rig_show(rig);
    rig_run_ms(rig, 50);
    assert_string_equal(rig_screen(rig), "\n\n\nsecond\n");
    assert_int_equal(wiring_backlight(&rig->board.wiring, rig->board.now_ps), 0);

    /* Though the first frame is blank too. */
    rig_ok(rig, icelcd_clear(rig->lcd));
    rig_show(rig);
    assert_false(rig_report(rig).is_looping);
    rig_stop(rig);
}

static void end_process(struct rig *rig)
{
    (void)rig;
    _exit(1);
}

TEST(a_child_that_frees_its_copy_of_a_handle_leaves_usb_alone)
{
    struct rig *rig = rig_start((struct rig_options){0});
    const pid_t child = fork();
    int status = -1;

    if (child == 0) {
        rig->before_usb_call = end_process;
        icelcd_free(rig->lcd);
        _exit(0);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writers_that_take_turns_keep_each_others_text_and_glyphs),
        cmocka_unit_test(a_letter_that_had_to_fall_back_is_restored_once_a_slot_is_free),
        cmocka_unit_test(
            between_turns_the_board_is_out_of_reach_and_a_refused_turn_can_be_tried_again),
        cmocka_unit_test(a_turn_restores_everyones_picture_to_a_board_that_lost_it),
        cmocka_unit_test(anothers_field_scrolls_on_through_a_turn_and_through_a_reset),
        cmocka_unit_test(anothers_loop_takes_a_new_light_and_ends_when_something_is_drawn),
        cmocka_unit_test(a_child_that_frees_its_copy_of_a_handle_leaves_usb_alone),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
