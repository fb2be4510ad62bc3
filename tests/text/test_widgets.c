#include "tests/support/cells.h"

#include <limits.h>
#include <math.h>

static const char *const roms[] = {"a00", "a02"};

static bool is_lit(struct icelcd *lcd, int x, int y)
{
    return dots_of_cell(lcd, y / 8, x / 5) & dots_at(x % 5, y % 8);
}

/* Exactly the dots of the cell from (0, top) to (right - 1, 7) are lit. */
static void assert_filled(struct icelcd *lcd, int row, int column, int right, int top)
{
    cell_dots wanted = 0;

    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 5; x++)
            wanted |= x < right && y >= top ? dots_at(x, y) : 0;
    assert_int_equal(dots_of_cell(lcd, row, column), wanted);
}

static void assert_bars(const char *rom, int across_dots, int up_dots)
{
    struct icelcd *lcd = blank_lcd("20x4", rom);

    icelcd_print(lcd, 0, 0, "xxxxxx\nxxxxxx");
    assert_int_equal(icelcd_hbar(lcd, 0, 0, 5, across_dots), ICELCD_OK);
    assert_int_equal(icelcd_vbar(lcd, 0, 5, 4, up_dots), ICELCD_OK);
    for (int column = 0; column < 5; column++)
        assert_filled(lcd, 0, column, across_dots - 5 * column, 0);
    for (int row = 0; row < 4; row++)
        assert_filled(lcd, row, 5, 5, 32 - up_dots - 8 * row);
    assert_int_equal(code_at(lcd, 1, 4), 'x');
}

TEST(bars_of_13_and_11_dots_share_a_screen_exactly)
{
    assert_bars("a00", 13, 11);
    assert_bars("a02", 13, 11);
}

TEST(bars_are_exact_at_every_level_and_clamped_beyond)
{
    for (size_t rom = 0; rom < COUNT_OF(roms); rom++)
        for (int level = -2; level < 35; level++)
            assert_bars(roms[rom], level, level);
}

TEST(extreme_levels_do_not_overflow)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_hbar(lcd, 0, 0, 3, INT_MAX);
    icelcd_hbar(lcd, 1, 0, 3, INT_MIN);
    icelcd_vbar(lcd, 0, 4, 4, INT_MIN);
    assert_screen(lcd, "███");
}

TEST(a_sparkline_shows_the_newest_values_at_the_right)
{
    const double values[] = {5, 10, 17, NAN, 13, -INFINITY, 1e300};
    const int heights[] = {1, 8, 0, 4, 1, 8};
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_sparkline(lcd, 0, 0, 6, values, COUNT_OF(values), 10, 17);
    for (int at = 0; at < 6; at++)
        assert_filled(lcd, 0, at, 5, 8 - heights[at]);
    icelcd_sparkline(lcd, 0, 0, 6, values + 2, 1, 10, 17);
    assert_screen(lcd, "     █");
}

TEST(a_sparkline_of_equal_bounds_is_flat)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    assert_int_equal(icelcd_sparkline(lcd, 0, 0, 1, (double[]){3}, 1, 3, 3), ICELCD_OK);
    assert_filled(lcd, 0, 0, 5, 7);
}

TEST(a_marquee_moves_and_comes_round_after_a_gap)
{
    static const char *const views[] = {"a°cd", "°cde", "cde",  "de",  "e",
                                        "   a", "  a°", " a°c", "a°cd"};
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    for (size_t step = 0; step < COUNT_OF(views); step++) {
        icelcd_marquee(lcd, 0, 0, 4, "a°cde", step);
        assert_screen(lcd, views[step]);
    }
    icelcd_marquee(lcd, 0, 0, 4, "a°cde", SIZE_MAX);
    assert_screen(lcd, " a°c");
}

TEST(a_marquee_that_fits_stands_still)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_marquee(lcd, 0, 1, 4, "abcd", 3);
    assert_screen(lcd, " abcd");
}

TEST(big_digits_light_the_segments_of_a_seven_segment_display)
{
    /* Top, upper right, lower right, bottom, lower left, upper left, middle. 1 is a stem. */
    static const unsigned segments[] = {0x3F, 0, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

    for (int height = 2; height <= 4; height += 2) {
        const int middle = 4 * height - 1;
        const int bottom = 8 * height - 1;
        const int probes[7][2] = {{7, 0},          {12, 4}, {12, bottom - 4}, {7, bottom},
                                  {2, bottom - 4}, {2, 4},  {7, middle}};

        for (int digit = 0; digit <= 9; digit++) {
            struct icelcd *lcd = blank_lcd("20x4", "a02");

            icelcd_big_digits(lcd, 0, 0, height, (char[]){(char)('0' + digit), 0});
            for (int at = 0; at < 7; at++)
                assert_int_equal(is_lit(lcd, probes[at][0], probes[at][1]),
                                 digit == 1 ? probes[at][0] == 7 : segments[digit] >> at & 1);
        }
    }
}

TEST(a_big_clock_fits_16_columns_and_leaves_slots_for_text)
{
    struct icelcd *lcd = blank_lcd("16x4", "a02");

    assert_int_equal(icelcd_big_digits(lcd, 0, 0, 2, "23:59."), ICELCD_OK);
    icelcd_print(lcd, 3, 0, "€ł");
    assert_int_equal(icelcd_approximated_count(lcd), 0);
}

TEST(a_clock_with_seconds_fits_20_columns_and_its_digits_stay_apart)
{
    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        for (int height = 2; height <= 4; height += 2) {
            struct icelcd *lcd = blank_lcd("20x4", roms[rom]);

            assert_int_equal(icelcd_big_digits(lcd, 0, 0, height, "12:58:07"), ICELCD_OK);
            assert_int_equal(icelcd_approximated_count(lcd), 0);
            assert_true(is_lit(lcd, 97, 0));
            for (int y = 0; y < 8 * height; y++)
                assert_false(is_lit(lcd, 14, y) || is_lit(lcd, 49, y) || is_lit(lcd, 84, y));
        }
    }
}

TEST(big_digits_take_signs_and_a_small_unit)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_big_digits(lcd, 0, 0, 2, "+٧ °C");
    icelcd_big_digits(lcd, 2, 0, 2, "−7.7km/h");
    assert_screen(lcd, "*█* **█| *    █°C|*** **█ **█|      █*  █km/h");
}

TEST(a_big_field_is_aligned_and_fills_only_its_box)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_print(lcd, 0, 0, "abcdefghijk\nabcdefghijk\nabcdefghijk\nabcdefghijk");
    icelcd_big_field(lcd, 0, 1, 2, 8, ICELCD_RIGHT, "7%");
    icelcd_big_field(lcd, 2, 1, 2, 8, ICELCD_CENTRE, "7%");
    assert_screen(lcd, "a    **█ jk|a      █%jk|a  **█   jk|a    █%  jk");
}

TEST(a_refused_widget_changes_nothing)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    assert_int_equal(icelcd_hbar(lcd, 0, 10, 11, 5), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_vbar(lcd, 1, 0, 4, 32), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_big_digits(lcd, 0, 0, 3, "1"), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_big_digits(lcd, 0, 0, 2, "x1"), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_big_digits(lcd, 0, 0, 2, "1234567"), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_big_digits(lcd, 0, 0, 2, "1\n2"), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_big_field(lcd, 0, 0, 2, 5, ICELCD_LEFT, "12"), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_big_field(lcd, 0, 0, 2, 21, ICELCD_LEFT, "1"), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_big_field(lcd, 0, 0, 2, 5, (enum icelcd_align)3, "1"),
                     ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_sparkline(lcd, 0, 0, 1, (double[]){1}, 1, 2, 1), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_sparkline(lcd, 0, 0, 1, (double[]){1}, 1, 0, NAN), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_sparkline(lcd, 0, 0, 1, NULL, 1, 0, 1), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_marquee(lcd, 0, 0, -1, "text", 0), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_hbar(NULL, 0, 0, 1, 1), ICELCD_ERR_NO_MEMORY);
    assert_screen(lcd, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bars_of_13_and_11_dots_share_a_screen_exactly),
        cmocka_unit_test(bars_are_exact_at_every_level_and_clamped_beyond),
        cmocka_unit_test(extreme_levels_do_not_overflow),
        cmocka_unit_test(a_sparkline_shows_the_newest_values_at_the_right),
        cmocka_unit_test(a_sparkline_of_equal_bounds_is_flat),
        cmocka_unit_test(a_marquee_moves_and_comes_round_after_a_gap),
        cmocka_unit_test(a_marquee_that_fits_stands_still),
        cmocka_unit_test(big_digits_light_the_segments_of_a_seven_segment_display),
        cmocka_unit_test(a_big_clock_fits_16_columns_and_leaves_slots_for_text),
        cmocka_unit_test(a_clock_with_seconds_fits_20_columns_and_its_digits_stay_apart),
        cmocka_unit_test(big_digits_take_signs_and_a_small_unit),
        cmocka_unit_test(a_big_field_is_aligned_and_fills_only_its_box),
        cmocka_unit_test(a_refused_widget_changes_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
