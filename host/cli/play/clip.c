#include "host/cli/play/clip.h"

#include <stdlib.h>
#include <string.h>

static const struct format *const formats[] = {&format_png, &format_jpeg, &format_gif, &format_y4m};

bool clip_open(struct clip *clip, FILE *file, const struct look *look)
{
    *clip = (struct clip){.file = file, .look = *look};
    toner_start(&clip->toner, look);
    clip->magic_bytes_unread = fread(clip->magic, 1, CLIP_MAGIC_BYTES, file);
    if (ferror(file))
        return clip_fail_short(clip);
    if (clip->magic_bytes_unread == 0)
        return clip_fail(clip, "it is empty");
    for (size_t at = 0; at < sizeof formats / sizeof *formats; at++)
        if (clip->magic_bytes_unread == CLIP_MAGIC_BYTES &&
            memcmp(clip->magic, formats[at]->magic, strlen(formats[at]->magic)) == 0)
            clip->format = formats[at];
    clip->is_foreign = !clip->format;
    if (!clip->format)
        return clip_fail(clip, "this is not PNG, JPEG, GIF or YUV4MPEG2");
    clip->reader = clip_allocate(clip, clip->format->reader_bytes);
    return clip->reader && clip->format->open(clip);
}

enum clip_step clip_next(struct clip *clip, struct picture *picture)
{
    double duration_us = 0;
    const enum clip_step step = clip->format->next(clip, &duration_us);

    if (step == CLIP_END && clip->picture_count == 0) {
        (void)clip_fail(clip, "the %s data holds no picture", clip->format->name);
        return CLIP_FAILED;
    }
    if (step == CLIP_PICTURE) {
        toner_apply(&clip->toner, &clip->fitter, picture->dots);
        memset(&clip->fitter.sums, 0, sizeof clip->fitter.sums);
        picture->duration_us = duration_us;
        clip->picture_count++;
    }
    return step;
}

void clip_close(struct clip *clip)
{
    if (clip->reader && clip->format->close)
        clip->format->close(clip);
    free(clip->reader);
    free(clip->pixels);
}
