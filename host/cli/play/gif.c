/* GIF through giflib, one frame at a time, each painted over the last as web browsers do. */
#include "host/cli/play/format.h"

#include <gif_lib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    TICK_US = 10000,
    SHORTEST_DELAY_TICKS = 2, /* authors rely on browsers, which replace anything shorter */
    USUAL_DELAY_TICKS = 10,
    NO_INK = -1,
};

static const GraphicsControlBlock plain_control = {.TransparentColor = NO_TRANSPARENT_COLOR};

struct gif_reader {
    GifFileType *gif;
    GraphicsControlBlock control; /* of the latest frame, as is gif->Image */
    struct pixel *covered_pixels; /* the screen under a frame that is to be taken off again */
    GifPixelType row[CLIP_MAX_SIDE_PIXELS];
};

static int on_read(GifFileType *gif, GifByteType *bytes, int count)
{
    return clip_read(gif->UserData, bytes, (size_t)count) ? count : 0;
}

static bool fail_with(struct clip *clip, int error)
{
    const char *reason = GifErrorString(error);

    return clip_fail(clip, "the GIF data is damaged at frame %" PRIu64 ": %s",
                     clip->picture_count + 1, reason ? reason : "unknown fault");
}

static bool check(struct clip *clip, int result)
{
    const struct gif_reader *reader = clip->reader;

    return result == GIF_OK || fail_with(clip, reader->gif->Error);
}

static bool open_gif(struct clip *clip)
{
    struct gif_reader *reader = clip->reader;
    int error = 0;

    reader->gif = DGifOpen(clip, on_read, &error);
    if (!reader->gif)
        return fail_with(clip, error);

    const uint32_t height = (uint32_t)reader->gif->SHeight;

    return clip_set_size(clip, (uint32_t)reader->gif->SWidth, height, 1, height);
}

/* How many pixels of the latest frame's row y lie on the screen, and from which offset on. */
static size_t visible_run(const GifFileType *gif, int y, size_t *offset)
{
    const GifImageDesc *frame = &gif->Image;
    const int room = gif->SWidth - frame->Left;

    *offset = 0;
    if (room <= 0 || frame->Top + y >= gif->SHeight)
        return 0;
    *offset = (size_t)(frame->Top + y) * (size_t)gif->SWidth + (size_t)frame->Left;
    return (size_t)(frame->Width < room ? frame->Width : room);
}

/* Copy the latest frame's box from one screen to another, or clear it if `from` is NULL. */
static void copy_box(const GifFileType *gif, struct pixel *to, const struct pixel *from)
{
    for (int y = 0; y < gif->Image.Height; y++) {
        size_t offset = 0;
        const size_t count = visible_run(gif, y, &offset);

        if (from)
            memcpy(to + offset, from + offset, count * sizeof *to);
        else
            memset(to + offset, 0, count * sizeof *to);
    }
}

static void dispose_of_frame(struct clip *clip, struct gif_reader *reader)
{
    if (reader->control.DisposalMode == DISPOSE_BACKGROUND)
        copy_box(reader->gif, clip->pixels, NULL);
    if (reader->control.DisposalMode == DISPOSE_PREVIOUS)
        copy_box(reader->gif, clip->pixels, reader->covered_pixels);
    reader->control = plain_control;
}

static bool save_covered_pixels(struct clip *clip, struct gif_reader *reader)
{
    const GifFileType *gif = reader->gif;

    if (!reader->covered_pixels)
        reader->covered_pixels =
            clip_allocate(clip, (size_t)gif->SWidth * (size_t)gif->SHeight * sizeof *clip->pixels);
    if (reader->covered_pixels)
        copy_box(gif, reader->covered_pixels, clip->pixels);
    return reader->covered_pixels != NULL;
}

static bool read_extension(struct clip *clip, struct gif_reader *reader)
{
    GifByteType *block = NULL;
    int kind = 0;

    if (!check(clip, DGifGetExtension(reader->gif, &kind, &block)))
        return false;
    if (block && kind == GRAPHICS_EXT_FUNC_CODE)
        DGifExtensionToGCB(block[0], block + 1, &reader->control);
    while (block)
        if (!check(clip, DGifGetExtensionNext(reader->gif, &block)))
            return false;
    return true;
}

static bool tabulate_inks(struct clip *clip, const struct gif_reader *reader,
                          int inks[UINT8_MAX + 1])
{
    const GifFileType *gif = reader->gif;
    const ColorMapObject *palette = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;

    if (!palette)
        return fail_with(clip, D_GIF_ERR_NO_COLOR_MAP);
    for (int index = 0; index <= UINT8_MAX; index++) {
        inks[index] = NO_INK;
        if (index < palette->ColorCount && index != reader->control.TransparentColor) {
            const GifColorType colour = palette->Colors[index];

            inks[index] = ink_of_luma(&clip->look, luma_of(colour.Red, colour.Green, colour.Blue));
        }
    }
    return true;
}

static bool paint_rows(struct clip *clip, struct gif_reader *reader, const int *inks, int first,
                       int step)
{
    GifFileType *gif = reader->gif;

    for (int y = first; y < gif->Image.Height; y += step) {
        size_t offset = 0;
        const size_t count = visible_run(gif, y, &offset);

        if (!check(clip, DGifGetLine(gif, reader->row, gif->Image.Width)))
            return false;
        for (size_t x = 0; x < count; x++)
            if (inks[reader->row[x]] != NO_INK)
                clip->pixels[offset + x] = pixel_of((uint8_t)inks[reader->row[x]], UINT8_MAX);
    }
    return true;
}

static bool paint_frame(struct clip *clip, struct gif_reader *reader)
{
    const GifImageDesc *frame = &reader->gif->Image;
    int inks[UINT8_MAX + 1];

    /* DGifGetImageDesc() would keep a record of every frame, and grow without end. */
    if (!check(clip, DGifGetImageHeader(reader->gif)) ||
        !clip_check_size(clip, (uint32_t)frame->Width, (uint32_t)frame->Height) ||
        !tabulate_inks(clip, reader, inks))
        return false;
    if (frame->Width == 0 || frame->Height == 0)
        return fail_with(clip, D_GIF_ERR_IMAGE_DEFECT);
    if (reader->control.DisposalMode == DISPOSE_PREVIOUS && !save_covered_pixels(clip, reader))
        return false;
    if (!frame->Interlace)
        return paint_rows(clip, reader, inks, 0, 1);
    return paint_rows(clip, reader, inks, 0, 8) && paint_rows(clip, reader, inks, 4, 8) &&
           paint_rows(clip, reader, inks, 2, 4) && paint_rows(clip, reader, inks, 1, 2);
}

static enum clip_step next_gif(struct clip *clip, double *duration_us)
{
    struct gif_reader *reader = clip->reader;
    GifRecordType record = UNDEFINED_RECORD_TYPE;

    dispose_of_frame(clip, reader);
    while (record != IMAGE_DESC_RECORD_TYPE) {
        if (!check(clip, DGifGetRecordType(reader->gif, &record)))
            return CLIP_FAILED;
        if (record == TERMINATE_RECORD_TYPE)
            return CLIP_END;
        if (record == EXTENSION_RECORD_TYPE && !read_extension(clip, reader))
            return CLIP_FAILED;
    }
    if (!paint_frame(clip, reader))
        return CLIP_FAILED;
    clip_fit_pixels(clip, (uint32_t)reader->gif->SHeight);

    const int ticks = reader->control.DelayTime;

    *duration_us = (double)TICK_US * (ticks < SHORTEST_DELAY_TICKS ? USUAL_DELAY_TICKS : ticks);
    return CLIP_PICTURE;
}

static void close_gif(struct clip *clip)
{
    struct gif_reader *reader = clip->reader;

    DGifCloseFile(reader->gif, NULL);
    free(reader->covered_pixels);
}

const struct format format_gif = {
    .name = "GIF",
    .magic = "GIF8",
    .max_megapixels = 70,
    .reader_bytes = sizeof(struct gif_reader),
    .open = open_gif,
    .next = next_gif,
    .close = close_gif,
};
