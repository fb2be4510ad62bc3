#include "tests/support/cells.h"

#include "host/cli/serve/charset.h"
#include "host/lib/handle.h"

static struct orbital orbital;
static struct orbital_reply last_reply;

static struct icelcd *after_bytes(struct icelcd *lcd, enum charset charset, const char *bytes,
                                  size_t count)
{
    orbital_init(&orbital, icelcd_rows(lcd), icelcd_columns(lcd));
    for (size_t at = 0; at < count; at++)
        last_reply = orbital_take(&orbital, (uint8_t)bytes[at]);
    orbital_draw(&orbital, charset, lcd, 0);
    return lcd;
}

#define after(size, rom, bytes)                                                                    \
    after_bytes(blank_lcd(size, rom), CHARSET_TEXT, bytes, sizeof(bytes) - 1)
#define HEART "\0\012\037\037\016\004\0\0"

TEST(positions_count_from_one_column_first)
{
    assert_screen(after("20x4", "a00", "\376G\3\2a\376Hb\376M\376Mc\376L\376Ld"), "b dc|  a");
}

TEST(positions_off_the_screen_go_to_its_edge)
{
    assert_screen(after("8x2", "a00", "\376G\0\0a\376G\177\177b"), "a|       b");
}

TEST(both_ways_to_clear_work)
{
    assert_screen(after("20x4", "a00", "old\376Xa"), "a");
    assert_screen(after("20x4", "a00", "old\fa"), "a");
}

TEST(backspace_erases)
{
    assert_screen(after("20x4", "a00", "abc\b\bx\r\ny"), "ax|y");
}

TEST(filling_the_last_cell_does_not_scroll)
{
    assert_screen(after("8x2", "a00", "\376Q12345678abcdefgh\376HX"), "X2345678|abcdefgh");
}

TEST(text_past_the_end_scrolls_or_starts_at_the_top_or_is_lost)
{
    assert_screen(after("8x2", "a00", "\376Q12345678abcdefghX"), "abcdefgh|X");
    assert_screen(after("8x2", "a00", "\376R12345678abcdefghX"), "X2345678|abcdefgh");
    assert_screen(after("8x2", "a00", "\376D12345678abc"), "12345678");
}

TEST(redefining_a_glyph_changes_the_cells_that_show_it)
{
    struct icelcd *lcd = after("20x4", "a00", "\0\376N\0" HEART);

    assert_int_equal(dots_of_cell(lcd, 0, 0), UINT64_C(0x0000040E1F1F0A00));
}

TEST(both_degree_signs_and_the_sharp_s_are_understood)
{
    assert_screen(after("20x4", "a02", "1\260 2\337C Gr\374\337e"), "1° 2°C Grüße");
}

TEST(utf8_closes_up_within_its_word_and_keeps_later_columns)
{
    assert_screen(after("20x4", "a02", "Grüße 21°C\377"), "Grüße   21°C *");
}

TEST(a_letter_that_was_cut_in_half_is_a_blank_at_either_end_of_a_row)
{
    assert_screen(after("8x2", "a02", "Grüße\303"), "Grüße");
    assert_screen(after("8x2", "a02", "\274ße ab"), " ße  ab");
    assert_screen(after("8x2", "a02", "1234567ü8"), "1234567| 8");
    assert_screen(after("8x2", "a02", "the caf\303"), "the caf");
    assert_screen(after("8x2", "a02", "costs \342\202"), "costs");
    assert_screen(after("8x2", "a02", "é\f\251 noir"), "  noir");
}

TEST(a_latin_1_letter_at_either_end_of_a_row_stays)
{
    assert_screen(after("8x2", "a02", "the caf\351\260C  CAF\311"), "the café|°C  CAFÉ");
    assert_screen(after("8x2", "a02", "é 1234\337"), "é  1234°");
}

TEST(the_light_and_cursor_that_another_program_set_stay_until_the_client_changes_them)
{
    struct icelcd *lcd = after("20x4", "a00", "\376F\376K");

    icelcd_set_backlight(lcd, 100);
    icelcd_show_cursor(lcd, true, false);
    orbital_draw(&orbital, CHARSET_TEXT, lcd, 0);
    assert_true(lcd->drawing.modes.backlight_level == 0xFF && lcd->drawing.modes.underline);
}

TEST(blocks_and_arrows_work_on_either_rom)
{
    assert_screen(after("20x4", "a00", "\377\176\177"), "█→←");

    struct icelcd *lcd = after("20x4", "a02", "\377\176\177");

    assert_screen(lcd, "*→←");
    assert_int_equal(dots_of_cell(lcd, 0, 0), DOTS_FULL);
}

TEST(the_a00_charset_takes_bytes_as_rom_codes)
{
    assert_screen(after_bytes(blank_lcd("20x4", "a00"), CHARSET_A00, "\341\\\261C\337", 5),
                  "ä¥ｱC°");
}

TEST(the_backlight_follows_switches_and_levels)
{
    assert_int_equal(after("20x4", "a00", "\376F")->drawing.modes.backlight_level, 0);
    assert_int_equal(after("20x4", "a00", "\376\231\063")->drawing.modes.backlight_level, 0x33);
    assert_int_equal(after("20x4", "a00", "\376\231\376")->drawing.modes.backlight_level, 0xFF);
    assert_int_equal(after("20x4", "a00", "\376Y\0")->drawing.modes.backlight_level, 0);
}

TEST(backlight_on_returns_to_the_last_level_that_was_lit)
{
    struct icelcd *lcd = after("20x4", "a00", "\376\231\063\376\231\0\376B\0");

    assert_int_equal(lcd->drawing.modes.backlight_level, 0x33);
}

TEST(the_cursor_shows_where_the_client_left_it)
{
    const struct modes modes = after("20x4", "a00", "\376J\376S\376T\376G\2\2")->drawing.modes;

    assert_true(modes.underline && !modes.blink);
    assert_int_equal(modes.cursor_index, 41);
}

TEST(the_module_type_is_that_of_a_module_of_the_same_size)
{
    after("20x4", "a00", "\3767");
    assert_true(last_reply.count == 1 && last_reply.bytes[0] == 0x09);
    after("16x2", "a00", "\3767");
    assert_true(last_reply.count == 1 && last_reply.bytes[0] == 0x34);
    after("40x4", "a00", "\3767");
    assert_true(last_reply.count == 1 && last_reply.bytes[0] == 0x0A);
}

TEST(the_arguments_of_dropped_commands_do_not_show)
{
    assert_screen(after("20x4", "a00", "a\376Pxb\376\300xc\376|\1\1\0xd\376N\10xxxxxxxxe"),
                  "abcde");
    assert_screen(after("20x4", "a00", "a\376\3010123456789b\376\302012345678c"), "abc");
    assert_screen(after("8x1", "a00", "a\376@start upb"), "ab");
    assert_screen(after("20x4", "a00", "a\376\320x\376xb\376\321xxc\376\303xxd"), "abcd");
}

TEST(a_client_that_asked_for_the_type_drives_fans_with_c0_and_c1)
{
    assert_screen(after("20x4", "a00", "\3767a\376\300\1\376b\376\301\1c"), "abc");
}

TEST(a_character_that_stands_for_several_is_whole_or_a_question_mark)
{
    assert_screen(after("20x4", "a00", "Ⅳ. Ⅷ."), "IV.  ?.");
}

TEST(output_commands_work_with_and_without_a_pin_number)
{
    assert_screen(after("20x4", "a00", "\376V\1a\376W\6b\376V\376G\4\1c\376Wd"), "ab cd");
}

TEST(a_new_command_ends_one_that_was_cut_off)
{
    assert_screen(after("20x4", "a00", "old\376N\1\2\376Xnew"), "new");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(positions_count_from_one_column_first),
        cmocka_unit_test(positions_off_the_screen_go_to_its_edge),
        cmocka_unit_test(both_ways_to_clear_work),
        cmocka_unit_test(backspace_erases),
        cmocka_unit_test(filling_the_last_cell_does_not_scroll),
        cmocka_unit_test(text_past_the_end_scrolls_or_starts_at_the_top_or_is_lost),
        cmocka_unit_test(redefining_a_glyph_changes_the_cells_that_show_it),
        cmocka_unit_test(both_degree_signs_and_the_sharp_s_are_understood),
        cmocka_unit_test(utf8_closes_up_within_its_word_and_keeps_later_columns),
        cmocka_unit_test(a_letter_that_was_cut_in_half_is_a_blank_at_either_end_of_a_row),
        cmocka_unit_test(a_latin_1_letter_at_either_end_of_a_row_stays),
        cmocka_unit_test(
            the_light_and_cursor_that_another_program_set_stay_until_the_client_changes_them),
        cmocka_unit_test(blocks_and_arrows_work_on_either_rom),
        cmocka_unit_test(the_a00_charset_takes_bytes_as_rom_codes),
        cmocka_unit_test(the_backlight_follows_switches_and_levels),
        cmocka_unit_test(backlight_on_returns_to_the_last_level_that_was_lit),
        cmocka_unit_test(the_cursor_shows_where_the_client_left_it),
        cmocka_unit_test(the_module_type_is_that_of_a_module_of_the_same_size),
        cmocka_unit_test(the_arguments_of_dropped_commands_do_not_show),
        cmocka_unit_test(a_client_that_asked_for_the_type_drives_fans_with_c0_and_c1),
        cmocka_unit_test(a_character_that_stands_for_several_is_whole_or_a_question_mark),
        cmocka_unit_test(output_commands_work_with_and_without_a_pin_number),
        cmocka_unit_test(a_new_command_ends_one_that_was_cut_off),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
