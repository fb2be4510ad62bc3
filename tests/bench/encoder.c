/* The picture encoder's wrong dots, rewritten glyph bytes and CPU time, on a 20x4. */
#include "host/lib/compose/compose.h"
#include "host/lib/compose/glyph_search.h"
#include "host/lib/handle.h"
#include "tests/support/scenes.h"

#include <stdio.h>
#include <time.h>

enum { FRAMES = 600, VOTING_ROUNDS = 4, TARGET_US = 500 };

struct scene {
    const char *name;
    void (*draw)(struct icelcd *lcd, int drawing, double zoom);
    double zoom;
    double target_ratio; /* 0 when only the time has a target */
};

struct totals {
    double blank_or_full_dots;
    double plain_dots;
    double wrong_dots;
    double glyph_bytes;
    double cpu_us;
};

/* The plain encoder's alphabet: blank, full, and the glyphs chosen so far. */
struct palette {
    cell_dots dots[2 + ICELCD_GLYPH_SLOTS];
    size_t count;
};

static size_t nearest(const struct palette *palette, cell_dots dots)
{
    size_t best = 0;

    for (size_t at = 1; at < palette->count; at++)
        if (dots_distance(dots, palette->dots[at]) < dots_distance(dots, palette->dots[best]))
            best = at;
    return best;
}

static int wrong_dots_with(const struct palette *palette, const struct drawing *drawing)
{
    int wrong = 0;

    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const cell_dots dots = drawing->cells[index].dots;

        wrong += dots_distance(dots, palette->dots[nearest(palette, dots)]);
    }
    return wrong;
}

static void add_best_cell(struct palette *palette, const struct drawing *drawing)
{
    cell_dots *added = &palette->dots[palette->count++];
    cell_dots best = 0;
    int least_wrong = DDRAM_CELLS * CELL_DOTS;

    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        *added = drawing->cells[index].dots;

        const int wrong = wrong_dots_with(palette, drawing);

        if (wrong < least_wrong) {
            least_wrong = wrong;
            best = *added;
        }
    }
    *added = best;
}

static void take_majority(struct palette *palette, const struct drawing *drawing, size_t glyph)
{
    int votes[64] = {0};

    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (nearest(palette, drawing->cells[index].dots) == glyph)
            for (unsigned bit = 0; bit < 64; bit++)
                votes[bit] += drawing->cells[index].dots >> bit & 1 ? 1 : -1;
    palette->dots[glyph] = 0;
    for (unsigned bit = 0; bit < 64; bit++)
        palette->dots[glyph] |= (cell_dots)(votes[bit] > 0) << bit;
}

static void measure_yardsticks(const struct drawing *drawing, struct totals *totals)
{
    struct palette palette = {{0, DOTS_FULL}, 2};

    totals->blank_or_full_dots += wrong_dots_with(&palette, drawing);
    /* A02 has to spend a slot on the full block. */
    for (int slot = drawing->rom == ROM_A02; slot < ICELCD_GLYPH_SLOTS; slot++)
        add_best_cell(&palette, drawing);
    for (int round = 0; round < VOTING_ROUNDS; round++)
        for (size_t glyph = 2; glyph < palette.count; glyph++)
            take_majority(&palette, drawing, glyph);
    totals->plain_dots += wrong_dots_with(&palette, drawing);
}

static double cpu_us(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static void measure_encoder(struct icelcd *lcd, struct totals *totals)
{
    const struct drawing *drawing = &lcd->drawing;
    struct frame frame;
    const double started_us = cpu_us();

    compose(drawing, &lcd->sent, &frame);
    totals->cpu_us += cpu_us() - started_us;
    for (size_t index = 0; index < DDRAM_CELLS; index++)
        totals->wrong_dots +=
            dots_distance(drawing->cells[index].dots,
                          glyphs_or_rom_dots(frame.glyphs, drawing->rom, frame.codes[index]));
    for (size_t slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        for (unsigned row = 0; row < ICELCD_CELL_HEIGHT_DOTS; row++)
            totals->glyph_bytes +=
                (uint8_t)((frame.glyphs[slot] ^ lcd->sent.glyphs[slot]) >> 8 * row) != 0;
    lcd->sent = frame;
}

static bool meets_targets(const struct scene *scene, const char *rom)
{
    struct icelcd *lcd = icelcd_new();
    struct totals totals = {0};
    char target[8] = "-";

    if (icelcd_set(lcd, "rom", rom))
        return false;
    for (int drawing = 0; drawing < FRAMES; drawing++) {
        scene->draw(lcd, drawing, scene->zoom);
        measure_yardsticks(&lcd->drawing, &totals);
        measure_encoder(lcd, &totals);
    }
    icelcd_free(lcd);

    const double ratio = totals.wrong_dots / totals.blank_or_full_dots;
    const bool met = (scene->target_ratio == 0 || ratio <= scene->target_ratio) &&
                     totals.cpu_us / FRAMES < TARGET_US;

    if (scene->target_ratio > 0)
        snprintf(target, sizeof target, "%.2f", scene->target_ratio);
    printf("%-7s %4.2f  %-4s %6.3f %6.3f %7s %12.1f %7.0f %7d  %s\n", scene->name, scene->zoom, rom,
           totals.plain_dots / totals.blank_or_full_dots, ratio, target,
           totals.glyph_bytes / FRAMES, totals.cpu_us / FRAMES, TARGET_US, met ? "ok" : "MISSED");
    return met;
}

int main(void)
{
    /*
     * The share depends on a scene's detail. The targets were set beside a plain encoder that gave
     * 0.20, 0.19 and 0.32, so each scene also runs enlarged until the plain one here gives about
     * that on A00.
     */
    static const struct scene scenes[] = {
        {"shapes", scene_shapes, 1, 0.2},   {"plasma", scene_plasma, 1, 0.2},
        {"sine", scene_sine, 1, 0.3},       {"shapes", scene_shapes, 1.1, 0.2},
        {"plasma", scene_plasma, 1.6, 0.2}, {"sine", scene_sine, 2.75, 0.3},
        {"noise", scene_noise, 1, 0},
    };
    bool all_met = true;

    printf(
        "Picture encoder, means of %d frames. Wrong dots are a share of those left by blank or\n"
        "full cells alone; 'plain' is a greedy choice refined by majority vote, without the ROM.\n"
        "scene   zoom  ROM   plain   ours  target  glyph bytes  CPU us  target\n",
        FRAMES);
    for (size_t at = 0; at < sizeof scenes / sizeof *scenes; at++) {
        all_met &= meets_targets(&scenes[at], "a00");
        all_met &= meets_targets(&scenes[at], "a02");
    }
    return all_met ? 0 : 1;
}
