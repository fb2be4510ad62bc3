/*
 * Grey on the virtual board's glass: a KD2040 with default settings. The engine writes blind, so
 * its pins are the same for any oscillator, and one run can drive a glass for each of them.
 */
#include "host/lib/compose/grey/grey_encoder.h"
#include "host/lib/handle.h"
#include "tests/support/judge.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum {
    SLOWEST_KHZ = 190,
    FASTEST_KHZ = 350,
    SWEPT = FASTEST_KHZ - SLOWEST_KHZ + 1,
    MATCHING_KHZ = 256, /* one scan to a frame; it is also tried from each other row of the scan */
    GLASSES = SWEPT + 15,
    MS_BEFORE_SEAM = 3300, /* puts a loop's seam in the middle of the time that is judged */
    TIMED_FRAMES = 300,
    TARGET_US = 1000,
};

static const double target_shimmer = 0.04;
static const double target_imbalance = 0.2;

struct trial {
    const char *name;
    scene_drawer *scene;
    double target_error, target_untold_error; /* 0 for none, and then none for shimmer either */
    bool is_still;
    bool is_looped;
};

static struct film film;
static struct judge judges[GLASSES];
static struct lcd before_operation;

static void scan_all_until(const struct rig *rig, uint64_t now_ps)
{
    for (uint32_t at = 0; at < GLASSES; at++) {
        before_operation.osc_khz = at < SWEPT ? SLOWEST_KHZ + at : MATCHING_KHZ;
        lcd_crystal_scan_until(&judges[at].crystal, rig->display->glass, &before_operation, now_ps);
    }
    before_operation = *rig->model;
}

static void on_operation(void *rig, const struct lcd_operation *operation)
{
    scan_all_until(rig, operation->end_ps);
}

static void run_on_board(const struct trial *trial)
{
    struct rig *rig = rig_start((struct rig_options){.module = "kd2040"});

    rig_show(rig);
    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    if (trial->is_looped) {
        trial->scene(rig->lcd, 0);
        rig_ok(rig, icelcd_grey_send(rig->lcd));
        rig_run_ms(rig, MS_BEFORE_SEAM);
    }
    film_shoot(&film, trial->scene);
    for (int at = 0; at < GLASSES; at++) {
        judge_init(&judges[at], &film);
        judges[at].start_ps = rig->board.now_ps;
        judges[at].crystal.scans[0].row = at < SWEPT ? 0 : at - SWEPT + 1;
    }
    before_operation = *rig->model;
    rig->board.on_operation = on_operation;
    rig->board.context = rig;
    for (int frame = 0; !trial->is_looped && frame < FILM_FRAMES; frame++) {
        trial->scene(rig->lcd, frame);
        rig_ok(rig, icelcd_grey_queue(rig->lcd, 1000000 / SCENE_FPS));
    }
    rig_run_ms(rig, trial->is_looped ? JUDGE_END_MS : 200);
    scan_all_until(rig, rig->board.now_ps);
    rig_stop(rig);
}

static struct ruling ruling_at(int khz)
{
    return judge_rule(&judges[khz - SLOWEST_KHZ]);
}

static bool print_figure(double figure, double target)
{
    if (target > 0)
        printf("  %5.3f (%5.3f)", figure, target);
    else
        printf("  %5.3f        ", figure);
    return target == 0 || figure <= target;
}

static bool meets_targets(const struct trial *trial)
{
    double imbalance = 0;
    int ghosts = 0;
    bool met = true;

    run_on_board(trial);
    for (int at = 0; at < GLASSES; at++) {
        imbalance = fmax(imbalance, judge_rule(&judges[at]).imbalance);
        ghosts += judges[at].ghosts;
    }
    printf("%-12s", trial->name);
    met &= print_figure(ruling_at(270).error, trial->target_error);
    met &= print_figure(ruling_at(200).error, trial->target_untold_error);
    met &= print_figure(ruling_at(350).error, trial->target_untold_error);
    if (trial->is_still)
        met &= print_figure(ruling_at(270).shimmer, trial->target_error > 0 ? target_shimmer : 0);
    else
        printf("%15s", "");
    met &= print_figure(imbalance, target_imbalance) && ghosts == 0;
    printf("  %6d  %s\n", ghosts, met ? "ok" : "MISSED");
    return met;
}

static bool encodes_in_time(const char *size)
{
    static struct grey_encoder encoder;
    struct icelcd *lcd = icelcd_new();
    clock_t spent = 0;

    icelcd_set(lcd, "size", size);
    grey_encoder_init(&encoder, 12500, 11850, 64);
    for (int number = 0; number < TIMED_FRAMES; number++) {
        const struct frame previous = lcd->sent;

        scene_plasma(lcd, number);
        spent -= clock();
        grey_encode(&encoder, &lcd->drawing, &previous, &lcd->sent);
        spent += clock();
    }
    icelcd_free(lcd);

    const double frame_us = 1e6 * (double)spent / CLOCKS_PER_SEC / TIMED_FRAMES;

    printf("Encoding plasma on a %s: %.0f us a frame (%d)  %s\n", size, frame_us, TARGET_US,
           frame_us < TARGET_US ? "ok" : "MISSED");
    return frame_us < TARGET_US;
}

int main(void)
{
    static const struct trial trials[] = {
        {"ball", scene_ball, 0.070, 0.085, true, false},
        {"word", scene_word, 0.150, 0.160, true, false},
        {"plasma", scene_plasma, 0.080, 0.110, false, false},
        {"shapes", scene_shapes, 0.065, 0.070, false, false},
        {"curve", scene_curve, 0.085, 0.090, false, false},
        {"even grey", scene_even, 0, 0, true, false},
        {"ball, looped", scene_ball, 0.070, 0.085, true, true},
        {"word, looped", scene_word, 0.150, 0.160, true, true},
    };
    bool all_met = true;

    printf("Grey, with targets in brackets. Imbalance is the worst from %d to %d kHz.\n"
           "%-12s  %-13s  %-13s  %-13s  %-13s  %-13s  ghosts\n",
           SLOWEST_KHZ, FASTEST_KHZ, "scene", "error, 270", "error, 200", "error, 350", "shimmer",
           "imbalance");
    for (size_t at = 0; at < COUNT_OF(trials); at++)
        all_met &= meets_targets(&trials[at]);
    all_met &= encodes_in_time("20x4");
    all_met &= encodes_in_time("40x4");
    return all_met ? 0 : 1;
}
