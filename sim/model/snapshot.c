#include "sim/model/snapshot.h"

#include "sim/model/look.h"

#include <png.h>
#include <stdlib.h>

enum { PITCH = SNAPSHOT_PITCH_PIXELS, SHADOW_PIXELS = 2, SAMPLES_ACROSS = 2 };

struct pixel {
    struct colour colour;
    uint8_t opacity;
};

/* -1 where there is no dot. */
static int darkness_at(const struct lcd_size *size, const struct glass_picture *picture, int x,
                       int y)
{
    const int dot_x = x / PITCH - LOOK_MARGIN_X;
    const int dot_y = y / PITCH - LOOK_MARGIN_Y;

    if (x % PITCH == PITCH - 1 || y % PITCH == PITCH - 1 || !picture_has_dot_at(size, dot_x, dot_y))
        return -1;
    return picture->darkness[dot_y][dot_x];
}

/* The light fades towards the edges, and dark dots cast a shadow on the reflector behind them. */
static struct colour glass_colour(const struct lcd_size *size, const struct glass_picture *picture,
                                  int x, int y)
{
    const int darkness = darkness_at(size, picture, x, y);
    const int caster = darkness_at(size, picture, x - SHADOW_PIXELS, y - SHADOW_PIXELS);
    const double across = 2.0 * x / (look_width(size) * PITCH) - 1;
    const double down = 2.0 * y / (look_height(size) * PITCH) - 1;
    const double shade =
        0.14 * (across * across + down * down) + (caster > 0 ? 0.13 * caster / PICTURE_DARKEST : 0);

    return colour_between(darkness < 0 ? look_part_colour(LOOK_GLASS, picture->backlight)
                                       : look_dot_colour((uint8_t)darkness, picture->backlight),
                          (struct colour){0}, shade);
}

/* Several samples smooth the round shapes. */
static struct pixel pixel_at(const struct lcd_size *size, const struct glass_picture *picture,
                             int x, int y)
{
    struct colour mean = {0};
    int opaque = 0;

    if (picture_has_dot_at(size, x / PITCH - LOOK_MARGIN_X, y / PITCH - LOOK_MARGIN_Y))
        return (struct pixel){glass_colour(size, picture, x, y), UINT8_MAX};
    for (int down = 0; down < SAMPLES_ACROSS; down++) {
        for (int across = 0; across < SAMPLES_ACROSS; across++) {
            const enum look_part part =
                look_part_at(size, (x + (across + 0.5) / SAMPLES_ACROSS) / PITCH,
                             (y + (down + 0.5) / SAMPLES_ACROSS) / PITCH);

            if (part != LOOK_OUTSIDE)
                mean =
                    colour_between(mean,
                                   part == LOOK_GLASS ? glass_colour(size, picture, x, y)
                                                      : look_part_colour(part, picture->backlight),
                                   1.0 / ++opaque);
        }
    }
    return (struct pixel){mean, (uint8_t)(UINT8_MAX * opaque / (SAMPLES_ACROSS * SAMPLES_ACROSS))};
}

bool snapshot_write(FILE *file, const struct lcd_size *size, const struct glass_picture *picture)
{
    const int width = look_width(size) * PITCH;
    const int height = look_height(size) * PITCH;
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGBA};
    struct pixel *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);

    if (!pixels)
        return false;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pixels[y * width + x] = pixel_at(size, picture, x, y);

    const bool is_written = png_image_write_to_stdio(&image, file, false, pixels, 0, NULL);

    free(pixels);
    return is_written;
}
