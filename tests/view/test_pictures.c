#include "sim/model/look.h"
#include "sim/model/snapshot.h"
#include "sim/view/recorder.h"
#include "sim/view/view.h"
#include "tests/support/testing.h"

#include <gif_lib.h>
#include <png.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DARK_GREEN = 80 }; /* a dot that is on has less green than this, and nothing else does */

static char path[] = "/tmp/icelcd-picture-XXXXXX";
static struct icelcd_model model;
static uint8_t *const ddram = model.halves[0].controller.ddram;
static struct view_options options;
static struct view_moment moment;
static struct view *view;
static uint64_t seed;

static struct {
    int pitch;
    uint8_t green[600][2000];
} canvas;

static void open_view(const char *settings, bool is_gif, bool is_grey)
{
    assert_true(icelcd_model_set_up(&model, settings));
    for (int half = 0; half < LCD_MOST_HALVES; half++) {
        model.halves[half].controller.display_on = true;
        model.halves[half].controller.two_lines = true;
    }
    moment = (struct view_moment){.backlight = UINT8_MAX};
    options = (struct view_options){.gif_path = is_gif ? path : NULL,
                                    .png_path = is_gif ? NULL : path,
                                    .is_grey = is_grey,
                                    .lag_ps = LCD_CRYSTAL_USUAL_LAG_PS};
    view = view_open(&options, &model);
    assert_non_null(view);
}

static void run_ms(uint64_t duration_ms)
{
    const uint64_t end_ps = moment.now_ps + duration_ms * PS_PER_MS;

    for (; moment.now_ps < end_ps; moment.now_ps += VIEW_UPDATE_PS) {
        model_scan_until(&model, moment.now_ps);
        view_update(view, &moment);
    }
}

static void scramble(void)
{
    for (int half = 0; half < model.spec.size.halves; half++)
        for (size_t address = 0; address < LCD_DDRAM_ADDRESSES; address++)
            model.halves[half].controller.ddram[address] = (uint8_t)random_below(&seed, 128);
}

static int green_at(int x, int y)
{
    const int pitch = canvas.pitch;

    return canvas.green[(LOOK_MARGIN_Y + y) * pitch + 1][(LOOK_MARGIN_X + x) * pitch + 1];
}

static void assert_canvas_shows(const struct lcd *lcd)
{
    struct lcd_dots dots;

    lcd_glass_dots(model.glass, lcd, 0, &dots);
    for (int y = 0; y < model.glass.size->rows * 8; y++)
        for (int x = 0; x < model.glass.size->columns * 5; x++)
            assert_int_equal(green_at(x + x / 5, y + y / 8) < DARK_GREEN,
                             lcd_dot_is_on(&dots, x, y));
}

static void close_and_load_png(void)
{
    static uint8_t pixels[sizeof canvas.green * 4];
    png_image image = {.version = PNG_IMAGE_VERSION};

    assert_true(view_close(view, &moment));
    assert_true(png_image_begin_read_from_file(&image, path));
    image.format = PNG_FORMAT_RGBA;
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    canvas.pitch = SNAPSHOT_PITCH_PIXELS;
    for (size_t index = 0; index < (size_t)image.width * image.height; index++)
        canvas.green[index / image.width][index % image.width] = pixels[4 * index + 1];
}

/* Play the GIF onto the canvas up to a time. Returns the time at which that image ends. */
static int play_gif(int until_ms)
{
    GifFileType *gif = DGifOpenFileName(path, NULL);
    int time_ms = 0;

    assert_non_null(gif);
    assert_int_equal(DGifSlurp(gif), GIF_OK);
    canvas.pitch = RECORDER_PITCH_PIXELS;
    for (int frame = 0; frame < gif->ImageCount && time_ms <= until_ms; frame++) {
        const GifImageDesc *box = &gif->SavedImages[frame].ImageDesc;
        GraphicsControlBlock control;

        assert_int_equal(DGifSavedExtensionToGCB(gif, frame, &control), GIF_OK);
        time_ms += 10 * control.DelayTime;
        for (int index = 0; index < box->Width * box->Height; index++) {
            const int colour = gif->SavedImages[frame].RasterBits[index];

            if (colour != control.TransparentColor)
                canvas.green[box->Top + index / box->Width][box->Left + index % box->Width] =
                    box->ColorMap->Colors[colour].Green;
        }
    }
    DGifCloseFile(gif, NULL);
    return time_ms;
}

TEST(the_png_has_every_dot_of_the_glass)
{
    static const char *const sizes[] = {"--size 20x4", "--size 40x4", "--size 16x1-split"};

    for (size_t index = 0; index < COUNT_OF(sizes); index++) {
        open_view(sizes[index], false, false);
        scramble();
        close_and_load_png();
        assert_canvas_shows(model.halves);
    }
}

TEST(the_png_has_gaps_between_cells_and_dims_with_the_backlight)
{
    int gap_greens[2];

    for (int is_lit = 0; is_lit <= 1; is_lit++) {
        open_view("--size 8x1", false, false);
        ddram[0] = ddram[1] = 0xFF;
        moment.backlight = is_lit ? UINT8_MAX : 0;
        close_and_load_png();
        gap_greens[is_lit] = green_at(5, 3);
        assert_true(green_at(4, 3) < DARK_GREEN && gap_greens[is_lit] > DARK_GREEN);
    }
    assert_true(gap_greens[1] > gap_greens[0] + 50);
}

TEST(the_gif_shows_each_screen_at_its_time)
{
    struct lcd first;
    struct lcd second;

    open_view("--size 20x4", true, false);
    scramble();
    run_ms(1000);
    first = model.halves[0];
    ddram[0x45] = 0xFF;
    run_ms(500);
    second = model.halves[0];
    scramble();
    assert_true(view_close(view, &moment));
    assert_in_range(play_gif(900), 1000, 1050);
    assert_canvas_shows(&first);
    assert_int_equal(play_gif(1400), 1500);
    assert_canvas_shows(&second);
    play_gif(INT16_MAX);
    assert_canvas_shows(model.halves);
}

TEST(the_gif_follows_the_backlight)
{
    open_view("--size 8x1", true, false);
    run_ms(500);
    moment.backlight = 0;
    assert_true(view_close(view, &moment));
    play_gif(400);

    const int lit_green = green_at(5, 0);

    play_gif(600);
    assert_true(lit_green > green_at(5, 0) + 50);
}

TEST(fifteen_seconds_of_noise_make_a_gif_under_a_megabyte)
{
    struct stat file;

    open_view("--size 20x4", true, false);
    for (int frame = 0; frame < 750; frame++) {
        scramble();
        run_ms(20);
    }
    assert_true(view_close(view, &moment));
    assert_int_equal(stat(path, &file), 0);
    assert_in_range(file.st_size, 500000, 999999);
    assert_in_range(play_gif(INT16_MAX), 15000, 16100);
    assert_canvas_shows(model.halves);
}

TEST(a_file_that_cannot_be_written_is_a_failure)
{
    open_view("--size 8x1", true, false);
    assert_true(view_close(view, &moment));
    options.png_path = "/nonexistent/glass.png";
    assert_null(view_open(&options, &model));
    options.png_path = "/dev/full";
    assert_false(view_close(view_open(&options, &model), &moment));
    options.png_path = NULL;
    options.gif_path = "/dev/full";
    assert_false(view_close(view_open(&options, &model), &moment));
}

TEST(in_grey_a_dot_that_is_lit_half_the_time_lies_between_the_others)
{
    open_view("--size 8x1", false, true);
    ddram[0] = 0xFF;
    for (int flip = 0; flip < 50; flip++) {
        ddram[1] = flip % 2 ? 0xFF : ' ';
        run_ms(14);
    }
    close_and_load_png();
    assert_true(green_at(0, 3) < DARK_GREEN);
    assert_in_range(green_at(6, 3), green_at(0, 3) + 40, green_at(12, 3) - 40);
}

TEST(otherwise_a_half_written_frame_is_not_shown)
{
    struct lcd before;

    open_view("--size 8x1", true, false);
    run_ms(190);
    before = model.halves[0];
    for (int step = 0; step < 10; step++) {
        scramble();
        run_ms(2);
    }
    model.halves[0] = before;
    run_ms(190);
    assert_true(view_close(view, &moment));
    assert_int_equal(play_gif(0), 1000);
    assert_canvas_shows(&before);
}

static int create_file(void **state __attribute__((unused)))
{
    return close(mkstemp(path));
}

static int remove_file(void **state __attribute__((unused)))
{
    return unlink(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_png_has_every_dot_of_the_glass),
        cmocka_unit_test(the_png_has_gaps_between_cells_and_dims_with_the_backlight),
        cmocka_unit_test(the_gif_shows_each_screen_at_its_time),
        cmocka_unit_test(the_gif_follows_the_backlight),
        cmocka_unit_test(fifteen_seconds_of_noise_make_a_gif_under_a_megabyte),
        cmocka_unit_test(a_file_that_cannot_be_written_is_a_failure),
        cmocka_unit_test(in_grey_a_dot_that_is_lit_half_the_time_lies_between_the_others),
        cmocka_unit_test(otherwise_a_half_written_frame_is_not_shown),
    };

    return cmocka_run_group_tests(tests, create_file, remove_file);
}
