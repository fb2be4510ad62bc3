/* icelcd play through the virtual board, judged by the dots on the model's glass. */
#include "host/cli/commands/commands.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <unistd.h>

enum { WIDTH = 100, HEIGHT = 32, MOST_FRAMES = 60, TICK_MS = 2, NEVER = -1 };

/* When each frame of the source was first on the glass, dot for dot. */
struct sightings {
    struct rig *rig;
    int frame_count;
    int first_ms[MOST_FRAMES];
};

/* Seven patterns and the blank, which all change, and change places, from frame to frame. */
static bool source_is_lit(int frame, int x, int y)
{
    const int pattern = (x / 5 + 3 * (y / 8) + frame) % 8;
    uint64_t seed = (uint64_t)(frame * 8 + pattern) * 40 + (uint64_t)(y % 8 * 5 + x % 5);

    seed *= seed;
    return pattern != 0 && random_below(&seed, 2);
}

static struct lcd_dots glass_dots(const struct rig *rig)
{
    struct lcd_dots dots;

    lcd_glass_dots(rig->display->glass, rig->model, rig->board.now_ps, &dots);
    return dots;
}

static bool is_frame(const struct lcd_dots *dots, int frame)
{
    for (int at = 0; at < WIDTH * HEIGHT; at++)
        if (lcd_dot_is_on(dots, at % WIDTH, at / WIDTH) !=
            source_is_lit(frame, at % WIDTH, at / WIDTH))
            return false;
    return true;
}

static bool glass_shows(const struct rig *rig, int frame)
{
    const struct lcd_dots dots = glass_dots(rig);

    return is_frame(&dots, frame);
}

static void look_at_glass(void *context)
{
    struct sightings *sightings = context;
    const struct lcd_dots dots = glass_dots(sightings->rig);

    for (int frame = 0; frame < sightings->frame_count; frame++)
        if (sightings->first_ms[frame] == NEVER && is_frame(&dots, frame))
            sightings->first_ms[frame] = (int)(sightings->rig->board.now_ps / PS_PER_MS);
}

/* On a slow bus a frame may be whole for less than a tick. */
static void look_after_write(void *context, const struct lcd_operation *operation)
{
    if (operation->changed_ram)
        look_at_glass(context);
}

static void write_clip(char *path_template, const char *rate, int frame_count, long cut_bytes)
{
    FILE *file = fdopen(mkstemp(path_template), "wb");

    assert_non_null(file);
    fprintf(file, "YUV4MPEG2 W%d H%d F%s Cmono\n", WIDTH, HEIGHT, rate);
    for (int frame = 0; frame < frame_count; frame++) {
        fputs("FRAME\n", file);
        for (int at = 0; at < WIDTH * HEIGHT; at++)
            fputc(source_is_lit(frame, at % WIDTH, at / WIDTH) ? 0 : 255, file);
    }
    fflush(file);
    assert_int_equal(ftruncate(fileno(file), ftell(file) - cut_bytes), 0);
    fclose(file);
}

/* Returns the command's exit status. */
static int play(struct rig *rig, const char *rate, int frame_count, long cut_bytes,
                struct sightings *sightings)
{
    char path[] = "/tmp/icelcd-clip-XXXXXX";
    char *operands[] = {path};
    struct cli cli = {
        .lcd = rig->lcd, .command = &command_play, .operands = operands, .operand_count = 1};

    write_clip(path, rate, frame_count, cut_bytes);
    *sightings = (struct sightings){.rig = rig, .frame_count = frame_count};
    for (int frame = 0; frame < frame_count; frame++)
        sightings->first_ms[frame] = NEVER;
    rig->board.on_tick = look_at_glass;
    if (rig->setup.spec.wiring == SIM_WIRING_BACKPACK)
        rig->board.on_operation = look_after_write;
    rig->board.context = sightings;

    const int exit_status = command_play.run(&cli);

    look_at_glass(sightings);
    rig->board.on_tick = NULL;
    rig->board.on_operation = NULL;
    unlink(path);
    return exit_status;
}

/* A board that is set up as play will want it, and a closed handle. */
static struct rig *start(struct rig_options options)
{
    struct rig *rig = rig_start(options);

    icelcd_free(rig->lcd);
    rig->lcd = rig_new_handle(rig);
    return rig;
}

/* Frames differ in how long they take to write, which blurs their times by slack_ms. */
static void assert_on_time(const struct sightings *sightings, int frame, double frame_ms,
                           int slack_ms)
{
    const int due_ms = sightings->first_ms[0] + (int)(frame * frame_ms);

    assert_int_not_equal(sightings->first_ms[0], NEVER);
    assert_int_not_equal(sightings->first_ms[frame], NEVER);
    assert_in_range(sightings->first_ms[frame] + slack_ms, due_ms, due_ms + 2 * slack_ms);
}

TEST(every_frame_of_a_clip_reaches_the_glass_dot_for_dot_and_on_time)
{
    static const char *const roms[] = {"a00", "a02"};
    struct sightings sightings;

    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        struct rig *rig = start((struct rig_options){.rom = roms[rom]});

        assert_int_equal(play(rig, "30000:1001", 24, 0, &sightings), CLI_OK);
        for (int frame = 0; frame < 24; frame++)
            assert_on_time(&sightings, frame, 1001 / 30.0, 2 * TICK_MS);
        rig_stop(rig);
    }
}

TEST(a_slow_bus_drops_frames_but_keeps_the_length_and_the_last_frame)
{
    struct rig *rig = start((struct rig_options){.wiring = "backpack"});
    struct sightings sightings;

    assert_int_equal(play(rig, "60:1", MOST_FRAMES, 0, &sightings), CLI_OK);
    assert_in_range(rig_report(rig).frames_shown, 12, 25);
    assert_on_time(&sightings, MOST_FRAMES - 1, 1000 / 60.0, 70);
    rig_stop(rig);
}

TEST(a_long_frame_is_held_for_its_time_but_the_last_is_not_waited_out)
{
    struct rig *rig = start((struct rig_options){0});
    struct sightings sightings;

    assert_int_equal(play(rig, "10:7", 2, 0, &sightings), CLI_OK);
    assert_on_time(&sightings, 1, 700, 2 * TICK_MS);
    assert_true((int)(rig->board.now_ps / PS_PER_MS) < sightings.first_ms[1] + 50);
    rig_stop(rig);
}

TEST(a_clip_that_is_cut_off_leaves_its_last_good_frame_even_if_that_was_dropped)
{
    struct rig *rig = start((struct rig_options){0});
    struct sightings sightings;

    assert_int_equal(play(rig, "1000:1", 4, 1, &sightings), CLI_FAILED);
    assert_true(glass_shows(rig, 2));
    rig_stop(rig);
}

TEST(a_clip_does_not_wait_for_what_another_program_queued)
{
    struct rig *rig = rig_start((struct rig_options){0});
    struct sightings sightings;

    rig_ok(rig, icelcd_queue(rig->lcd, ICELCD_MAX_HOLD_US));
    rig_ok(rig, icelcd_queue(rig->lcd, ICELCD_MAX_HOLD_US));
    icelcd_free(rig->lcd);
    rig->lcd = rig_new_handle(rig);
    assert_int_equal(play(rig, "25:1", 2, 0, &sightings), CLI_OK);
    assert_true(glass_shows(rig, 1));
    assert_true(rig->board.now_ps < 1000 * PS_PER_MS);
    rig_stop(rig);
}

TEST(modes_and_glyphs_left_by_another_program_do_not_spoil_a_clip)
{
    struct rig *rig = rig_start((struct rig_options){0});
    struct sightings sightings;
    uint64_t seed = 1;

    rig_draw_random(rig, &seed);
    icelcd_show_cursor(rig->lcd, true, true);
    icelcd_set_shift(rig->lcd, 3);
    icelcd_show_display(rig->lcd, false);
    rig_show(rig);
    icelcd_free(rig->lcd);
    rig->lcd = rig_new_handle(rig);
    assert_int_equal(play(rig, "25:1", 1, 0, &sightings), CLI_OK);
    assert_true(glass_shows(rig, 0));
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_frame_of_a_clip_reaches_the_glass_dot_for_dot_and_on_time),
        cmocka_unit_test(a_slow_bus_drops_frames_but_keeps_the_length_and_the_last_frame),
        cmocka_unit_test(a_long_frame_is_held_for_its_time_but_the_last_is_not_waited_out),
        cmocka_unit_test(
            a_clip_that_is_cut_off_leaves_its_last_good_frame_even_if_that_was_dropped),
        cmocka_unit_test(a_clip_does_not_wait_for_what_another_program_queued),
        cmocka_unit_test(modes_and_glyphs_left_by_another_program_do_not_spoil_a_clip),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
