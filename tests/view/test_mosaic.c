#include "sim/view/mosaic.h"
#include "tests/support/testing.h"

#include <string.h>

static struct lcd_size size;
static struct glass_picture picture;
static char text[MOSAIC_LINE_BYTES];

static struct mosaic fitted(const char *name, enum mosaic_colours colours, int columns)
{
    struct mosaic mosaic = {.size = &size, .colours = colours};

    assert_null(lcd_size_parse(name, &size));
    picture = (struct glass_picture){.backlight = UINT8_MAX};
    assert_true(mosaic_fit(&mosaic, columns, 21));
    return mosaic;
}

static void assert_line_starts(const struct mosaic *mosaic, int line, const char *start)
{
    mosaic_line(mosaic, &picture, line, text);
    assert_memory_equal(text, start, strlen(start));
}

static int characters_in_text(void)
{
    int count = 0;

    for (const char *byte = text; *byte; byte++)
        count += (*byte & 0xC0) != 0x80;
    return count;
}

TEST(every_size_fits_79_columns_and_21_lines)
{
    static const char *const sizes[] = {"1x1",  "8x1",  "16x2", "20x4",
                                        "25x2", "40x2", "40x4", "80x1"};

    for (size_t index = 0; index < COUNT_OF(sizes); index++) {
        const struct mosaic mosaic = fitted(sizes[index], MOSAIC_NO_COLOUR, 79);

        assert_in_range(mosaic.lines, 1, 21);
        memset(picture.darkness, PICTURE_DARKEST, sizeof picture.darkness);
        for (int line = 0; line < mosaic.lines; line++) {
            mosaic_line(&mosaic, &picture, line, text);
            assert_in_range(characters_in_text(), 1, 79);
        }
    }
}

TEST(braille_puts_each_row_of_cells_on_two_lines_of_its_own)
{
    const struct mosaic mosaic = fitted("20x4", MOSAIC_NO_COLOUR, 79);

    picture.darkness[0][0] = picture.darkness[3][1] = picture.darkness[7][4] = PICTURE_DARKEST;
    picture.darkness[9][6] = picture.darkness[34][0] = PICTURE_DARKEST;
    assert_line_starts(&mosaic, 1, " ⢁   ");
    assert_line_starts(&mosaic, 2, "   ⡀ ");
    assert_line_starts(&mosaic, 3, "    ⠁");
    assert_line_starts(&mosaic, 8, " ⡀   ");
}

TEST(the_right_half_of_a_40x2_goes_below_the_left)
{
    const struct mosaic mosaic = fitted("40x2", MOSAIC_NO_COLOUR, 79);

    picture.darkness[0][120] = PICTURE_DARKEST;
    assert_line_starts(&mosaic, 7, " ⠁ ");
    mosaic_line(&mosaic, &picture, 1, text);
    assert_int_equal(strspn(text, " "), strlen(text));
}

TEST(a_wide_terminal_gets_half_blocks)
{
    const struct mosaic mosaic = fitted("20x4", MOSAIC_NO_COLOUR, 130);

    picture.darkness[0][0] = picture.darkness[1][1] = PICTURE_DARKEST;
    picture.darkness[0][2] = picture.darkness[1][2] = PICTURE_DARKEST;
    assert_line_starts(&mosaic, 1, "  ▀▄█ ");
}

TEST(colour_follows_the_backlight_and_ends_with_the_line)
{
    const struct mosaic mosaic = fitted("20x4", MOSAIC_256_COLOURS, 79);

    mosaic_line(&mosaic, &picture, 1, text);
    assert_non_null(strstr(text, "\033[48;5;148m"));
    assert_string_equal(text + strlen(text) - 3, "\033[m");
    picture.backlight = 0;
    mosaic_line(&mosaic, &picture, 1, text);
    assert_null(strstr(text, "\033[48;5;148m"));
}

TEST(grey_is_a_paler_colour_or_else_fewer_dots)
{
    struct mosaic mosaic = fitted("20x4", MOSAIC_NO_COLOUR, 79);

    memset(picture.darkness, PICTURE_DARKEST / 2, sizeof picture.darkness);
    assert_line_starts(&mosaic, 1, " ⢕⢕");
    mosaic.colours = MOSAIC_TRUE_COLOUR;
    mosaic_line(&mosaic, &picture, 1, text);
    assert_non_null(strstr(text, "\033[38;2;83;112;25m⣿⣿"));
}

TEST(the_longest_line_fits_its_buffer)
{
    const struct mosaic mosaic = fitted("80x1", MOSAIC_TRUE_COLOUR, 999);

    for (int x = 0; x < PICTURE_MOST_WIDTH; x++)
        picture.darkness[0][x] = picture.darkness[1][x] = (uint8_t)(x % 2 * 20);
    mosaic_line(&mosaic, &picture, 1, text);
    assert_in_range(strlen(text), 5000, MOSAIC_LINE_BYTES - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_size_fits_79_columns_and_21_lines),
        cmocka_unit_test(braille_puts_each_row_of_cells_on_two_lines_of_its_own),
        cmocka_unit_test(the_right_half_of_a_40x2_goes_below_the_left),
        cmocka_unit_test(a_wide_terminal_gets_half_blocks),
        cmocka_unit_test(colour_follows_the_backlight_and_ends_with_the_line),
        cmocka_unit_test(grey_is_a_paler_colour_or_else_fewer_dots),
        cmocka_unit_test(the_longest_line_fits_its_buffer),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
