/* Grey: the encoder by itself, and through the virtual board on its glass. */
#include "host/lib/compose/grey/grey_encoder.h"
#include "host/lib/handle.h"
#include "tests/support/cells.h"
#include "tests/support/judge.h"
#include "tests/support/rig.h"

#include <stdlib.h>
#include <string.h>

static struct grey_encoder encoder;
static struct film film;
static struct judge judge;

static struct icelcd *start_encoder(const char *size, const char *rom)
{
    grey_encoder_init(&encoder, 12500, 11850, 64);
    return blank_lcd(size, rom);
}

static void encode(struct icelcd *lcd)
{
    const struct frame previous = lcd->sent;

    grey_encode(&encoder, &lcd->drawing, &previous, &lcd->sent);
}

static cell_dots sent_dots(const struct icelcd *lcd, int row, int column)
{
    const size_t index = geometry_index(&lcd->drawing.geometry, row, column);

    return glyphs_or_rom_dots(frame_glyphs_for(&lcd->sent, index), lcd->drawing.rom,
                              lcd->sent.codes[index]);
}

static void fill_cell(struct icelcd *lcd, int row, int column, uint8_t darkness)
{
    uint8_t block[CELL_DOTS];

    memset(block, darkness, sizeof block);
    assert_int_equal(icelcd_grey_blit(lcd, 5 * column, 8 * row, 5, 8, block, 5), ICELCD_OK);
}

TEST(text_glyphs_and_blank_cells_beside_grey_never_change)
{
    static const uint8_t own[ICELCD_CELL_HEIGHT_DOTS] = {1, 2, 4, 8, 16};
    struct icelcd *lcd = start_encoder("20x4", "a00");
    uint8_t first_code = 0;

    icelcd_define_glyph(lcd, 3, own);
    for (int frame = 0; frame < 12; frame++) {
        scene_plasma(lcd, frame);
        icelcd_print(lcd, 1, 4, "aé③");
        fill_cell(lcd, 2, 9, 0);
        encode(lcd);
        first_code = frame ? first_code : lcd->sent.codes[45];
        assert_int_equal(lcd->sent.codes[44], 'a');
        assert_int_equal(lcd->sent.codes[45], first_code);
        assert_int_equal(sent_dots(lcd, 1, 5), dots_of_text("a00", "é"));
        assert_int_equal(sent_dots(lcd, 1, 6), dots_from_rows(own));
        assert_int_equal(lcd->sent.codes[29], ' ');
    }
}

TEST(in_both_halves_of_a_40x4_dots_are_lit_as_often_as_they_are_dark)
{
    enum { FRAMES = 50 };
    static const uint8_t darkness[] = {64, 255, 128, 192};
    struct icelcd *lcd = start_encoder("40x4", "0b");
    int lit_dots[4] = {0};

    for (int row = 0; row < 4; row++)
        fill_cell(lcd, row, 39, darkness[row]);
    for (int frame = 0; frame < FRAMES; frame++) {
        encode(lcd);
        for (int row = 0; row < 4; row++)
            lit_dots[row] += __builtin_popcountll(sent_dots(lcd, row, 39));
    }
    for (int row = 0; row < 4; row++)
        assert_in_range(lit_dots[row] * 255 / (FRAMES * CELL_DOTS), darkness[row] - 12,
                        darkness[row] + 12);
}

TEST(an_even_grey_is_not_lit_on_every_other_frame_and_does_not_flash_as_one)
{
    enum { FRAMES = 160 };
    struct icelcd *lcd = start_encoder("1x1", "a00");
    int flashes = 0;
    int alternating_sums[CELL_DOTS] = {0};

    fill_cell(lcd, 0, 0, 128);
    for (int frame = 0; frame < FRAMES; frame++) {
        encode(lcd);
        flashes += abs(__builtin_popcountll(sent_dots(lcd, 0, 0)) - CELL_DOTS / 2) > 15;
        for (int dot = 0; dot < CELL_DOTS; dot++)
            alternating_sums[dot] =
                !!(sent_dots(lcd, 0, 0) & dots_at_number(dot)) - alternating_sums[dot];
    }
    for (int dot = 0; dot < CELL_DOTS; dot++)
        assert_in_range(alternating_sums[dot] + FRAMES / 5, 0, 2 * FRAMES / 5);
    assert_in_range(flashes, 0, FRAMES / 5);
}

TEST(without_grey_a_dot_is_lit_from_half_darkness_on)
{
    struct icelcd *lcd = blank_lcd("8x1", "a00");

    fill_cell(lcd, 0, 0, 128);
    fill_cell(lcd, 0, 1, 127);
    assert_screen(lcd, "█");
}

static struct rig *start_judging(scene_drawer *scene, struct rig_options options)
{
    struct rig *rig = rig_start(options);

    film_shoot(&film, scene);
    judge_init(&judge, &film);
    rig->display->crystal = &judge.crystal;
    scene(rig->lcd, 0);
    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    return rig;
}

TEST(a_still_stays_up_in_grey_with_no_host)
{
    struct rig *rig = start_judging(scene_ball, (struct rig_options){0});

    rig_ok(rig, icelcd_grey_send(rig->lcd));
    judge.start_ps = rig->board.now_ps;
    rig_run_ms(rig, JUDGE_END_MS);

    const struct ruling ruling = judge_rule(&judge);

    assert_true(ruling.error <= 0.07);
    assert_true(ruling.shimmer <= 0.04);
    assert_true(ruling.imbalance <= 0.2);
    assert_int_equal(judge.ghosts, 0);

    /* What a later program draws over is the plain picture, not one of the grey frames. */
    const struct frame still = *rig_sent(rig);

    rig_show(rig);
    assert_memory_equal(still.codes, rig_sent(rig)->codes, sizeof still.codes);
    rig_stop(rig);
}

static uint32_t frames_in_a_quarter_second(struct rig_options options, double scan_hz)
{
    struct rig *rig = rig_start(options);

    /* Measuring must not wait for these. */
    for (int frame = 0; options.wiring && frame < 2; frame++)
        rig_ok(rig, icelcd_queue(rig->lcd, ICELCD_MAX_HOLD_US));
    rig_ok(rig, icelcd_grey_start(rig->lcd, scan_hz));
    assert_true(rig->board.now_ps < 1000 * PS_PER_MS);

    const uint32_t before = rig_report(rig).frames_shown;

    for (int piece = 0; piece < 50; piece++)
        rig_ok(rig, icelcd_grey_queue(rig->lcd, 5000));
    rig_ok(rig, icelcd_wait(rig->lcd));

    const uint32_t frames = rig_report(rig).frames_shown - before;

    rig_stop(rig);
    return frames;
}

TEST(the_rate_is_measured_or_given_or_else_assumed)
{
    assert_int_equal(
        frames_in_a_quarter_second((struct rig_options){.wiring = "4bit-rw", .model_khz = 340}, 0),
        25);
    assert_int_equal(frames_in_a_quarter_second((struct rig_options){.model_khz = 340}, 0), 20);
    assert_int_equal(frames_in_a_quarter_second((struct rig_options){0}, 60), 14);
}

static struct frame last_frame_of_a_stream(bool is_reset)
{
    struct rig *rig = rig_start((struct rig_options){.settings = "reconnect-ms=1000"});

    scene_ball(rig->lcd, 0);
    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    rig_ok(rig, icelcd_grey_queue(rig->lcd, 50000));
    if (is_reset)
        rig_inject(rig, FAULT_FPGA_RESET, 0);
    rig_ok(rig, icelcd_grey_queue(rig->lcd, 50000));
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_int_equal(rig_report(rig).reconnections, is_reset);

    const struct frame frame = *rig_sent(rig);

    assert_true(rig_holds_ram(rig, &frame));
    rig_stop(rig);
    return frame;
}

TEST(a_reconnection_does_not_change_the_frames)
{
    const struct frame undisturbed = last_frame_of_a_stream(false);
    const struct frame reconnected = last_frame_of_a_stream(true);

    assert_memory_equal(undisturbed.codes, reconnected.codes, sizeof undisturbed.codes);
    assert_memory_equal(undisturbed.glyphs, reconnected.glyphs, sizeof undisturbed.glyphs);
}

TEST(calls_out_of_order_or_range_are_refused)
{
    struct icelcd *closed = blank_lcd("20x4", "a00");

    assert_int_equal(icelcd_grey_start(NULL, 0), ICELCD_ERR_NO_MEMORY);
    assert_int_equal(icelcd_grey_start(closed, 0), ICELCD_ERR_STATE);
    assert_int_equal(icelcd_grey_send(closed), ICELCD_ERR_STATE);

    struct rig *rig = rig_start((struct rig_options){0});

    assert_int_equal(icelcd_grey_start(rig->lcd, 1000), ICELCD_ERR_ARGUMENT);
    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    assert_int_equal(icelcd_grey_queue(rig->lcd, UINT32_MAX), ICELCD_ERR_ARGUMENT);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_glyphs_and_blank_cells_beside_grey_never_change),
        cmocka_unit_test(in_both_halves_of_a_40x4_dots_are_lit_as_often_as_they_are_dark),
        cmocka_unit_test(an_even_grey_is_not_lit_on_every_other_frame_and_does_not_flash_as_one),
        cmocka_unit_test(without_grey_a_dot_is_lit_from_half_darkness_on),
        cmocka_unit_test(a_still_stays_up_in_grey_with_no_host),
        cmocka_unit_test(the_rate_is_measured_or_given_or_else_assumed),
        cmocka_unit_test(a_reconnection_does_not_change_the_frames),
        cmocka_unit_test(calls_out_of_order_or_range_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
