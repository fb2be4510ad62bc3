/*
 * Keeps dots out of step with the drive's polarity, which may turn with each scan. A dot that was
 * lit on just every other scan would get a steady voltage, and that ages the crystal.
 *
 * The true scan rate is unknown, so each dot has a resonator for each rate that it might be. When
 * one rings loudly, it pushes the dot off that beat.
 */
#ifndef ICELCD_BALANCE_H
#define ICELCD_BALANCE_H

#include "host/lib/display/dots.h"

enum { BALANCE_RESONATORS = 24 };

/* By how much each resonator turns and fades in one frame, as a complex factor. */
struct tuning {
    float real[BALANCE_RESONATORS];
    float imaginary[BALANCE_RESONATORS];
};

/* One cell's resonators. Starts zeroed. */
struct balance {
    float real[BALANCE_RESONATORS][CELL_DOTS];
    float imaginary[BALANCE_RESONATORS][CELL_DOTS];
    float reluctance[CELL_DOTS]; /* to be lit in the next frame, as a share of full darkness */
};

/* For frames that last this many scans of the assumed rate. */
void balance_tune(struct tuning *tuning, double scans_per_frame);

/* Take in one frame: each dot's drive, less the darkness that it is meant to have. */
void balance_follow(struct balance *restrict balance, const struct tuning *restrict tuning,
                    const float excess[restrict CELL_DOTS]);

#endif
