#include "host/cli/play/toner.h"

#include <math.h>

enum { LEVELS = UINT8_MAX + 1, LEAST_CONTRAST = 8 };

static const double nearly_none = 0.05; /* of the picture's dots, as are the next two */
static const double next_to_none = 0.01;
static const double clipped_share = 0.01;

struct histogram {
    double shares[LEVELS];
    int lowest;
    int highest;
};

static struct histogram histogram_of(const struct fitter *fitter, const double *values)
{
    struct histogram histogram = {.lowest = LEVELS};
    int count = 0;

    for (int dot = 0; dot < fitter->look.width_dots * fitter->look.height_dots; dot++) {
        const int level = (int)lround(values[dot]);

        if (!fitter_reaches(fitter, dot))
            continue;
        histogram.shares[level]++;
        histogram.lowest = level < histogram.lowest ? level : histogram.lowest;
        histogram.highest = level > histogram.highest ? level : histogram.highest;
        count++;
    }
    for (int level = 0; count > 0 && level < LEVELS; level++)
        histogram.shares[level] /= count;
    return histogram;
}

static bool has_contrast(const struct histogram *histogram)
{
    return histogram->highest - histogram->lowest >= LEAST_CONTRAST;
}

static double lit_share(const struct histogram *histogram, double split)
{
    double share = 0;

    for (int level = histogram->highest; level > split; level--)
        share += histogram->shares[level];
    return share;
}

/*
 * Otsu's measure of a split: the variance between the lit dots and the rest. It counts half if the
 * result would be nearly blank or solid.
 */
static double separation(const struct histogram *histogram, double split)
{
    double shares[2] = {0};
    double sums[2] = {0};

    for (int level = histogram->lowest; level <= histogram->highest; level++) {
        shares[level > split] += histogram->shares[level];
        sums[level > split] += histogram->shares[level] * level;
    }
    if (shares[0] == 0 || shares[1] == 0)
        return 0;
    return shares[0] * shares[1] * pow(sums[1] / shares[1] - sums[0] / shares[0], 2) /
           (fmin(shares[0], shares[1]) < nearly_none ? 2 : 1);
}

/* The middle of the splits that are nearly the best, which noise is least likely to cross. */
static double best_split(const struct histogram *histogram)
{
    double separations[LEVELS] = {0};
    double best = 0;
    int first = histogram->lowest;
    int last = histogram->highest;

    for (int level = first; level < last; level++) {
        separations[level] = separation(histogram, level + 0.5);
        best = fmax(best, separations[level]);
    }
    while (separations[first] < 0.99 * best)
        first++;
    while (separations[last] < 0.99 * best)
        last--;
    return floor((first + last) / 2.0) + 0.5;
}

static bool separates(const struct histogram *histogram, double split, double share_of_best)
{
    return separation(histogram, split) >=
           share_of_best * separation(histogram, best_split(histogram));
}

static double split_of_threshold(const struct look *look)
{
    return ink_of_luma(look, look->threshold) + (look->invert ? -0.5 : 0.5);
}

int toner_threshold(const struct toner *toner, const struct look *look)
{
    return (int)lround(look->invert ? toner->split_ink + 0.5 : UINT8_MAX - toner->split_ink + 0.5);
}

void toner_start(struct toner *toner, const struct look *look)
{
    const double black_ink = ink_of_luma(look, look->black_luma);
    const double white_ink = ink_of_luma(look, look->white_luma);

    *toner = (struct toner){
        .choosing = look->choosing,
        .split_ink = split_of_threshold(look),
        .lightest_ink = fmin(black_ink, white_ink),
        .darkest_ink = fmax(black_ink, white_ink),
    };
}

/* As with a white logo: the ground is clear, and the ink shows next to nothing of the rest. */
static bool has_only_outline(const struct fitter *fitter, const struct histogram *inks)
{
    const struct histogram covers = histogram_of(fitter, fitter->sums.covers);
    const double covered_share = lit_share(&covers, UINT8_MAX / 2.0);

    return covered_share > 0 && covered_share < 1 - next_to_none &&
           (!has_contrast(inks) ||
            lit_share(inks, best_split(inks)) < next_to_none * covered_share);
}

static bool is_nearly_even(const struct histogram *inks, double split)
{
    const double share = lit_share(inks, split);

    return share < nearly_none || share > 1 - nearly_none;
}

/* The first picture that shows anything tells whether the defaults will do. */
static void judge_first(struct toner *toner, const struct fitter *fitter,
                        const struct histogram *inks)
{
    if (has_only_outline(fitter, inks)) {
        toner->was_needed = toner->uses_cover = true;
        toner->choosing = CHOOSE_NEVER;
    } else if (has_contrast(inks) && toner->choosing == CHOOSE_IF_NEEDED) {
        toner->was_needed = !fitter->look.is_grey && is_nearly_even(inks, toner->split_ink) &&
                            !separates(inks, toner->split_ink, 0.8);
        toner->choosing = toner->was_needed ? CHOOSE_ALWAYS : CHOOSE_NEVER;
    }
}

/* A threshold stays until it is far from the best. A clip that faded in gets the default back. */
static void choose_split(struct toner *toner, const struct look *look, const struct histogram *inks)
{
    if (look->choosing == CHOOSE_IF_NEEDED && separates(inks, split_of_threshold(look), 0.8)) {
        toner->split_ink = split_of_threshold(look);
        toner->choosing = CHOOSE_NEVER;
    } else if (!toner->has_chosen || !separates(inks, toner->split_ink, 0.4)) {
        toner->split_ink = best_split(inks);
    }
}

/* The levels only ever widen. */
static void choose_levels(struct toner *toner, const struct histogram *inks)
{
    int lightest = inks->lowest;
    int darkest = inks->highest;

    while (darkest - lightest > LEAST_CONTRAST && lit_share(inks, lightest) > 1 - clipped_share)
        lightest++;
    while (darkest - lightest > LEAST_CONTRAST && lit_share(inks, darkest - 1) < clipped_share &&
           lit_share(inks, lightest) > nearly_none)
        darkest--;
    toner->lightest_ink = toner->has_chosen ? fmin(toner->lightest_ink, lightest) : lightest;
    toner->darkest_ink = toner->has_chosen ? fmax(toner->darkest_ink, darkest) : darkest;
}

static void choose(struct toner *toner, const struct fitter *fitter)
{
    const struct histogram inks = histogram_of(fitter, fitter->sums.inks);

    if (!toner->has_chosen)
        judge_first(toner, fitter, &inks);
    if (toner->choosing != CHOOSE_ALWAYS || !has_contrast(&inks))
        return;
    if (fitter->look.is_grey)
        choose_levels(toner, &inks);
    else
        choose_split(toner, &fitter->look, &inks);
    toner->has_chosen = true;
}

/*
 * The ink above which a dot is lit. The dither is ordered and restarts in each cell, so that an
 * even grey needs one glyph and stays still; error diffusion would need a glyph for every cell.
 */
static double dithered(double split, int x, int y)
{
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    const double bias = (bayer[y % 4][x % ICELCD_CELL_WIDTH_DOTS % 4] - 7.5) / 8;

    return split + bias * (bias < 0 ? split : UINT8_MAX - split);
}

static uint8_t darkness_of(const struct toner *toner, double tone, double ink)
{
    const double share = (ink - toner->lightest_ink) / (toner->darkest_ink - toner->lightest_ink);

    return (uint8_t)lround(UINT8_MAX * pow(fmin(fmax(share, 0), 1), 1 / tone));
}

void toner_apply(struct toner *toner, const struct fitter *fitter, uint8_t dots[CANVAS_MAX_DOTS])
{
    const struct look *look = &fitter->look;

    if (toner->choosing != CHOOSE_NEVER)
        choose(toner, fitter);

    const double *inks = toner->uses_cover ? fitter->sums.covers : fitter->sums.inks;

    for (int dot = 0; dot < look->width_dots * look->height_dots; dot++) {
        if (look->is_grey)
            dots[dot] = darkness_of(toner, look->tone, inks[dot]);
        else if (look->dither)
            dots[dot] = inks[dot] >
                        dithered(toner->split_ink, dot % look->width_dots, dot / look->width_dots);
        else
            dots[dot] = inks[dot] > toner->split_ink;
    }
}
