/* The 40x4, other sizes, other backpacks and the WS0010. */
#include "host/lib/connection/connection.h"
#include "host/lib/link/registers.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <string.h>

static void show_random(struct rig *rig, uint64_t *seed)
{
    rig_draw_random(rig, seed);
    rig_show(rig);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
}

static struct rig *open_at_once(struct rig_options options)
{
    struct rig *rig = rig_power_on(options);

    rig_ok(rig, icelcd_open(rig->lcd));
    return rig;
}

TEST(a_40x4_works_on_every_wiring_whichever_half_is_the_slower)
{
    for (uint64_t run = 0; run < 2 * COUNT_OF(rig_wirings); run++) {
        uint64_t seed = run;
        struct rig *rig = open_at_once((struct rig_options){.size = "40x4",
                                                            .wiring = rig_wirings[run / 2],
                                                            .model_khz = run % 2 ? 190 : 350,
                                                            .model2_khz = run % 2 ? 350 : 190});

        show_random(rig, &seed);
        show_random(rig, &seed);
        assert_false(rig_report(rig).busy_flag_stuck);
        rig_stop(rig);
    }
}

TEST(only_the_half_with_the_cursor_shows_one_and_a_later_program_finds_it_there)
{
    struct rig *rig = open_at_once((struct rig_options){.size = "40x4"});

    for (int row = 0; row < 4; row++) {
        rig_ok(rig, icelcd_move_cursor(rig->lcd, row, 39));
        rig_show(rig);
        icelcd_free(rig->lcd);
        rig->lcd = rig_new_handle(rig);
        rig_ok(rig, icelcd_open(rig->lcd));
        rig_ok(rig, icelcd_show_cursor(rig->lcd, true, true));
        rig_show(rig);
        assert_true(rig->model[row / 2].controller.cursor_on);
        assert_int_equal(rig->model[row / 2].controller.address, row % 2 * 0x40 + 39);
        assert_false(rig->model[1 - row / 2].controller.cursor_on);
        assert_false(rig->model[1 - row / 2].controller.blink_on);
        rig_ok(rig, icelcd_show_cursor(rig->lcd, false, false));
    }
    rig_stop(rig);
}

TEST(reading_back_counts_damage_in_the_second_half)
{
    uint64_t seed = 1;
    struct rig *rig = open_at_once(
        (struct rig_options){.size = "40x4", .wiring = "4bit-rw", .settings = "repair-ms=100"});

    show_random(rig, &seed);
    rig->model[1].controller.ddram[0x45] ^= 0x01;
    rig_run_ms(rig, 150);
    assert_true(rig_holds_ram(rig, rig_sent(rig)));
    assert_int_equal(rig_report(rig).repaired_bytes, 1);
    rig_stop(rig);
}

TEST(unusual_sizes_show_their_last_cell)
{
    static const char *const sizes[] = {"12x2", "20x1", "24x1",      "40x1",
                                        "80x1", "8x4",  "20x1-split"};

    for (size_t at = 0; at < COUNT_OF(sizes); at++) {
        struct rig *rig = open_at_once((struct rig_options){.size = sizes[at]});
        const int rows = icelcd_rows(rig->lcd), columns = icelcd_columns(rig->lcd);

        rig_ok(rig, icelcd_print(rig->lcd, rows - 1, columns - 1, "#"));
        rig_show(rig);
        assert_int_equal(strcspn(rig_screen(rig), "#"), rows - 1 + columns - 1);
        rig_stop(rig);
    }
}

static uint8_t light_of(const struct rig *rig)
{
    return wiring_backlight(&rig->board.wiring, rig->board.now_ps);
}

TEST(every_backpack_shows_frames_and_switches_its_light_at_either_rate)
{
    static const char *const layouts[] = {"ywrobot",  "lcm1602",
                                          "mjkdz",    "lcdproc",
                                          "adafruit", "mcp23008:none,light,db7,db6,db5,db4,e,rs"};

    for (uint64_t run = 0; run < 2 * COUNT_OF(layouts); run++) {
        uint64_t seed = run;
        struct rig *rig = open_at_once((struct rig_options){.wiring = "backpack",
                                                            .backpack = layouts[run / 2],
                                                            .i2c_khz = run % 2 ? "400" : "100",
                                                            .model_khz = 190});

        show_random(rig, &seed);
        assert_int_equal(light_of(rig), UINT8_MAX);
        rig_ok(rig, icelcd_set_backlight(rig->lcd, 0));
        rig_show(rig);
        assert_int_equal(light_of(rig), 0);
        rig_stop(rig);
    }
}

/* Between two transactions, so that the engine sees no refusal. */
TEST(repair_sets_up_an_mcp23008_again_after_a_dip)
{
    uint64_t seed = 1;
    struct rig *rig = open_at_once((struct rig_options){
        .wiring = "backpack", .backpack = "adafruit", .settings = "repair-ms=250"});

    show_random(rig, &seed);
    rig_run_ms(rig, 5);
    rig_inject(rig, FAULT_LCD_POWER, 0);
    rig_run_ms(rig, 60);
    assert_false(rig_holds_ram(rig, rig_sent(rig)));
    rig_run_ms(rig, 200);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_int_equal(rig->model->counts.clears, 1);
    rig_stop(rig);
}

static void assert_oled_is_right(const struct rig *rig, uint8_t font_table)
{
    const struct lcd_controller *controller = &rig->model->controller;

    assert_true(controller->two_lines && controller->display_on);
    assert_false(controller->is_graphic || controller->converter_is_off);
    assert_int_equal(controller->font_table, font_table);
    assert_int_equal(controller->shift, 0);
}

static void assert_nothing_shows(void *rig, const struct lcd_operation *operation)
{
    assert_false(operation->changed_ram);
    assert_oled_is_right(rig, 2);
}

TEST(a_ws0010_comes_right_after_the_greeting_and_repair_then_changes_nothing)
{
    for (size_t wiring = 0; wiring < 2; wiring++) {
        uint64_t seed = wiring;
        struct rig *rig = rig_start((struct rig_options){.module = "ws0010",
                                                         .rom = "ws0010-2",
                                                         .wiring = rig_wirings[wiring],
                                                         .settings = "repair-ms=50"});

        rig_ok(rig, icelcd_set_shift(rig->lcd, 7));
        show_random(rig, &seed);
        rig->board.context = rig;
        rig->board.on_operation = assert_nothing_shows;

        const uint32_t rounds = rig_report(rig).repair_rounds;

        rig_run_ms(rig, 300);
        assert_true(rig_report(rig).repair_rounds >= rounds + 5);
        rig_ok(rig, icelcd_read_back(rig->lcd));
        assert_int_equal(rig->lcd->drawing.modes.shift_left_cells, 7);
        assert_int_equal(rig->lcd->drawing.cells[3].code, rig_sent(rig)->codes[3]);
        rig_stop(rig);
    }
}

/* Its wait for power is cut, since it has had that. Each start finds another nibble half sent. */
TEST(a_ws0010_that_is_restarted_100_times_with_the_power_on_shows_the_same_screen)
{
    struct rig *rig = rig_start((struct rig_options){.module = "ws0010", .rom = "ws0010-2"});
    struct request restart = {.opcode = OP_ALL_SETTINGS, .length = ALL_SETTINGS_BYTES};

    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "Привет\nsecond\nthird\nfourth"));
    rig_show(rig);
    memcpy(restart.payload, rig->lcd->connection->registers, ALL_SETTINGS_BYTES);
    registers_set_mode(restart.payload, MODE_RESTART_BIT, true);
    restart.payload[SETTINGS_POWER_ON_4MS] = 1;
    for (uint8_t start = 0; start < 100; start++) {
        rig->model->awaits_low_nibble = start % 2;
        rig->model->high_nibble = start / 2 % 11;
        rig_ok(rig, connection_deliver(rig->lcd, &restart));
        rig_run_ms(rig, 1);
        rig_ok(rig, icelcd_wait(rig->lcd));
        assert_oled_is_right(rig, 2);
        assert_true(rig_holds_state(rig, rig_sent(rig)));
    }
    assert_true(rig->model->counts.clears > 100);
    rig_stop(rig);
}

struct pauses {
    struct lcd_operation latest;
    unsigned homes, modes, clears;
};

/* The waits are those of LCDproc, and of Newhaven for its look-alikes. A poll ends one too. */
static void assert_pause_is_long_enough(void *context, const struct lcd_operation *operation)
{
    struct pauses *pauses = context;
    const struct lcd_operation before = pauses->latest;
    const uint64_t pause_us = (operation->start_ps - before.end_ps) / PS_PER_US;

    pauses->latest = *operation;
    if (before.rs || before.rw)
        return;
    if (before.byte == LCD_HOME) {
        pauses->homes++;
        assert_in_range(pause_us, 1600, UINT32_MAX);
    } else if (before.byte == 0x17) {
        pauses->modes++;
        assert_in_range(pause_us, 500, UINT32_MAX);
    } else if (before.byte == LCD_CLEAR) {
        pauses->clears++;
        assert_in_range(pause_us, 2000, UINT32_MAX);
    }
}

TEST(a_ws0010_is_left_alone_after_home_clear_and_its_mode_instruction_on_every_wiring)
{
    for (size_t wiring = 0; wiring < COUNT_OF(rig_wirings); wiring++) {
        struct pauses pauses = {0};
        struct rig *rig = rig_power_on((struct rig_options){
            .module = "ws0010", .wiring = rig_wirings[wiring], .settings = "repair-ms=100"});

        rig_run_ms(rig, 100);
        rig->board.context = &pauses;
        rig->board.on_operation = assert_pause_is_long_enough;
        rig_ok(rig, icelcd_open(rig->lcd));
        rig_ok(rig, icelcd_wait(rig->lcd));
        rig_run_ms(rig, 250);
        assert_int_equal(pauses.clears, 1);
        assert_true(pauses.homes >= 3 && pauses.modes >= 3);
        rig_stop(rig);
    }
}

TEST(font_tables_that_four_wires_forbid_are_refused)
{
    struct rig *rig = rig_power_on((struct rig_options){.module = "ws0010"});

    rig_ok(rig, icelcd_set(rig->lcd, "rom", "ws0010-1"));
    assert_int_equal(icelcd_open(rig->lcd), ICELCD_ERR_SETTING);
    assert_non_null(strstr(icelcd_message(rig->lcd), "four wires"));
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_40x4_works_on_every_wiring_whichever_half_is_the_slower),
        cmocka_unit_test(
            only_the_half_with_the_cursor_shows_one_and_a_later_program_finds_it_there),
        cmocka_unit_test(reading_back_counts_damage_in_the_second_half),
        cmocka_unit_test(unusual_sizes_show_their_last_cell),
        cmocka_unit_test(every_backpack_shows_frames_and_switches_its_light_at_either_rate),
        cmocka_unit_test(repair_sets_up_an_mcp23008_again_after_a_dip),
        cmocka_unit_test(a_ws0010_comes_right_after_the_greeting_and_repair_then_changes_nothing),
        cmocka_unit_test(
            a_ws0010_that_is_restarted_100_times_with_the_power_on_shows_the_same_screen),
        cmocka_unit_test(
            a_ws0010_is_left_alone_after_home_clear_and_its_mode_instruction_on_every_wiring),
        cmocka_unit_test(font_tables_that_four_wires_forbid_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
