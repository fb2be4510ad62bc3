/* The board time of `print --at` and `backlight`, on a still screen and beside moving parts. */
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <string.h>

enum { RUNS = 40, STILL_TARGET_MS = 15, TEXT_BYTES = 2048 };

static void draw_still(struct rig *rig)
{
    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "A still screen"));
}

static void draw_title(struct rig *rig)
{
    char text[ICELCD_MAX_SCROLL_CELLS + 1] = "";

    for (size_t at = 0; at < ICELCD_MAX_SCROLL_CELLS; at++)
        text[at] = (char)('a' + at % 26);
    rig_ok(rig, icelcd_scroll(rig->lcd, 0, 6, 14, text));
}

static void draw_fields(struct rig *rig, int column, int width_cells)
{
    char text[TEXT_BYTES], *end = text;

    for (int words = 0; words < 10; words++)
        end = stpcpy(end, "Съешь же ещё булок, ");
    for (int row = 0; row < 4; row++)
        rig_ok(rig, icelcd_scroll_timed(rig->lcd, row, column, width_cells, 50 + 10 * (uint32_t)row,
                                        0, text));
}

static void draw_four_fields(struct rig *rig)
{
    draw_fields(rig, 6, 14);
}

static void draw_grey(struct rig *rig, int width_cells)
{
    const int width_dots = ICELCD_CELL_WIDTH_DOTS * width_cells;
    const int left = icelcd_canvas_width_dots(rig->lcd) - width_dots;

    rig_ok(rig,
           icelcd_set_box(rig->lcd, 0, icelcd_columns(rig->lcd) - width_cells, 4, width_cells));
    for (int dot = 0; dot < 32 * width_dots; dot++)
        rig_ok(rig, icelcd_grey_pixel(rig->lcd, left + dot % width_dots, dot / width_dots,
                                      (uint8_t)(255 * (dot % width_dots) / width_dots)));
    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    rig_ok(rig, icelcd_grey_send(rig->lcd));
}

static void draw_dashboard(struct rig *rig)
{
    draw_grey(rig, 6);
    rig_ok(rig, icelcd_scroll(rig->lcd, 0, 0, 13, "A title that is too long for its field"));
    rig_ok(rig, icelcd_pages(rig->lcd, 1, 0, 1, 13, ICELCD_LEFT, 2000, "Load 0.4\nDisk 71%"));
    rig_ok(rig, icelcd_hbar(rig->lcd, 2, 0, 13, 42));
}

/* Seven parts, with a glyph or a picture in nearly every cell. */
static void draw_crowd(struct rig *rig)
{
    draw_grey(rig, 6);
    draw_fields(rig, 5, 8);
    rig_ok(rig, icelcd_pages(rig->lcd, 0, 0, 1, 5, ICELCD_LEFT, 500, "один\nдва"));
    rig_ok(rig, icelcd_pages(rig->lcd, 1, 0, 2, 5, ICELCD_LEFT, 700, "три\nпять\nшесть"));
}

static void draw_large_grey(struct rig *rig)
{
    draw_grey(rig, 14);
}

static void draw_whole_grey(struct rig *rig)
{
    draw_grey(rig, icelcd_columns(rig->lcd));
}

static void draw_loop(struct rig *rig)
{
    for (int frame = 0; frame < ICELCD_MAX_LOOP_FRAMES; frame++) {
        rig_ok(rig, icelcd_clear(rig->lcd));
        rig_ok(rig, icelcd_circle(rig->lcd, frame % 100, 16, 12, true));
        rig_ok(rig, icelcd_loop_add(rig->lcd, 20000));
    }
    rig_ok(rig, icelcd_loop_start(rig->lcd));
}

static const struct scene_case {
    const char *name;
    void (*draw)(struct rig *rig);
    bool fills_screen; /* so that printing would end it */
} cases[] = {
    {"a still screen", draw_still, false},
    {"a field of 400 characters", draw_title, false},
    {"four Cyrillic fields of 200", draw_four_fields, false},
    {"grey, a field, pages and a bar", draw_dashboard, false},
    {"grey, four fields and two pages", draw_crowd, false},
    {"grey in a box of 14 by 4", draw_large_grey, false},
    {"grey on the whole screen", draw_whole_grey, true},
    {"a loop of 400 frames", draw_loop, true},
};

/* The command's own calls, from opening the board until it is free again. */
static double mean_ms(struct rig *rig, bool prints)
{
    uint64_t total_ps = 0;

    for (int run = 0; run < RUNS; run++) {
        struct icelcd *lcd = rig_new_handle(rig);

        rig_run_ms(rig, 17);
        total_ps -= rig->board.now_ps;
        if (icelcd_forgo_reconnecting(lcd) || icelcd_open(lcd) ||
            (prints ? icelcd_printf(lcd, 3, 0, "12:%02d", run) : icelcd_set_backlight(lcd, run)) ||
            icelcd_send(lcd) || icelcd_wait(lcd))
            fail_msg("%s", icelcd_message(lcd));
        icelcd_free(lcd);
        total_ps += rig->board.now_ps;
    }
    return (double)total_ps / 1e9 / RUNS;
}

int main(void)
{
    double still_ms[2] = {0};
    bool is_met = true;

    printf("%-32s %-11s %s\n", "board time in ms, beside", "backlight", "print --at");
    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        struct rig *rig = rig_start((struct rig_options){0});

        cases[at].draw(rig);
        rig_ok(rig, icelcd_set_backlight(rig->lcd, 100));
        rig_show(rig);
        rig_ok(rig, icelcd_end_turn(rig->lcd));
        printf("%-32s", cases[at].name);
        for (int prints = 0; prints <= !cases[at].fills_screen; prints++) {
            const double took_ms = mean_ms(rig, prints);
            const bool is_quick = took_ms <= (at ? 2 * still_ms[prints] : STILL_TARGET_MS);

            still_ms[prints] = at ? still_ms[prints] : took_ms;
            printf(" %4.1f %-6s", took_ms, is_quick ? "met" : "MISSED");
            is_met &= is_quick;
        }
        putchar('\n');
        rig_stop(rig);
    }
    printf("targets: %d ms on a still screen, and twice its time beside moving parts\n",
           STILL_TARGET_MS);
    return !is_met;
}
