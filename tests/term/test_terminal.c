#include "tests/support/cells.h"

#include "host/cli/term/terminal.h"

#include <string.h>

static struct terminal terminal;
static struct terminal_options options; /* for the next screen only */

/* One byte at a time, so that every read splits whatever can be split. */
static struct icelcd *after_bytes(const char *size, const char *bytes, size_t count)
{
    struct icelcd *lcd = blank_lcd(size, "a02");

    terminal_close(&terminal);
    options.rows = icelcd_rows(lcd);
    options.columns = icelcd_columns(lcd);
    assert_true(terminal_open(&terminal, options));
    for (size_t at = 0; at < count; at++)
        terminal_feed(&terminal, (const uint8_t *)bytes + at, 1);
    terminal_finish(&terminal);
    terminal_draw(&terminal, lcd, 0);
    options = (struct terminal_options){0};
    return lcd;
}

#define assert_shows(size, bytes, wanted)                                                          \
    assert_screen(after_bytes(size, bytes, sizeof(bytes) - 1), wanted)

TEST(the_last_lines_fill_the_screen_with_or_without_a_final_newline)
{
    assert_shows("20x4", "1\n2\n3\n4\n5\n", "2|3|4|5");
    assert_shows("20x4", "1\r\n2\r\n3\r\n4\r\n5", "2|3|4|5");
    assert_shows("8x1", "1\n2\n", "2");
}

static void write_more(struct icelcd *lcd, const char *text)
{
    terminal_feed(&terminal, (const uint8_t *)text, strlen(text));
    terminal_draw(&terminal, lcd, 0);
}

TEST(what_others_drew_stays_except_under_a_line_that_changes)
{
    struct icelcd *lcd = after_bytes("8x2", "long\nkept", 9);

    icelcd_print(lcd, 0, 6, "12");
    icelcd_print(lcd, 1, 1, "E");
    write_more(lcd, "\fab\nkept");
    assert_screen(lcd, "ab    12|kEpt");
    icelcd_clear(lcd);
    write_more(lcd, "");
    assert_screen(lcd, "ab|kept");
}

TEST(a_new_size_keeps_the_newest_lines_and_the_cursor)
{
    struct icelcd *lcd = after_bytes("20x4", "one\ntwo\nthree and more\nfo", 25);

    icelcd_set(lcd, "size", "8x2");
    terminal_resize(&terminal, 2, 8);
    write_more(lcd, "ur");
    assert_screen(lcd, "three an|four");
    write_more(lcd, "5678");
    icelcd_set(lcd, "size", "20x4");
    terminal_resize(&terminal, 4, 20);
    write_more(lcd, "9\nend");
    assert_screen(lcd, "three an|four56789|end");
}

TEST(a_character_that_stands_for_several_takes_a_cell_for_each)
{
    assert_shows("8x2", "Part noⅣ!", "Part noI|V!");
}

TEST(an_empty_line_scrolls)
{
    assert_shows("8x2", "1\n2\n\n", "2");
}

TEST(long_lines_wrap_and_full_ones_leave_no_empty_row)
{
    assert_shows("8x2", "12345678\r\nabcdefgh\n", "12345678|abcdefgh");
    assert_shows("8x2", "12345678abcdefghX", "abcdefgh|X");
}

TEST(return_backspace_and_tab_move_without_erasing)
{
    assert_shows("20x4", "10% done\r25", "25% done");
    assert_shows("20x4", "\babc\b\bX", "aXc");
    assert_shows("20x4", "0123456789\r\tX\tY\tZ", "01234567X9      Y  Z");
}

TEST(form_feed_and_reset_start_afresh)
{
    assert_shows("20x4", "old\nold\fnew", "new");
    assert_shows("20x4", "old\nold\033cnew", "new");
}

TEST(cursor_moves_go_where_they_say)
{
    assert_shows("20x4", "\033[3;4Ha\033[2Ab\033[Bc\033[5Dd\033[2Ce\033[Hf", "f   b| d  ec|   a");
    assert_shows("20x4", "\033[2Ea\033[Fb\033[5Gc\033[4dd", "|b   c|a|     d");
    assert_shows("20x4", "a\033[s\n\nb\033[uc\0337\n\0338d", "acd||b");
}

TEST(cursor_moves_stop_at_the_edges)
{
    assert_shows("8x2", "\033[99999999999999;99Ha\033[99A\033[99Db", "b|       a");
}

TEST(erases_take_the_part_that_they_name)
{
#define FILLED "aaa\nbbb\nccc\033[2;2H"
    assert_shows("20x4", FILLED "\033[K", "aaa|b|ccc");
    assert_shows("20x4", FILLED "\033[1K", "aaa|  b|ccc");
    assert_shows("20x4", FILLED "\033[2K", "aaa||ccc");
    assert_shows("20x4", FILLED "\033[J", "aaa|b");
    assert_shows("20x4", FILLED "\033[1J", "|  b|ccc");
    assert_shows("20x4", FILLED "\033[2J", "");
    assert_shows("20x4", FILLED "\033[3J", "aaa|bbb|ccc");
    assert_shows("20x4", FILLED "\033[X", "aaa|b b|ccc");
}

TEST(a_screen_that_is_redrawn_in_place_does_not_scroll)
{
    assert_shows("8x2", "\033[Ha\nb\n\033[Hc\033[K\nd\033[K\n\033[J", "c|d");
    assert_shows("8x2", "a\nb\n\033[2Ac\nd\n", "c|d");
    assert_shows("8x2", "a\nlong\n\033[Hc\n", "c|long");
}

TEST(colours_and_other_escapes_are_dropped)
{
    assert_shows("20x4", "\033[1;38;2;1;2;3ma\033(B\033[m\033[?25l\033[?2Jb\033=\033[2 qc", "abc");
    assert_shows("20x4", "a\033]0;tïtle\ab\033]8;;url\033\\c\033Pq#0\033\\d", "abcd");
}

TEST(an_unfinished_escape_ends_with_its_line)
{
    assert_shows("20x4", "a\033]never ended\nb\033[1\nc", "a|b|c");
}

TEST(characters_and_rows_are_deleted_inserted_and_repeated)
{
    assert_shows("20x4", "T=100.5 C\033[HT=99\033[1P", "T=99.5 C");
    assert_shows("20x4", "ac\033[D\033[@b", "abc");
    assert_shows("20x4", "a\nb\nc\nd\033[2H\033[L", "a||b|c");
    assert_shows("20x4", "a\nb\nc\nd\033[2H\033[L\033[2M", "a|c");
    assert_shows("8x2", "é\033[6bx", "éééééééx");
}

TEST(a_full_row_loses_nothing_to_an_erase_that_follows_it)
{
    assert_shows("8x2", "12345678\033[K\nabcdefgh\033[J", "12345678|abcdefgh");
    assert_shows("8x2", "12345678\033[1;8HX\bY", "1234567Y");
}

TEST(cut_lines_lose_their_ends_and_marks)
{
    options.cuts = true;
    assert_shows("8x2", "1234567eXe\u0301\nnext", "1234567e|next");
}

TEST(a_scrolling_region_leaves_the_other_rows_alone)
{
    assert_shows("20x4", "\033[4Hfoot\033[2;3rhead\n1\n2\n3", "head|2|3|foot");
    assert_shows("20x4", "\033[2rhead\n1\n2\n3\n4\n", "head|2|3|4");
    assert_shows("20x4", "\033[1;2ra\033[4Hb\nc", "a|||c");
}

TEST(the_first_screen_comes_back_after_the_alternate_one)
{
    assert_shows("20x4", "a\033[?1049h\033[Hother", "other");
    assert_shows("20x4", "a\033[?1049h\033[Hother\033[?1049lb", "ab");
    assert_shows("20x4", "a\033[?1049h\fb", "b");
}

TEST(line_drawing_gives_lines_and_not_letters)
{
    static const char drawing[] = "\033(0lq\033(Bq\033)0\016x\017";
    const cell_dots corner = dots_of_text("a02", "┌");
    const cell_dots upright = dots_of_text("a02", "│");
    struct icelcd *lcd = after_bytes("20x4", drawing, sizeof drawing - 1);

    assert_int_equal(icelcd_approximated_count(lcd), 0);
    assert_int_equal(dots_of_cell(lcd, 0, 0), corner);
    assert_int_equal(code_at(lcd, 0, 2), 'q');
    assert_int_equal(dots_of_cell(lcd, 0, 3), upright);
}

TEST(what_would_hang_or_overrun_libvterm_does_no_harm)
{
    assert_shows("8x2", "\033[9ba", "a");
    assert_shows("8x2", "\033([3ba", "3ba");
    assert_shows("8x2", "\033[;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;Ha", "a");
    assert_shows("8x2", "\033[2147483646I\033[2147483646Z\033[9;3ra", "a");
}

TEST(the_widest_and_largest_displays_work)
{
    assert_shows("80x1", "\033[79Gab\033[1K\rc\033[78P", "c");
    assert_shows("40x4", "1\n2\n3\n4\n5\n", "2|3|4|5");
}

TEST(control_characters_show_nothing)
{
    assert_shows("20x4", "a\0\1\2\3\4\5\6\a\016\017\177b", "ab");
}

TEST(a_mark_joins_its_letter_even_in_the_last_column)
{
    assert_shows("8x2", "1234567e\u0301x", "1234567é|x");
}

TEST(voiced_katakana_take_two_cells)
{
    assert_shows("8x2", "ガx", "**x");
}

TEST(a_byte_order_mark_or_utf16_gives_the_same_screen)
{
    assert_shows("20x4", "\xEF\xBB\xBFé🔔\nb", "é🔔|b");
    assert_shows("20x4", "\xFF\xFE\xE9\0\x3D\xD8\x14\xDD\r\0\n\0b\0", "é🔔|b");
    assert_shows("20x4", "\xFE\xFF\0\xE9\xD8\x3D\xDD\x14\0\n\0b", "é🔔|b");
    assert_int_equal(terminal.decoder.legacy_byte_count, 0);
}

TEST(broken_utf16_becomes_question_marks)
{
    assert_shows("20x4", "\xFF\xFE\x3D\xD8x\0\x14\xDDy\0z", "?x?y?");
}

TEST(other_bytes_are_windows_1252_even_at_the_very_end)
{
    assert_shows("20x4", "\xFFx \xE2\xB0x é caf\xE9", "ÿx â°x é café");
    assert_int_equal(terminal.decoder.legacy_byte_count, 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_last_lines_fill_the_screen_with_or_without_a_final_newline),
        cmocka_unit_test(what_others_drew_stays_except_under_a_line_that_changes),
        cmocka_unit_test(a_new_size_keeps_the_newest_lines_and_the_cursor),
        cmocka_unit_test(a_character_that_stands_for_several_takes_a_cell_for_each),
        cmocka_unit_test(an_empty_line_scrolls),
        cmocka_unit_test(long_lines_wrap_and_full_ones_leave_no_empty_row),
        cmocka_unit_test(return_backspace_and_tab_move_without_erasing),
        cmocka_unit_test(form_feed_and_reset_start_afresh),
        cmocka_unit_test(cursor_moves_go_where_they_say),
        cmocka_unit_test(cursor_moves_stop_at_the_edges),
        cmocka_unit_test(erases_take_the_part_that_they_name),
        cmocka_unit_test(a_screen_that_is_redrawn_in_place_does_not_scroll),
        cmocka_unit_test(colours_and_other_escapes_are_dropped),
        cmocka_unit_test(an_unfinished_escape_ends_with_its_line),
        cmocka_unit_test(characters_and_rows_are_deleted_inserted_and_repeated),
        cmocka_unit_test(a_full_row_loses_nothing_to_an_erase_that_follows_it),
        cmocka_unit_test(cut_lines_lose_their_ends_and_marks),
        cmocka_unit_test(a_scrolling_region_leaves_the_other_rows_alone),
        cmocka_unit_test(the_first_screen_comes_back_after_the_alternate_one),
        cmocka_unit_test(line_drawing_gives_lines_and_not_letters),
        cmocka_unit_test(what_would_hang_or_overrun_libvterm_does_no_harm),
        cmocka_unit_test(the_widest_and_largest_displays_work),
        cmocka_unit_test(control_characters_show_nothing),
        cmocka_unit_test(a_mark_joins_its_letter_even_in_the_last_column),
        cmocka_unit_test(voiced_katakana_take_two_cells),
        cmocka_unit_test(a_byte_order_mark_or_utf16_gives_the_same_screen),
        cmocka_unit_test(broken_utf16_becomes_question_marks),
        cmocka_unit_test(other_bytes_are_windows_1252_even_at_the_very_end),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
