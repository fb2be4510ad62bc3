/* What the reader of one file format provides, and what it may use. */
#ifndef ICELCD_FORMAT_H
#define ICELCD_FORMAT_H

#include "host/cli/play/toner.h"
#include "host/shared/failure.h"

#include <stdio.h>

enum { CLIP_MAGIC_BYTES = 4, CLIP_MAX_SIDE_PIXELS = 32768 };

enum clip_step { CLIP_PICTURE, CLIP_END, CLIP_FAILED };

struct clip {
    FILE *file;
    struct look look;
    struct failure failure; /* why the last call failed, to follow the file's name */
    uint64_t picture_count;
    const struct format *format;
    bool is_foreign; /* it has none of our formats */
    void *reader;    /* the format's own */
    uint8_t magic[CLIP_MAGIC_BYTES];
    size_t magic_bytes_unread;
    struct pixel *pixels; /* room for the format: a row or a whole picture */
    struct fitter fitter;
    struct toner toner;
};

struct format {
    const char *name;
    const char *magic; /* its first bytes, at most CLIP_MAGIC_BYTES */
    uint32_t max_megapixels;
    size_t reader_bytes; /* of clip->reader, which starts zeroed */
    bool (*open)(struct clip *clip);
    enum clip_step (*next)(struct clip *clip, double *duration_us); /* feeds clip->fitter */
    void (*close)(struct clip *clip);                               /* may be NULL */
};

extern const struct format format_gif;
extern const struct format format_jpeg;
extern const struct format format_png;
extern const struct format format_y4m;

/* Say what is wrong, and give false. The first reason stands, since later ones follow from it. */
#define clip_fail(clip, ...)                                                                       \
    ((clip)->failure.message[0] ? false : failed(&(clip)->failure, false, __VA_ARGS__))

/* Gives how many bytes there were. */
size_t clip_read_some(struct clip *clip, void *bytes, size_t count);

/* Say why there were too few, and give false. The rest also fail through clip_fail(). */
bool clip_fail_short(struct clip *clip);

bool clip_read(struct clip *clip, void *bytes, size_t count);

/* Whether the stream ends here cleanly. Waits for the next byte of a pipe. */
bool clip_is_at_end(struct clip *clip);

/* Refuse a size past the limits. */
bool clip_check_size(struct clip *clip, uint32_t width, uint32_t height);

/* Check the size, start the fitter, and make clip->pixels that many clear rows. */
bool clip_set_size(struct clip *clip, uint32_t width, uint32_t height, double pixel_aspect,
                   uint32_t kept_rows);

/* Zeroed memory for free(), or NULL. */
void *clip_allocate(struct clip *clip, size_t bytes);

/* Feed the fitter a whole picture from clip->pixels. */
void clip_fit_pixels(struct clip *clip, uint32_t height);

#endif
