/* How a source picture lands on the dots. */
#include "tests/support/clips.h"
#include "tests/support/testing.h"

static struct fitter fitter;
static struct picture picture;

static void fit(const struct look *look, uint32_t width, uint32_t height, double pixel_aspect,
                uint8_t (*luma_at)(uint32_t x, uint32_t y))
{
    static struct pixel pixels[2000];
    struct toner toner;

    fitter_start(&fitter, look, width, height, pixel_aspect);
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++)
            pixels[x] = pixel_of(ink_of_luma(look, luma_at(x, y)), UINT8_MAX);
        fitter_add_row(&fitter, y, pixels);
    }
    toner_start(&toner, look);
    toner_apply(&toner, &fitter, picture.dots);
}

static uint8_t even_luma;

static uint8_t even(uint32_t x, uint32_t y)
{
    (void)x;
    (void)y;
    return even_luma;
}

static int lit_by_luma(const struct look *look, uint8_t luma)
{
    even_luma = luma;
    fit(look, CLIP_TEST_WIDTH, CLIP_TEST_HEIGHT, 1, even);
    return lit_dot_count(&picture);
}

/* The test card as the glass shows it, ten times the size, with black in the gaps. */
static uint8_t card_with_gaps(uint32_t x, uint32_t y)
{
    const int across = (int)x / 10, down = (int)y / 10;

    return across % 6 == 5 || down % 9 == 8 ||
                   test_card_is_lit(across - across / 6, down - down / 9)
               ? 0
               : 255;
}

static uint8_t black_middle_third(uint32_t x, uint32_t y)
{
    (void)x;
    return y / 35 == 1 ? 0 : 255;
}

TEST(the_gaps_between_cells_hide_their_part_of_the_picture)
{
    fit(&plain_look, 1190, 350, 1, card_with_gaps);
    assert_int_equal(test_card_errors(&picture), 0);
}

TEST(a_square_stays_square_in_the_middle)
{
    even_luma = 0;
    fit(&plain_look, 333, 333, 1, even);
    /* 35 dot positions from 42 on are six whole cells. */
    for (int at = 0; at < CLIP_TEST_WIDTH * CLIP_TEST_HEIGHT; at++)
        assert_int_equal(picture.dots[at], at % 100 >= 35 && at % 100 < 65);
}

TEST(wide_pixels_make_a_wide_picture)
{
    even_luma = 0;
    fit(&plain_look, 35, 35, 3.4, even);
    assert_int_equal(lit_dot_count(&picture), 3200);
}

TEST(cover_crops_to_the_middle)
{
    struct look look = plain_look;

    look.fit = FIT_COVER;
    fit(&look, 119, 105, 1, black_middle_third);
    assert_int_equal(lit_dot_count(&picture), 3200);
}

TEST(stretch_shows_everything_on_the_whole_canvas)
{
    struct look look = plain_look;

    look.fit = FIT_STRETCH;
    fit(&look, 1, 105, 1, black_middle_third);
    for (int at = 0; at < CLIP_TEST_WIDTH * CLIP_TEST_HEIGHT; at++)
        assert_int_equal(picture.dots[at], at / 100 >= 11 && at / 100 < 21);
}

TEST(greys_below_the_threshold_are_lit_and_invert_lights_the_rest)
{
    struct look look = plain_look;

    for (int threshold = 1; threshold <= 255; threshold += 127) {
        for (int invert = 0; invert < 2; invert++) {
            look.threshold = (uint8_t)threshold;
            look.invert = invert;
            assert_int_equal(lit_by_luma(&look, (uint8_t)(threshold - 1)), invert ? 0 : 3200);
            assert_int_equal(lit_by_luma(&look, (uint8_t)threshold), invert ? 3200 : 0);
        }
    }
}

TEST(dither_lights_dots_in_proportion_to_darkness)
{
    struct look look = plain_look;

    look.dither = true;
    assert_int_equal(lit_by_luma(&look, 0), 3200);
    assert_in_range(lit_by_luma(&look, 64), 2200, 2600);
    assert_in_range(lit_by_luma(&look, 128), 1500, 1700);
    assert_in_range(lit_by_luma(&look, 192), 600, 1000);
    assert_int_equal(lit_by_luma(&look, 255), 0);
}

TEST(a_dithered_grey_is_the_same_in_every_cell)
{
    struct look look = plain_look;

    look.dither = true;
    lit_by_luma(&look, 90);
    for (int at = 0; at < CLIP_TEST_WIDTH * CLIP_TEST_HEIGHT; at++)
        assert_int_equal(picture.dots[at], picture.dots[at / 100 % 8 * 100 + at % 5]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gaps_between_cells_hide_their_part_of_the_picture),
        cmocka_unit_test(a_square_stays_square_in_the_middle),
        cmocka_unit_test(wide_pixels_make_a_wide_picture),
        cmocka_unit_test(cover_crops_to_the_middle),
        cmocka_unit_test(stretch_shows_everything_on_the_whole_canvas),
        cmocka_unit_test(greys_below_the_threshold_are_lit_and_invert_lights_the_rest),
        cmocka_unit_test(dither_lights_dots_in_proportion_to_darkness),
        cmocka_unit_test(a_dithered_grey_is_the_same_in_every_cell),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
