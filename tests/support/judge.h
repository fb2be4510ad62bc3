/* Compares what a 20x4's crystal shows with a scene, over two seconds. */
#ifndef ICELCD_TEST_JUDGE_H
#define ICELCD_TEST_JUDGE_H

#include "sim/lcd/crystal.h"
#include "tests/support/scenes.h"

enum { JUDGE_WIDTH = 100, JUDGE_HEIGHT = 32, JUDGE_SETTLING_MS = 600, JUDGE_END_MS = 2600 };
enum { FILM_FRAMES = JUDGE_END_MS * SCENE_FPS / 1000 + 2 };

/* A scene's darkness, frame by frame. */
struct film {
    uint8_t frames[FILM_FRAMES][JUDGE_HEIGHT][JUDGE_WIDTH];
};

struct judge {
    struct lcd_crystal crystal;
    const struct film *film;
    uint64_t start_ps; /* of the film; PS_NEVER until it is known */
    uint64_t lagged_until_ps;
    int scans;
    int ghosts; /* cells lit in a scan though they and their neighbours were blank */
    double squared_error;
    struct judged_dot {
        double lagged; /* the film, through the same lag as the crystal */
        double sum, squared_sum;
        int alternating_sum;
    } dots[JUDGE_HEIGHT][JUDGE_WIDTH];
};

struct ruling {
    double error;     /* root mean square, of the dots less the lagged film */
    double shimmer;   /* the dots' mean standard deviation */
    double imbalance; /* the worst dot's mean drive, with the sign turned for each scan */
};

void film_shoot(struct film *film, scene_drawer *scene);

/* Then attach the crystal to a display, and set start_ps when the time comes. */
void judge_init(struct judge *judge, const struct film *film);

struct ruling judge_rule(const struct judge *judge);

#endif
