/* Reads PNG, JPEG, GIF or YUV4MPEG2 as pictures that fit the canvas. Never seeks or prints. */
#ifndef ICELCD_CLIP_H
#define ICELCD_CLIP_H

#include "host/cli/play/format.h"

struct picture {
    uint8_t dots[CANVAS_MAX_DOTS]; /* row by row, 1 for lit or in grey the darkness */
    double duration_us;            /* 0 for a still */
};

/* Tell the format and read its header. Call clip_close() even if this fails. */
bool clip_open(struct clip *clip, FILE *file, const struct look *look);

/* Leaves the picture alone unless it gives CLIP_PICTURE. */
enum clip_step clip_next(struct clip *clip, struct picture *picture);

/* The file stays open. */
void clip_close(struct clip *clip);

#endif
