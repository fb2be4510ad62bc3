/* The YUV4MPEG2 reader, and the telling of formats. */
#include "tests/support/clips.h"
#include "tests/support/testing.h"

#include <string.h>

static uint8_t clip[40000];
static size_t clip_bytes;

static void add_text(const char *text)
{
    for (; *text; text++)
        clip[clip_bytes++] = (uint8_t)*text;
}

static void add_bytes(uint8_t value, size_t count)
{
    memset(clip + clip_bytes, value, count);
    clip_bytes += count;
}

static void start(const char *parameters)
{
    clip_bytes = 0;
    add_text("YUV4MPEG2 ");
    add_text(parameters);
    add_text("\n");
}

static void add_frame(uint8_t luma, size_t luma_bytes, size_t other_bytes)
{
    add_text("FRAME\n");
    add_bytes(luma, luma_bytes);
    add_bytes(255, other_bytes);
}

static const struct reading *read_back(void)
{
    return read_clip(clip, clip_bytes, &plain_look);
}

static void assert_refused(const struct reading *reading, uint64_t good_pictures, const char *words)
{
    assert_int_equal(reading->last_step, CLIP_FAILED);
    assert_int_equal(reading->picture_count, good_pictures);
    if (!strstr(reading->failure.message, words))
        fail_msg("no '%s' in '%s'", words, reading->failure.message);
}

TEST(a_source_of_the_canvas_size_maps_dot_for_dot)
{
    start("W100 H32 F25:1 Ip A1:1 C420jpeg XYSCSS=420JPEG");
    add_text("FRAME Ip\n");
    for (int at = 0; at < 3200; at++)
        add_bytes(test_card_is_lit(at % 100, at / 100) ? 16 : 235, 1);
    add_bytes(128, 1600);
    assert_int_equal(read_back()->last_step, CLIP_END);
    assert_int_equal(test_card_errors(&read_back()->pictures[0]), 0);
}

TEST(every_layout_is_read_at_an_odd_size)
{
    static const struct {
        const char *parameters;
        size_t other_bytes;
    } cases[] = {{"W5 H3", 12},           {"W5 H3 C420jpeg", 12},  {"W5 H3 C420mpeg2", 12},
                 {"W5 H3 C420paldv", 12}, {"W5 H3 C411", 12},      {"W5 H3 C422", 18},
                 {"W5 H3 C444", 30},      {"W5 H3 C444alpha", 45}, {"W5 H3 Cmono", 0}};

    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        start(cases[at].parameters);
        add_frame(255, 15, cases[at].other_bytes);
        add_frame(0, 15, cases[at].other_bytes);

        const struct reading *reading = read_back();

        assert_int_equal(reading->last_step, CLIP_END);
        assert_int_equal(reading->picture_count, 2);
        assert_int_equal(lit_dot_count(&reading->pictures[0]), 0);
        assert_in_range(lit_dot_count(&reading->pictures[1]), 1500, 1600);
    }
}

TEST(the_luma_range_follows_the_header)
{
    static const struct {
        const char *parameters;
        size_t other_bytes;
        bool is_limited;
    } cases[] = {{"W1 H1 C444", 2, true},
                 {"W1 H1 C444 XCOLORRANGE=FULL", 2, false},
                 {"W1 H1 Cmono", 0, false},
                 {"W1 H1 Cmono XCOLORRANGE=LIMITED", 0, true}};
    struct look only_white_is_unlit = plain_look;

    only_white_is_unlit.threshold = 255;
    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        start(cases[at].parameters);
        add_frame(235, 1, cases[at].other_bytes);

        const struct reading *reading = read_clip(clip, clip_bytes, &only_white_is_unlit);

        assert_int_equal(reading->picture_count, 1);
        assert_int_equal(lit_dot_count(&reading->pictures[0]) == 0, cases[at].is_limited);
    }
}

TEST(transparent_black_is_unlit)
{
    start("W1 H1 C444alpha");
    add_frame(0, 4, 0);
    assert_int_equal(read_back()->picture_count, 1);
    assert_int_equal(lit_dot_count(&read_back()->pictures[0]), 0);
}

TEST(the_rate_keeps_its_fraction)
{
    start("W1 H1 Cmono F30000:1001");
    add_frame(0, 1, 0);
    assert_int_equal((int)(read_back()->pictures[0].duration_us * 30 + 0.5), 1001000);
}

TEST(an_unknown_rate_is_25_a_second)
{
    start("W1 H1 Cmono F0:0 A0:0");
    add_frame(0, 1, 0);
    assert_int_equal((int)read_back()->pictures[0].duration_us, 40000);
}

TEST(a_cut_anywhere_in_a_frame_keeps_the_frames_before)
{
    start("W2 H2");
    add_frame(0, 4, 2);

    const size_t first_frame_end = clip_bytes;

    add_frame(0, 4, 2);
    while (--clip_bytes > first_frame_end)
        assert_refused(read_back(), 1, "cut off after frame 1");
}

TEST(a_frame_of_the_wrong_length_is_noticed)
{
    start("W2 H2");
    add_frame(0, 4, 3);
    add_frame(0, 4, 2);
    assert_refused(read_back(), 1, "frame 2 does not start with FRAME");
}

TEST(a_bad_header_is_refused_with_its_fault)
{
    static const char *const cases[][2] = {
        {"W100", "no width or no height"},
        {"W-5 H5", "'W-5'"},
        {"W99999999999999999999 H5", "bad parameter"},
        {"W40000 H5", "40000x5 pixels is too large"},
        {"W30000 H30000", "too large"},
        {"W5 H5 F25", "'F25'"},
        {"W5 H5 F1:4000", "at most 3600 seconds"},
        {"W5 H5 C420p10", "'420p10' is not an 8-bit"},
        {"W7680 H4320", "holds no picture"},
    };

    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        start(cases[at][0]);
        assert_refused(read_back(), 0, cases[at][1]);
    }
}

TEST(an_endless_header_is_refused)
{
    start("W5 H5 X");
    clip_bytes--;
    add_bytes('x', 10000);
    assert_refused(read_back(), 0, "longer than 4096 bytes");
}

TEST(other_data_is_named_as_such)
{
    assert_refused(read_clip("RIFF WEBP", 9, &plain_look), 0, "not PNG");
    assert_refused(read_clip("G", 1, &plain_look), 0, "not PNG, JPEG, GIF or YUV4MPEG2");
    assert_refused(read_clip("", 0, &plain_look), 0, "empty");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_source_of_the_canvas_size_maps_dot_for_dot),
        cmocka_unit_test(every_layout_is_read_at_an_odd_size),
        cmocka_unit_test(the_luma_range_follows_the_header),
        cmocka_unit_test(transparent_black_is_unlit),
        cmocka_unit_test(the_rate_keeps_its_fraction),
        cmocka_unit_test(an_unknown_rate_is_25_a_second),
        cmocka_unit_test(a_cut_anywhere_in_a_frame_keeps_the_frames_before),
        cmocka_unit_test(a_frame_of_the_wrong_length_is_noticed),
        cmocka_unit_test(a_bad_header_is_refused_with_its_fault),
        cmocka_unit_test(an_endless_header_is_refused),
        cmocka_unit_test(other_data_is_named_as_such),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
