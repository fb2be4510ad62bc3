/* Keeps fitted pictures in a temporary file, so that even a pipe can loop in constant memory. */
#ifndef ICELCD_SPOOL_H
#define ICELCD_SPOOL_H

#include "host/cli/play/clip.h"

/* Starts zeroed but for the look. */
struct spool {
    const struct look *look;
    FILE *file;
    uint32_t picture_count;
    uint32_t next_to_read;
};

uint32_t spool_max_pictures(const struct spool *spool);

/* On failure these two set errno: to EFBIG for a picture past the limit. */
bool spool_append(struct spool *spool, const struct picture *picture);

/* The next picture, round and round. Append at least one first, and none after. */
bool spool_read(struct spool *spool, struct picture *picture);

void spool_close(struct spool *spool);

#endif
