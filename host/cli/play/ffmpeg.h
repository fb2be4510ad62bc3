/* Has ffmpeg turn a file of any other format into YUV4MPEG2. */
#ifndef ICELCD_FFMPEG_H
#define ICELCD_FFMPEG_H

#include "host/shared/failure.h"
#include "host/shared/subprocess.h"

#include <stdio.h>

struct ffmpeg {
    FILE *output;           /* NULL unless it was started */
    struct failure failure; /* why it did not start, or why reading `output` failed */
    struct subprocess process;
};

/* The file must be a regular one. Reading fails if ffmpeg does, or is silent for too long. */
bool ffmpeg_start(struct ffmpeg *ffmpeg, FILE *file, const char *name);

/* Does nothing to a zeroed structure. */
void ffmpeg_stop(struct ffmpeg *ffmpeg);

#endif
