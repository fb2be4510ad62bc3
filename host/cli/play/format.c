#include "host/cli/play/format.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

size_t clip_read_some(struct clip *clip, void *bytes, size_t count)
{
    const size_t replayed = count < clip->magic_bytes_unread ? count : clip->magic_bytes_unread;

    memcpy(bytes, clip->magic + CLIP_MAGIC_BYTES - clip->magic_bytes_unread, replayed);
    clip->magic_bytes_unread -= replayed;
    return replayed + fread((uint8_t *)bytes + replayed, 1, count - replayed, clip->file);
}

bool clip_read(struct clip *clip, void *bytes, size_t count)
{
    return clip_read_some(clip, bytes, count) == count || clip_fail_short(clip);
}

bool clip_fail_short(struct clip *clip)
{
    if (ferror(clip->file))
        return clip_fail(clip, "cannot be read: %s", strerror(errno));
    if (clip->picture_count == 0)
        return clip_fail(clip, "the %s data is cut off before its first picture is complete",
                         clip->format->name);
    return clip_fail(clip, "the %s data is cut off after frame %" PRIu64, clip->format->name,
                     clip->picture_count);
}

bool clip_is_at_end(struct clip *clip)
{
    return ungetc(getc(clip->file), clip->file) == EOF && !ferror(clip->file);
}

void *clip_allocate(struct clip *clip, size_t bytes)
{
    void *memory = calloc(1, bytes);

    if (!memory)
        (void)clip_fail(clip, "there is not enough memory for a picture of this size");
    return memory;
}

bool clip_check_size(struct clip *clip, uint32_t width, uint32_t height)
{
    const struct format *format = clip->format;

    if (width <= CLIP_MAX_SIDE_PIXELS && height <= CLIP_MAX_SIDE_PIXELS &&
        (uint64_t)width * height <= format->max_megapixels * UINT64_C(1000000))
        return true;
    return clip_fail(clip,
                     "%" PRIu32 "x%" PRIu32 " pixels is too large; a %s may have %d a side and "
                     "%" PRIu32 " million in all, so scale it down",
                     width, height, format->name, CLIP_MAX_SIDE_PIXELS, format->max_megapixels);
}

bool clip_set_size(struct clip *clip, uint32_t width, uint32_t height, double pixel_aspect,
                   uint32_t kept_rows)
{
    if (width == 0 || height == 0)
        return clip_fail(clip, "the %s header gives no width or no height", clip->format->name);
    if (!clip_check_size(clip, width, height))
        return false;
    fitter_start(&clip->fitter, &clip->look, width, height, pixel_aspect);
    clip->pixels = clip_allocate(clip, (size_t)width * kept_rows * sizeof *clip->pixels);
    return clip->pixels != NULL;
}

void clip_fit_pixels(struct clip *clip, uint32_t height)
{
    for (uint32_t y = 0; y < height; y++)
        fitter_add_row(&clip->fitter, y, clip->pixels + (size_t)y * clip->fitter.source_width);
}
