/* PNG through libpng, one row at a time, so that even a huge picture takes little memory. */
#include "host/cli/play/format.h"

#include <png.h>
#include <string.h>

struct png_reader {
    png_structp png;
    png_infop info;
    uint8_t row[CLIP_MAX_SIDE_PIXELS][4]; /* red, green, blue, alpha */
};

static void on_error(png_structp png, png_const_charp reason)
{
    struct clip *clip = png_get_error_ptr(png);

    (void)clip_fail(clip, "the PNG data is damaged: %s", reason);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp reason)
{
    (void)png;
    (void)reason;
}

static void on_read(png_structp png, png_bytep bytes, size_t count)
{
    if (!clip_read(png_get_io_ptr(png), bytes, count))
        png_longjmp(png, 1);
}

static bool open_png(struct clip *clip)
{
    struct png_reader *reader = clip->reader;

    reader->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, clip, on_error, on_warning);
    reader->info = png_create_info_struct(reader->png);
    if (!reader->info)
        return clip_fail(clip, "libpng could not start");
    if (setjmp(png_jmpbuf(reader->png)))
        return false;
    png_set_read_fn(reader->png, clip, on_read);
    /* Our own limit has the clearer message. Text and profiles are skipped, not unpacked. */
    png_set_user_limits(reader->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(reader->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(reader->png, reader->info);
    return clip_set_size(clip, png_get_image_width(reader->png, reader->info),
                         png_get_image_height(reader->png, reader->info), 1, 1);
}

/* An interlaced pass fills only its own pixels. The others stay transparent and add no ink. */
static void read_pass(struct clip *clip, struct png_reader *reader, int pass, bool is_interlaced)
{
    const uint32_t width = png_get_image_width(reader->png, reader->info);
    const uint32_t height = png_get_image_height(reader->png, reader->info);

    memset(reader->row, 0, sizeof reader->row);
    for (uint32_t y = 0; y < height; y++) {
        png_read_row(reader->png, (png_bytep)reader->row, NULL);
        if (is_interlaced && !PNG_ROW_IN_INTERLACE_PASS(y, pass))
            continue;
        for (uint32_t x = 0; x < width; x++) {
            const uint8_t *pixel = reader->row[x];

            clip->pixels[x] =
                pixel_of(ink_of_luma(&clip->look, luma_of(pixel[0], pixel[1], pixel[2])), pixel[3]);
        }
        fitter_add_row(&clip->fitter, y, clip->pixels);
    }
}

static void read_picture(struct clip *clip, struct png_reader *reader)
{
    png_set_expand(reader->png);
    png_set_scale_16(reader->png);
    png_set_gray_to_rgb(reader->png);
    png_set_add_alpha(reader->png, UINT16_MAX, PNG_FILLER_AFTER);

    const int pass_count = png_set_interlace_handling(reader->png);

    png_read_update_info(reader->png, reader->info);
    for (int pass = 0; pass < pass_count; pass++)
        read_pass(clip, reader, pass, pass_count > 1);
    png_read_end(reader->png, NULL);
}

static enum clip_step next_png(struct clip *clip, double *duration_us)
{
    struct png_reader *reader = clip->reader;

    if (clip->picture_count > 0)
        return CLIP_END;
    if (setjmp(png_jmpbuf(reader->png)))
        return CLIP_FAILED;
    read_picture(clip, reader);
    *duration_us = 0;
    return CLIP_PICTURE;
}

static void close_png(struct clip *clip)
{
    struct png_reader *reader = clip->reader;

    png_destroy_read_struct(&reader->png, &reader->info, NULL);
}

const struct format format_png = {
    .name = "PNG",
    .magic = "\x89PNG",
    .max_megapixels = 250,
    .reader_bytes = sizeof(struct png_reader),
    .open = open_png,
    .next = next_png,
    .close = close_png,
};
