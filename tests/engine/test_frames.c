/* What a frame does to the controller, and what that costs on the bus. */
#include "host/lib/handle.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <string.h>

static uint64_t operations(const struct rig *rig)
{
    return rig->model->counts.instructions + rig->model->counts.data_writes;
}

static struct rig *show_text(const char *size, const char *text)
{
    struct rig *rig = rig_start((struct rig_options){.size = size});

    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, text));
    rig_show(rig);
    return rig;
}

TEST(rows_2_and_3_start_where_the_width_puts_them)
{
    struct rig *rig = show_text("16x4", "\n\nX\nY");

    assert_int_equal(rig->model->controller.ddram[0x10], 'X');
    assert_int_equal(rig->model->controller.ddram[0x50], 'Y');
    rig_stop(rig);
    rig = show_text("20x4", "\n\nX\nY");
    assert_int_equal(rig->model->controller.ddram[0x14], 'X');
    assert_int_equal(rig->model->controller.ddram[0x54], 'Y');
    rig_stop(rig);
}

TEST(a_long_string_fills_the_rows_in_the_order_of_the_glass)
{
    struct rig *rig = show_text("20x4", "AAAAAAAAAAAAAAAAAAAABBBBBBBBBBBBBBBBBBBB"
                                        "CCCCCCCCCCCCCCCCCCCCDDDDDDDDDDDDDDDDDDDD");

    assert_string_equal(rig_screen(rig), "AAAAAAAAAAAAAAAAAAAA\nBBBBBBBBBBBBBBBBBBBB\n"
                                         "CCCCCCCCCCCCCCCCCCCC\nDDDDDDDDDDDDDDDDDDDD\n");
    rig_stop(rig);
}

TEST(the_ninth_character_of_an_8x2_or_a_split_16x1_is_at_40)
{
    struct rig *rig = show_text("8x2", "ABCDEFGHI");

    assert_int_equal(rig->model->controller.ddram[0x40], 'I');
    rig_stop(rig);
    rig = show_text("16x1-split", "0123456789ABCDEF");
    assert_true(rig->model->controller.two_lines);
    assert_int_equal(rig->model->controller.ddram[0x40], '8');
    rig_stop(rig);
}

TEST(every_size_shows_every_cell_in_its_place)
{
    for (uint32_t at = 0; at < GEOMETRY_FIRST_RELEASE_CODES; at++) {
        const struct geometry size = geometry_of(at);
        char text[LCD_TEXT_BYTES] = "";
        char *end = text;

        for (int cell = 0; cell < size.rows * size.columns; cell++) {
            *end++ = (char)('#' + cell % 57);
            if (cell % size.columns == size.columns - 1)
                *end++ = '\n';
        }

        struct rig *rig = show_text(size.name, text);

        assert_string_equal(rig_screen(rig), text);
        assert_true(rig_holds_state(rig, rig_sent(rig)));
        rig_stop(rig);
    }
}

static uint64_t most_operations_for_one_cell(struct rig *rig)
{
    uint64_t most = 0;

    rig_show(rig);
    for (int cell = 0; cell < 80; cell++) {
        const uint64_t before = operations(rig);
        const uint8_t code = (uint8_t)(rig_sent(rig)->codes[cell * 7 % 80] + 1);

        rig_ok(rig,
               icelcd_put_ddram(
                   rig->lcd, geometry_address(&rig->lcd->drawing.geometry, (size_t)cell * 7 % 80),
                   &code, 1));
        rig_show(rig);
        assert_true(rig_holds_state(rig, rig_sent(rig)));
        most = operations(rig) - before > most ? operations(rig) - before : most;
    }
    return most;
}

TEST(one_changed_cell_costs_two_operations_and_a_cursor_one_more)
{
    struct rig *rig = rig_start((struct rig_options){0});

    assert_int_equal(most_operations_for_one_cell(rig), 2);
    rig_ok(rig, icelcd_move_cursor(rig->lcd, 3, 4));
    rig_ok(rig, icelcd_show_cursor(rig->lcd, true, false));
    assert_int_equal(most_operations_for_one_cell(rig), 3);
    rig_stop(rig);
}

TEST(a_full_frame_is_80_writes_and_no_address)
{
    struct rig *rig = rig_start((struct rig_options){0});
    uint8_t codes[DDRAM_CELLS];
    uint64_t before = 0;

    for (int frame = 0; frame < 3; frame++) {
        before = operations(rig);
        memset(codes, 'a' + frame, sizeof codes);
        rig_ok(rig, icelcd_put_ddram(rig->lcd, 0, codes, sizeof codes));
        rig_show(rig);
    }
    assert_int_equal(operations(rig) - before, 80);
    rig_stop(rig);
}

TEST(every_mode_reaches_the_controller_on_every_wiring)
{
    for (size_t wiring = 0; wiring < COUNT_OF(rig_wirings); wiring++) {
        uint64_t seed = wiring;
        struct rig *rig = rig_start((struct rig_options){.wiring = rig_wirings[wiring]});

        for (int frame = 0; frame < 16; frame++) {
            rig_ok(rig, icelcd_set_shift(rig->lcd, (int)random_below(&seed, 160) - 80));
            rig_ok(rig, icelcd_move_cursor(rig->lcd, frame % 4, (int)random_below(&seed, 20)));
            rig_ok(rig, icelcd_show_cursor(rig->lcd, frame & 1, frame & 2));
            rig_ok(rig, icelcd_show_display(rig->lcd, frame & 4));
            rig_show(rig);
            assert_true(rig_holds_state(rig, rig_sent(rig)));
        }
        rig_stop(rig);
    }
}

TEST(a_shift_moves_the_picture_to_the_left)
{
    struct rig *rig = show_text("16x2", "abcdef");

    rig_ok(rig, icelcd_set_shift(rig->lcd, 2));
    rig_show(rig);
    assert_string_equal(rig_screen(rig), "cdef\n\n");
    rig_stop(rig);
}

static uint8_t light_at(struct rig *rig, int percent)
{
    rig_ok(rig, icelcd_set_backlight(rig->lcd, percent));
    rig_show(rig);
    rig_run_ms(rig, 2);
    return wiring_backlight(&rig->board.wiring, rig->board.now_ps);
}

TEST(the_backlight_is_dimmed_by_pwm_and_switched_on_a_backpack)
{
    struct rig *rig = rig_start((struct rig_options){0});

    assert_int_equal(light_at(rig, 0), 0);
    assert_in_range(light_at(rig, 40), 101, 103);
    assert_int_equal(light_at(rig, 100), UINT8_MAX);
    rig_stop(rig);
    rig = rig_start((struct rig_options){.wiring = "backpack"});
    assert_int_equal(light_at(rig, 0), 0);
    assert_int_equal(light_at(rig, 1), UINT8_MAX);
    rig_stop(rig);
}

static void assert_pass_is_unmixed(void *context, const struct lcd_operation *operation)
{
    const struct lcd_controller *controller = context;

    if (operation->rs && operation->changed_ram)
        assert_int_equal(operation->byte, controller->ddram[0]);
}

TEST(sent_frames_overtake_each_other_but_no_pass_mixes_two)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "backpack"});
    uint8_t codes[DDRAM_CELLS];

    rig->board.context = &rig->model->controller;
    rig->board.on_operation = assert_pass_is_unmixed;
    for (int frame = 0; frame < 120; frame++) {
        memset(codes, 0x80 + frame, sizeof codes);
        rig_ok(rig, icelcd_put_ddram(rig->lcd, 0, codes, sizeof codes));
        rig_ok(rig, frame % 40 == 39 ? icelcd_queue(rig->lcd, 0) : icelcd_send(rig->lcd));
    }
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_in_range(rig_report(rig).frames_shown, 3, 20);
    rig_stop(rig);
}

TEST(reading_back_gives_the_frame_on_show_and_a_send_cuts_its_hold_short)
{
    struct rig *rig = rig_start((struct rig_options){0});
    uint8_t code = 0;

    for (const char *text = "cba"; *text; text++) {
        rig_ok(rig, icelcd_print(rig->lcd, 0, 0, text));
        rig_ok(rig, icelcd_queue(rig->lcd, ICELCD_MAX_HOLD_US));
    }
    rig_ok(rig, icelcd_read_back(rig->lcd));
    rig_ok(rig, icelcd_get_cell(rig->lcd, 0, 0, &code, NULL));
    assert_int_equal(code, 'c');
    assert_int_equal(rig_report(rig).frames_waiting, 2);
    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "n"));
    rig_show(rig);
    assert_string_equal(rig_screen(rig), "nba\n\n\n\n");
    assert_int_equal(rig_report(rig).frames_waiting, 0);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_2_and_3_start_where_the_width_puts_them),
        cmocka_unit_test(a_long_string_fills_the_rows_in_the_order_of_the_glass),
        cmocka_unit_test(the_ninth_character_of_an_8x2_or_a_split_16x1_is_at_40),
        cmocka_unit_test(every_size_shows_every_cell_in_its_place),
        cmocka_unit_test(one_changed_cell_costs_two_operations_and_a_cursor_one_more),
        cmocka_unit_test(a_full_frame_is_80_writes_and_no_address),
        cmocka_unit_test(every_mode_reaches_the_controller_on_every_wiring),
        cmocka_unit_test(a_shift_moves_the_picture_to_the_left),
        cmocka_unit_test(the_backlight_is_dimmed_by_pwm_and_switched_on_a_backpack),
        cmocka_unit_test(sent_frames_overtake_each_other_but_no_pass_mixes_two),
        cmocka_unit_test(reading_back_gives_the_frame_on_show_and_a_send_cuts_its_hold_short),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
