/*
 * Streams an animated GIF of the module, in board time. Each image holds only the dots that
 * changed, and images are spaced out as needed to keep the file within a steady number of bytes a
 * second.
 */
#ifndef ICELCD_SIM_RECORDER_H
#define ICELCD_SIM_RECORDER_H

#include "sim/model/picture.h"

#include <stdio.h>

enum {
    RECORDER_PITCH_PIXELS = 4, /* from one dot to the next, a gap of one pixel included */
    RECORDER_BYTES_A_SECOND = 60000,
};

struct recorder;

/* NULL if memory ran out. The file stays the caller's. */
struct recorder *recorder_open(FILE *file, const struct lcd_size *size);

void recorder_update(struct recorder *recorder, uint64_t now_ps,
                     const struct glass_picture *picture);

/* End on this picture and free the recorder. False, with errno set, if any write failed. */
bool recorder_close(struct recorder *recorder, uint64_t now_ps, const struct glass_picture *last);

#endif
