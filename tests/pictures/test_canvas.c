/* The drawing calls, judged by the dots that they leave in the frame. */
#include "host/lib/handle.h"
#include "tests/support/testing.h"

#include <limits.h>
#include <string.h>

enum { FAR = ICELCD_MAX_COORDINATE_DOTS };

static struct icelcd *lcd;

static int new_handle(void **state)
{
    (void)state;
    icelcd_free(lcd);
    lcd = icelcd_new();
    return lcd == NULL;
}

static bool is_lit(int x, int y)
{
    return drawing_cell(&lcd->drawing, y / 8, x / 5)->dots & dots_at(x % 5, y % 8);
}

static int lit_count(void)
{
    int count = 0;

    for (size_t index = 0; index < DDRAM_CELLS; index++)
        count += __builtin_popcountll(lcd->drawing.cells[index].dots);
    return count;
}

/* The canvas holds this art at (left, top), rows ending in '/', and nothing else. */
static void assert_art(int left, int top, const char *art)
{
    int marks = 0;

    for (int x = left, y = top; *art; art++) {
        if (*art == '/') {
            x = left;
            y++;
            continue;
        }
        assert_int_equal(is_lit(x++, y), *art == '#');
        marks += *art == '#';
    }
    assert_int_equal(lit_count(), marks);
}

TEST(the_canvas_is_every_dot_of_every_cell)
{
    assert_int_equal(icelcd_canvas_width_dots(lcd), 100);
    assert_int_equal(icelcd_canvas_height_dots(lcd), 32);
    icelcd_set(lcd, "size", "40x2");
    assert_int_equal(icelcd_canvas_width_dots(lcd), 200);
    assert_int_equal(icelcd_canvas_height_dots(lcd), 16);
}

TEST(a_pixel_reaches_its_cell)
{
    const uint8_t wanted[8] = {0, 0, 0x02};
    uint8_t rows[8];

    assert_int_equal(icelcd_pixel(lcd, 98, 26, true), ICELCD_OK);
    icelcd_get_cell(lcd, 3, 19, NULL, rows);
    assert_memory_equal(rows, wanted, sizeof rows);
}

TEST(a_line_takes_the_nearest_dots)
{
    icelcd_line(lcd, 3, 6, 9, 8, true);
    assert_art(3, 6, "##...../..###../.....##");
}

TEST(a_line_drawn_backwards_erases_itself)
{
    uint64_t seed = 1;

    for (int round = 0; round < 500; round++) {
        const int x0 = (int)random_below(&seed, 100), y0 = (int)random_below(&seed, 32);
        const int x1 = (int)random_below(&seed, 200) - 50, y1 = (int)random_below(&seed, 90) - 30;

        icelcd_line(lcd, x0, y0, x1, y1, true);
        assert_true(is_lit(x0, y0));
        icelcd_line(lcd, x1, y1, x0, y0, false);
        assert_int_equal(lit_count(), 0);
    }
}

TEST(a_rectangle_is_its_border)
{
    icelcd_rectangle(lcd, 4, 7, 4, 3, true);
    assert_art(4, 7, "####/#..#/####");
}

TEST(a_clipped_rectangle_gains_no_border)
{
    icelcd_rectangle(lcd, -5, -5, 8, 7, true);
    assert_art(0, 0, "..#/###");
}

TEST(an_empty_rectangle_draws_nothing)
{
    assert_int_equal(icelcd_rectangle(lcd, 5, 5, 0, 9, true), ICELCD_OK);
    assert_int_equal(lit_count(), 0);
}

TEST(a_circle_is_round)
{
    icelcd_circle(lcd, 10, 10, 3, true);
    assert_art(7, 7, "..###../.#...#./#.....#/#.....#/#.....#/.#...#./..###..");
}

TEST(a_filled_circle_is_solid)
{
    icelcd_fill_circle(lcd, 10, 10, 2, true);
    assert_art(8, 8, ".###./#####/#####/#####/.###.");
}

TEST(a_blit_copies_lit_and_unlit_dots_and_is_clipped)
{
    const uint8_t block[] = {1, 1, 1, 9, 1, 0, 200, 9, 0, 1, 0};

    icelcd_fill_rectangle(lcd, 0, 0, 3, 2, true);
    icelcd_blit(lcd, -1, -1, 3, 3, block, 4);
    assert_art(0, 0, ".##/#.#");
}

TEST(the_largest_figures_are_clipped)
{
    icelcd_line(lcd, -FAR, -FAR, FAR, FAR, true);
    assert_int_equal(lit_count(), 32);
    icelcd_fill_circle(lcd, 0, 0, FAR, true);
    assert_int_equal(lit_count(), 3200);
    assert_int_equal(icelcd_fill_rectangle(lcd, FAR, FAR, FAR, FAR, false), ICELCD_OK);
    assert_int_equal(lit_count(), 3200);
}

TEST(impossible_figures_are_refused_and_draw_nothing)
{
    const uint8_t block[4] = {1, 1, 1, 1};

    assert_int_equal(icelcd_pixel(lcd, INT_MIN, 0, true), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_line(lcd, 0, 0, 5, FAR + 1, true), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_fill_rectangle(lcd, 0, 0, INT_MAX, 5, true), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_blit(lcd, 0, 0, 2, 2, NULL, 2), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_blit(lcd, 0, 0, 2, 2, block, 1), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_circle(lcd, 5, 5, -2, true), ICELCD_ERR_ARGUMENT);
    assert_non_null(strstr(icelcd_message(lcd), "-2 dots"));
    assert_int_equal(lit_count(), 0);
}

TEST(a_null_handle_is_refused)
{
    assert_int_equal(icelcd_canvas_width_dots(NULL), 0);
    assert_int_equal(icelcd_pixel(NULL, 0, 0, true), ICELCD_ERR_NO_MEMORY);
    assert_int_equal(icelcd_line(NULL, 0, 0, 1, 1, true), ICELCD_ERR_NO_MEMORY);
    assert_int_equal(icelcd_rectangle(NULL, 0, 0, 1, 1, true), ICELCD_ERR_NO_MEMORY);
    assert_int_equal(icelcd_circle(NULL, 0, 0, 1, true), ICELCD_ERR_NO_MEMORY);
    assert_int_equal(icelcd_blit(NULL, 0, 0, 0, 0, NULL, 0), ICELCD_ERR_NO_MEMORY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_canvas_is_every_dot_of_every_cell, new_handle),
        cmocka_unit_test_setup(a_pixel_reaches_its_cell, new_handle),
        cmocka_unit_test_setup(a_line_takes_the_nearest_dots, new_handle),
        cmocka_unit_test_setup(a_line_drawn_backwards_erases_itself, new_handle),
        cmocka_unit_test_setup(a_rectangle_is_its_border, new_handle),
        cmocka_unit_test_setup(a_clipped_rectangle_gains_no_border, new_handle),
        cmocka_unit_test_setup(an_empty_rectangle_draws_nothing, new_handle),
        cmocka_unit_test_setup(a_circle_is_round, new_handle),
        cmocka_unit_test_setup(a_filled_circle_is_solid, new_handle),
        cmocka_unit_test_setup(a_blit_copies_lit_and_unlit_dots_and_is_clipped, new_handle),
        cmocka_unit_test_setup(the_largest_figures_are_clipped, new_handle),
        cmocka_unit_test_setup(impossible_figures_are_refused_and_draw_nothing, new_handle),
        cmocka_unit_test_setup(a_null_handle_is_refused, new_handle),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
