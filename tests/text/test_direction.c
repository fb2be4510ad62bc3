/* Right-to-left text, on the ROM that has Hebrew, so that the screen can be read as text. */
#include "tests/support/cells.h"

#include <string.h>

/* Escapes, so that the source shows the order in memory. */
#define ALEF "\u05D0"
#define BET "\u05D1"
#define GIMEL "\u05D2"
#define DALET "\u05D3"

static struct icelcd *hebrew_lcd(const char *size)
{
    return blank_lcd(size, "ws0010-0");
}

TEST(hebrew_is_turned_round_but_numbers_and_latin_are_not)
{
    struct icelcd *lcd = hebrew_lcd("20x4");

    icelcd_print(lcd, 0, 0, ALEF BET " 12 (" GIMEL ") ok!\nto " ALEF BET "!");
    assert_screen(lcd, "!ok (" GIMEL ") 12 " BET ALEF "|to " BET ALEF "!");
}

TEST(wrapped_rows_run_down_and_keep_the_direction_of_their_line)
{
    struct icelcd *lcd = hebrew_lcd("3x2");

    icelcd_print(lcd, 0, 0, ALEF BET GIMEL "ab!");
    assert_screen(lcd, GIMEL BET ALEF "|!ab");
}

TEST(a_field_cuts_the_end_of_the_text_and_keeps_its_alignment)
{
    struct icelcd *lcd = hebrew_lcd("8x2");

    icelcd_field(lcd, 0, 0, 3, ICELCD_LEFT, ALEF BET GIMEL DALET);
    assert_int_equal(icelcd_cut_count(lcd), 1);
    icelcd_field(lcd, 1, 0, 4, ICELCD_RIGHT, ALEF BET);
    assert_screen(lcd, GIMEL BET ALEF "|  " BET ALEF);
}

TEST(a_hebrew_marquee_moves_to_the_right_however_long_it_is)
{
    static char text[6000];
    struct icelcd *lcd = hebrew_lcd("3x4");
    char *end = stpcpy(text, ALEF BET "12");

    for (int at = 0; at < 2500; at++)
        end = stpcpy(end, GIMEL);
    stpcpy(end, DALET);
    icelcd_marquee(lcd, 0, 0, 3, text, 0);
    icelcd_marquee(lcd, 1, 0, 3, text, 1);
    icelcd_marquee(lcd, 2, 0, 3, text, 2503);
    assert_screen(lcd, "2" BET ALEF "|12" BET "| " DALET GIMEL);
}

TEST(text_on_the_canvas_is_turned_round_too)
{
    struct icelcd *lcd = hebrew_lcd("8x1");

    icelcd_draw_text(lcd, 0, 0, ICELCD_CELL_WIDTH_DOTS, ALEF BET);
    assert_screen(lcd, BET ALEF);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hebrew_is_turned_round_but_numbers_and_latin_are_not),
        cmocka_unit_test(wrapped_rows_run_down_and_keep_the_direction_of_their_line),
        cmocka_unit_test(a_field_cuts_the_end_of_the_text_and_keeps_its_alignment),
        cmocka_unit_test(a_hebrew_marquee_moves_to_the_right_however_long_it_is),
        cmocka_unit_test(text_on_the_canvas_is_turned_round_too),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
