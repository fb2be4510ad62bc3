/* Thresholds that are chosen from the picture, and darkness in grey. */
#include "tests/support/clips.h"
#include "tests/support/testing.h"

enum { DOTS = CLIP_TEST_WIDTH * CLIP_TEST_HEIGHT, CLEAR = -1 };

static struct fitter fitter;
static struct toner toner;
static struct picture picture;
static struct look look;

static void start(enum choosing choosing, bool is_grey)
{
    look = plain_look;
    look.choosing = choosing;
    look.is_grey = is_grey;
    toner_start(&toner, &look);
}

/* The first `columns` have one luma and the rest another. Gives how many columns are lit. */
static int show(int columns, int figure_luma, int ground_luma)
{
    struct pixel row[CLIP_TEST_WIDTH];

    fitter_start(&fitter, &look, CLIP_TEST_WIDTH, CLIP_TEST_HEIGHT, 1);
    for (int x = 0; x < CLIP_TEST_WIDTH; x++) {
        const int luma = x < columns ? figure_luma : ground_luma;

        row[x] = pixel_of(ink_of_luma(&look, (uint8_t)luma), luma == CLEAR ? 0 : UINT8_MAX);
    }
    for (uint32_t y = 0; y < CLIP_TEST_HEIGHT; y++)
        fitter_add_row(&fitter, y, row);
    toner_apply(&toner, &fitter, picture.dots);
    return lit_dot_count(&picture) / CLIP_TEST_HEIGHT;
}

TEST(a_pale_or_a_dark_picture_gets_a_threshold_of_its_own)
{
    start(CHOOSE_IF_NEEDED, false);
    assert_int_equal(show(30, 200, CLEAR), 30);
    assert_true(toner.was_needed);
    assert_in_range(toner_threshold(&toner, &look), 220, 235);
    start(CHOOSE_IF_NEEDED, false);
    assert_int_equal(show(80, 10, 70), 80);
}

TEST(a_white_figure_on_a_clear_ground_shows_its_shape)
{
    start(CHOOSE_IF_NEEDED, false);
    assert_int_equal(show(30, 255, CLEAR), 30);
    start(CHOOSE_IF_NEEDED, true);
    assert_int_equal(show(30, 255, CLEAR), 30 * UINT8_MAX);
}

TEST(a_small_black_figure_and_an_even_picture_keep_the_default)
{
    start(CHOOSE_IF_NEEDED, false);
    assert_int_equal(show(50, 252, 255), 0);
    assert_int_equal(show(1, 0, 255), 1);
    assert_int_equal(show(30, 200, 255), 0);
    assert_false(toner.was_needed);
}

TEST(a_threshold_that_was_given_is_obeyed)
{
    start(CHOOSE_NEVER, false);
    assert_int_equal(show(30, 200, CLEAR), 0);
}

TEST(a_clip_that_fades_in_gets_the_default_back)
{
    start(CHOOSE_IF_NEEDED, false);
    for (int light = 0; light <= 250; light += 10)
        show(40, light / 5, light);
    assert_int_equal(toner_threshold(&toner, &look), DEFAULT_THRESHOLD);
}

TEST(an_automatic_threshold_holds_until_the_scene_changes)
{
    start(CHOOSE_ALWAYS, false);
    show(20, 100, 240);

    const int first = toner_threshold(&toner, &look);

    assert_in_range(first, 160, 180);
    for (int frame = 0; frame < 40; frame++) {
        assert_int_equal(show(20 + frame, 100 + frame % 7 * 5, 240 - frame), 20 + frame);
        assert_int_equal(toner_threshold(&toner, &look), first);
    }
    assert_int_equal(show(25, 10, 90), 25);
}

TEST(darkness_follows_the_grey_level_through_levels_and_tone)
{
    start(CHOOSE_IF_NEEDED, true);
    show(50, 55, 200);
    assert_int_equal(picture.dots[0], 200);
    assert_int_equal(picture.dots[DOTS - 1], 55);

    look.black_luma = 100;
    look.white_luma = 200;
    look.tone = 2;
    toner_start(&toner, &look);
    show(50, 55, 175);
    assert_int_equal(picture.dots[0], UINT8_MAX);
    assert_in_range(picture.dots[DOTS - 1], 127, 128);
}

TEST(automatic_levels_stretch_the_picture_and_then_only_widen)
{
    start(CHOOSE_ALWAYS, true);
    assert_int_equal(show(50, 100, 150), 50 * UINT8_MAX);
    show(50, 110, 150);
    assert_int_equal(picture.dots[0], 204);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pale_or_a_dark_picture_gets_a_threshold_of_its_own),
        cmocka_unit_test(a_white_figure_on_a_clear_ground_shows_its_shape),
        cmocka_unit_test(a_small_black_figure_and_an_even_picture_keep_the_default),
        cmocka_unit_test(a_threshold_that_was_given_is_obeyed),
        cmocka_unit_test(a_clip_that_fades_in_gets_the_default_back),
        cmocka_unit_test(an_automatic_threshold_holds_until_the_scene_changes),
        cmocka_unit_test(darkness_follows_the_grey_level_through_levels_and_tone),
        cmocka_unit_test(automatic_levels_stretch_the_picture_and_then_only_widen),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
