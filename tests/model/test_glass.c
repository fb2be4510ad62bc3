#include "sim/lcd/glass.h"
#include "tests/support/lcd_driver.h"
#include "tests/support/testing.h"

#include <string.h>

static struct lcd_driver host;
static struct lcd_size size;
static struct lcd_glass glass;

static void start(const char *name)
{
    lcd_driver_start(&host, "generic", 250, 4);
    assert_null(lcd_size_parse(name, &size));
    glass = (struct lcd_glass){&size, ROM_A00};
}

static void put(uint8_t address, const char *bytes)
{
    lcd_driver_instruct(&host, LCD_SET_DDRAM_ADDRESS | address);
    lcd_driver_write(&host, bytes);
}

static void assert_text(const char *wanted)
{
    char text[LCD_TEXT_BYTES];

    assert_string_equal(lcd_glass_text(glass, &host.lcd.controller, text), wanted);
}

static void assert_cell(uint64_t time_ps, int row, int column, const char *wanted)
{
    struct lcd_dots dots;

    lcd_glass_dots(glass, &host.lcd, time_ps, &dots);
    assert_memory_equal(dots.cells[row][column], wanted, LCD_CELL_HEIGHT);
}

TEST(each_size_ends_its_rows_at_the_documented_addresses)
{
    static const struct {
        const char *name;
        const char *ends;
    } sizes[] = {{"20x4", "\x13\x53\x27\x67"},
                 {"16x4", "\x0F\x4F\x1F\x5F"},
                 {"8x1", "\x07"},
                 {"8x2", "\x07\x47"},
                 {"16x1", "\x0F"},
                 {"16x1-split", "\x47"},
                 {"16x2", "\x0F\x4F"},
                 {"20x2", "\x13\x53"},
                 {"24x2", "\x17\x57"},
                 {"40x2", "\x27\x67"},
                 {"12x2", "\x0B\x4B"},
                 {"80x1", "\x4F"},
                 {"20x1-split", "\x49"},
                 {"10x4", "\x09\x49\x13\x53"},
                 {"40x4", "\x27\x67\x27\x67"}};

    for (size_t index = 0; index < COUNT_OF(sizes); index++) {
        assert_null(lcd_size_parse(sizes[index].name, &size));

        const struct lcd_controller controller = {.two_lines = size.rows > 1 || size.is_split};

        assert_int_equal(size.rows, strlen(sizes[index].ends));
        for (int row = 0; row < size.rows; row++)
            assert_int_equal(
                lcd_glass_address(&controller, lcd_size_cell(&size, row, size.columns - 1)),
                sizes[index].ends[row]);
    }
}

TEST(an_impossible_size_is_refused_with_the_reason)
{
    static const char *const cases[][2] = {{"81x1", "80 cells"},   {"41x2", "40 cells"},
                                           {"24x4", "up to 20"},   {"4x20", "columns come"},
                                           {"15x1-split", "even"}, {"16x2-split", "one row"},
                                           {"0x2", "as in 16x2"},  {"16x2x", "as in 16x2"},
                                           {"", "as in 16x2"},     {"4294967312x2", "40 cells"}};

    for (size_t index = 0; index < COUNT_OF(cases); index++)
        assert_non_null(strstr(lcd_size_parse(cases[index][0], &size), cases[index][1]));
}

TEST(text_is_full_width_utf8_with_circled_digits_for_cgram)
{
    start("8x2");
    put(0x00, "3\xDF\x5C\xFF");
    put(0x40, "\x08\x01\x0F");
    assert_text("3°¥█    \n⓪①⑦     \n");
    glass.rom = ROM_A02;
    assert_text("3ß\\ÿ    \n⓪①⑦     \n");
}

TEST(a_display_that_is_off_shows_nothing)
{
    start("8x1");
    put(0x00, "\xFF");
    lcd_driver_instruct(&host, 0x0B);
    assert_text("        \n");
    assert_cell(0, 0, 0, "\0\0\0\0\0\0\0\0");
}

TEST(a_shift_moves_characters_between_rows_0_and_2_and_round_the_line)
{
    start("20x4");
    put(0x00, "a");
    put(0x14, "b");
    put(0x41, "c");
    lcd_driver_instruct(&host, 0x18);
    assert_text("                   b\nc                   \n"
                "                   a\n                    \n");
}

TEST(one_line_mode_leaves_the_second_line_of_the_glass_blank)
{
    start("16x1-split");
    put(0x07, "ab");
    put(0x40, "c");
    assert_text("       ac       \n");
    lcd_driver_instruct(&host, 0x20);
    assert_text("       a        \n");
}

TEST(dots_come_from_the_rom_and_from_the_low_five_bits_of_cgram)
{
    start("8x2");
    put(0x40, "T\x09");
    lcd_driver_instruct(&host, 0x48);
    lcd_driver_write(&host, "\xE1\x02\x03\x04\x05\x06\x07\x08");
    assert_cell(0, 1, 0, "\x1F\x04\x04\x04\x04\x04\x04\0");
    assert_cell(0, 1, 1, "\x01\x02\x03\x04\x05\x06\x07\x08");
}

TEST(the_cursor_underlines_its_cell_and_follows_a_shift)
{
    start("8x2");
    put(0x42, "");
    lcd_driver_instruct(&host, 0x0E);
    lcd_driver_instruct(&host, 0x18);
    assert_cell(0, 1, 1, "\0\0\0\0\0\0\0\x1F");
    assert_cell(0, 1, 2, "\0\0\0\0\0\0\0\0");
}

TEST(blink_fills_the_cell_for_102400_clocks_at_a_time)
{
    const uint64_t phase_ps = 409600 * PS_PER_US;

    start("8x1");
    lcd_driver_instruct(&host, 0x0D);
    assert_cell(phase_ps - 1, 0, 0, "\x1F\x1F\x1F\x1F\x1F\x1F\x1F\x1F");
    assert_cell(phase_ps, 0, 0, "\0\0\0\0\0\0\0\0");
    assert_cell(2 * phase_ps, 0, 0, "\x1F\x1F\x1F\x1F\x1F\x1F\x1F\x1F");
}

TEST(the_5x10_font_has_four_glyphs_that_reach_into_the_second_line)
{
    start("8x2");
    lcd_driver_instruct(&host, 0x50);
    lcd_driver_write(&host, "\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C");
    put(0x00, "\x0B");
    lcd_driver_instruct(&host, 0x24);
    lcd_driver_instruct(&host, 0x0E);
    assert_cell(0, 0, 0, "\x01\x02\x03\x04\x05\x06\x07\x08");
    assert_cell(0, 1, 0, "\x09\x0A\x0B\0\0\0\0\0");
    assert_cell(0, 1, 1, "\0\0\x1F\0\0\0\0\0");
    lcd_driver_instruct(&host, 0x2C);
    assert_cell(0, 1, 0, "\0\0\0\0\0\0\0\0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_impossible_size_is_refused_with_the_reason),
        cmocka_unit_test(each_size_ends_its_rows_at_the_documented_addresses),
        cmocka_unit_test(text_is_full_width_utf8_with_circled_digits_for_cgram),
        cmocka_unit_test(a_display_that_is_off_shows_nothing),
        cmocka_unit_test(a_shift_moves_characters_between_rows_0_and_2_and_round_the_line),
        cmocka_unit_test(one_line_mode_leaves_the_second_line_of_the_glass_blank),
        cmocka_unit_test(dots_come_from_the_rom_and_from_the_low_five_bits_of_cgram),
        cmocka_unit_test(the_cursor_underlines_its_cell_and_follows_a_shift),
        cmocka_unit_test(blink_fills_the_cell_for_102400_clocks_at_a_time),
        cmocka_unit_test(the_5x10_font_has_four_glyphs_that_reach_into_the_second_line),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
