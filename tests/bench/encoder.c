/* The still encoder's wrong dots, rewritten glyph bytes and CPU time, on a 20x4. */
#include "host/lib/compose/compose.h"
#include "host/lib/compose/glyph_search.h"
#include "host/lib/handle.h"
#include "tests/support/scenes.h"

#include <stdio.h>
#include <time.h>

enum { FRAMES = 600, TARGET_US = 500 };

struct trial {
    const char *name;
    scene_drawer *scene;
    const char *rom;
    double most_ratio; /* just over what release 1.0 gives, as a guard against getting worse */
};

struct totals {
    double blank_or_full_dots;
    double wrong_dots;
    double glyph_bytes;
    double cpu_us;
};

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
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const int lit_dots = dots_distance(drawing->cells[index].dots, 0);

        totals->blank_or_full_dots += lit_dots < CELL_DOTS / 2 ? lit_dots : CELL_DOTS - lit_dots;
        totals->wrong_dots +=
            dots_distance(drawing->cells[index].dots,
                          glyphs_or_rom_dots(frame.glyphs, drawing->rom, frame.codes[index]));
    }
    for (size_t slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        for (unsigned row = 0; row < ICELCD_CELL_HEIGHT_DOTS; row++)
            totals->glyph_bytes +=
                (uint8_t)((frame.glyphs[slot] ^ lcd->sent.glyphs[slot]) >> 8 * row) != 0;
    lcd->sent = frame;
}

static bool meets_targets(const struct trial *trial)
{
    struct icelcd *lcd = icelcd_new();
    struct totals totals = {0};

    if (icelcd_set(lcd, "rom", trial->rom))
        return false;
    for (int frame = 0; frame < FRAMES; frame++) {
        trial->scene(lcd, frame);
        measure_encoder(lcd, &totals);
    }
    icelcd_free(lcd);

    const double ratio = totals.wrong_dots / totals.blank_or_full_dots;
    const bool met = ratio <= trial->most_ratio && totals.cpu_us / FRAMES < TARGET_US;

    printf("%-7s %-4s %10.3f %7.3f %12.1f %7.0f %7d  %s\n", trial->name, trial->rom, ratio,
           trial->most_ratio, totals.glyph_bytes / FRAMES, totals.cpu_us / FRAMES, TARGET_US,
           met ? "ok" : "MISSED");
    return met;
}

int main(void)
{
    static const struct trial trials[] = {
        {"shapes", scene_shapes, "a00", 0.206}, {"shapes", scene_shapes, "a02", 0.234},
        {"plasma", scene_plasma, "a00", 0.244}, {"plasma", scene_plasma, "a02", 0.263},
        {"sine", scene_sine, "a00", 0.412},     {"sine", scene_sine, "a02", 0.432},
        {"noise", scene_noise, "a00", 0.611},
    };
    bool all_met = true;

    printf("Still encoder, means of %d frames. Wrong dots are a share of those left by blank or\n"
           "full cells alone.\n"
           "scene   ROM  wrong dots   guard  glyph bytes  CPU us  target\n",
           FRAMES);
    for (size_t at = 0; at < sizeof trials / sizeof *trials; at++)
        all_met &= meets_targets(&trials[at]);
    return all_met ? 0 : 1;
}
