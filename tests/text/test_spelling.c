/* Characters that stand for others. */
#include "tests/support/cells.h"

#include "host/lib/text/font/font.h"
#include "host/shared/text/spelling.h"

static void assert_spelled(const char *text, const char *shown)
{
    struct icelcd *lcd = blank_lcd("40x2", "a00");

    assert_int_equal(icelcd_print(lcd, 0, 0, text), ICELCD_OK);
    assert_screen(lcd, shown);
    assert_int_equal(icelcd_approximated_count(lcd), 0);
    assert_int_equal(icelcd_text_cells(text), icelcd_text_cells(shown));
}

TEST(a_character_that_stands_for_several_is_shown_as_all_of_them)
{
    assert_spelled("Symphony Ⅳ Ⅴ ⅷ", "Symphony IV V viii");
    assert_spelled("ﬁnal oﬃce", "final office");
    assert_spelled("36㎡ 5㎞ 1013㍱ ㎒", "36m2 5km 1013hPa MHz");
    assert_spelled("⑫ ⑽ ⒛ ㊿ ⓴ ❿ 🔟 🆗 ‼", "12 (10) 20. 50 20 10 10 OK !!");
    assert_spelled("㌔ ㌫", "ｷﾛ ﾊ°ｰｾﾝﾄ");
}

TEST(a_spelled_number_does_not_run_into_the_digit_before_it)
{
    assert_spelled("1⅕ ⅔ ⑫⑬", "1 1/5 2/3 12 13");
}

TEST(a_digit_of_any_script_is_its_digit)
{
    assert_spelled("١٢:٣٤ ۵۶ ७८ ๙๐ ９ 𝟘𝟡𝟬 ߁߂ ❸", "12:34 56 78 90 9 090 12 3");
}

TEST(the_parts_count_in_fields_and_in_what_is_cut)
{
    struct icelcd *lcd = blank_lcd("8x2", "a00");

    icelcd_field(lcd, 0, 0, 8, ICELCD_RIGHT, "Act Ⅷ");
    icelcd_field(lcd, 1, 0, 6, ICELCD_LEFT, "Act Ⅷ");
    assert_screen(lcd, "Act VIII|Act VI");
    assert_int_equal(icelcd_cut_count(lcd), 2);
    icelcd_print(lcd, 0, 6, "ﬃx");
    assert_screen(lcd, "Act VIff|ixt VI");
}

TEST(a_mark_goes_on_the_last_part)
{
    struct icelcd *lcd = blank_lcd("8x2", "a02");

    icelcd_print(lcd, 0, 0, "ﬁ\u0301x");
    assert_screen(lcd, "fíx");
}

static bool can_be_drawn(uint32_t codepoint)
{
    for (enum rom rom = ROM_A00; rom < ROM_COUNT; rom++)
        if (rom_code_for(rom, codepoint))
            return true;
    return font_glyph(ROM_A00, (struct character){.codepoint = codepoint}, &(cell_dots){0});
}

/* `term` spells a character into its grid, and the library then reads those cells again. */
TEST(only_what_cannot_be_drawn_is_spelled_and_its_parts_are_final)
{
    for (uint32_t codepoint = ' '; codepoint < 0x20000; codepoint++) {
        const struct spelling spelling = spelling_of(codepoint, 0);

        if (spelling.count == 1 && spelling.cells[0] == codepoint)
            continue;
        if (can_be_drawn(codepoint))
            fail_msg("U+%04X is spelled, though it can be drawn", codepoint);
        for (size_t at = 0; at < spelling.count; at++)
            if (spelling_of(spelling.cells[at], 0).count != 1)
                fail_msg("a part of U+%04X is spelled again", codepoint);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_character_that_stands_for_several_is_shown_as_all_of_them),
        cmocka_unit_test(a_spelled_number_does_not_run_into_the_digit_before_it),
        cmocka_unit_test(a_digit_of_any_script_is_its_digit),
        cmocka_unit_test(the_parts_count_in_fields_and_in_what_is_cut),
        cmocka_unit_test(a_mark_goes_on_the_last_part),
        cmocka_unit_test(only_what_cannot_be_drawn_is_spelled_and_its_parts_are_final),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
