#include "tests/support/scenes.h"

#include "host/shared/rom/rom.h"
#include "tests/support/testing.h"

#include <math.h>

static void blank_canvas(struct icelcd *lcd)
{
    icelcd_fill_rectangle(lcd, 0, 0, icelcd_canvas_width_dots(lcd), icelcd_canvas_height_dots(lcd),
                          false);
}

static int swing(double middle, double reach, double angle)
{
    return (int)lround(middle + reach * sin(angle));
}

void scene_shapes(struct icelcd *lcd, int frame)
{
    blank_canvas(lcd);
    icelcd_fill_circle(lcd, swing(50, 38, frame * 0.031), swing(16, 4, frame * 0.083), 12, true);
    icelcd_fill_circle(lcd, swing(50, 43, frame * 0.047 + 2), swing(16, 9, frame * 0.061), 7, true);
    icelcd_fill_rectangle(lcd, swing(39, 39, frame * 0.023 + 4), swing(9, 9, frame * 0.053), 22, 14,
                          true);
}

static void shade(struct icelcd *lcd, int frame,
                  double (*darkness_at)(double x, double y, int frame))
{
    for (int y = 0; y < icelcd_canvas_height_dots(lcd); y++)
        for (int x = 0; x < icelcd_canvas_width_dots(lcd); x++)
            icelcd_grey_pixel(
                lcd, x, y, (uint8_t)lround(UINT8_MAX * fmin(fmax(darkness_at(x, y, frame), 0), 1)));
}

static double plasma_at(double x, double y, int frame)
{
    const double phase = frame * 0.05;
    const double height = sin(x / 8 + phase) + sin(y / 6 - 1.3 * phase) +
                          sin((x + y) / 11 + 0.7 * phase) + sin(hypot(x - 50, y - 16) / 7 - phase);

    return 0.5 + height / 5;
}

static double curve_at(double x, double y, int frame)
{
    return fabs(y - 15.5 - 13 * sin(x / 9 + frame / 30.0)) <= 1.1;
}

static double ball_at(double x, double y, int frame)
{
    (void)frame;
    return hypot(x - 50, y - 16) <= 15 ? hypot(x - 44, y - 10) / 20 : (x - 70) / 29;
}

static double word_at(double x, double y, int frame)
{
    const int across = (int)floor((x - 8) / 3.5);
    const int down = (int)floor((y - 3) / 3.5);

    (void)frame;
    if (across < 0 || across >= 24 || across % 6 == 5 || down < 0 || down >= 8)
        return 0;
    return rom_pattern(ROM_A00, (uint8_t) "Grey"[across / 6])[down] >> (4 - across % 6) & 1;
}

void scene_plasma(struct icelcd *lcd, int frame)
{
    shade(lcd, frame, plasma_at);
}

void scene_curve(struct icelcd *lcd, int frame)
{
    shade(lcd, frame, curve_at);
}

void scene_ball(struct icelcd *lcd, int frame)
{
    shade(lcd, frame, ball_at);
}

void scene_word(struct icelcd *lcd, int frame)
{
    shade(lcd, frame, word_at);
}

void scene_even(struct icelcd *lcd, int frame)
{
    (void)frame;
    for (int y = 0; y < icelcd_canvas_height_dots(lcd); y++)
        for (int x = 0; x < icelcd_canvas_width_dots(lcd); x++)
            icelcd_grey_pixel(lcd, x, y, 128);
}

void scene_sine(struct icelcd *lcd, int frame)
{
    blank_canvas(lcd);
    for (int x = 0; x < icelcd_canvas_width_dots(lcd); x++)
        icelcd_line(lcd, x, swing(15.5, 13, x / 9.0 + frame * 0.1), x + 1,
                    swing(15.5, 13, (x + 1) / 9.0 + frame * 0.1), true);
}

void scene_noise(struct icelcd *lcd, int frame)
{
    uint64_t seed = (uint64_t)frame;

    for (int y = 0; y < icelcd_canvas_height_dots(lcd); y++)
        for (int x = 0; x < icelcd_canvas_width_dots(lcd); x++)
            icelcd_pixel(lcd, x, y, random_below(&seed, 2));
}
