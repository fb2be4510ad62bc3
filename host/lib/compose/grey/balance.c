#include "host/lib/compose/grey/balance.h"

#include <math.h>

static const double fastest_scan_ratio = 350.0 / 270; /* of the datasheets' oscillators */
static const float memory = 0.985F;                   /* a frame, so most of a second */
static const float stiffness = 55;

void balance_tune(struct tuning *tuning, double scans_per_frame)
{
    /* In turns a frame. Beats above a half are those below it, seen once a frame. */
    const double lowest_beat = 1 - scans_per_frame * fastest_scan_ratio / 2;

    for (int at = 0; at < BALANCE_RESONATORS; at++) {
        const double beat = lowest_beat + (0.5 - lowest_beat) * at / (BALANCE_RESONATORS - 1);

        tuning->real[at] = memory * (float)cos(2 * M_PI * beat);
        tuning->imaginary[at] = memory * (float)sin(2 * M_PI * beat);
    }
}

void balance_follow(struct balance *restrict balance, const struct tuning *restrict tuning,
                    const float excess[restrict CELL_DOTS])
{
    for (int dot = 0; dot < CELL_DOTS; dot++)
        balance->reluctance[dot] = 0;
    for (int at = 0; at < BALANCE_RESONATORS; at++) {
        for (int dot = 0; dot < CELL_DOTS; dot++) {
            const float struck = balance->real[at][dot] + (1 - memory) * excess[dot];
            const float across = balance->imaginary[at][dot];
            const float real = struck * tuning->real[at] - across * tuning->imaginary[at];
            const float imaginary = struck * tuning->imaginary[at] + across * tuning->real[at];

            balance->real[at][dot] = real;
            balance->imaginary[at][dot] = imaginary;
            /* By the cube of the amplitude, so that quiet ones leave the picture alone. */
            balance->reluctance[dot] += stiffness * (real * real + imaginary * imaginary) * real;
        }
    }
}
