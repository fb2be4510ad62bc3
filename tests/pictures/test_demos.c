/* The demos' frames on every size and ROM. */
#include "host/cli/demos/demo.h"
#include "host/lib/compose/compose.h"
#include "host/lib/handle.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>

enum { MOMENTS = 12 };

/* All but the dashboard, whose figures are the computer's own. */
static const struct demo *const animations[] = {&demo_banner, &demo_plasma, &demo_cube,
                                                &demo_spectrum};

static void draw(struct icelcd *lcd, const struct demo *demo, int moment)
{
    struct frame frame;

    icelcd_clear(lcd);
    demo->draw(lcd, moment * 0.41);
    assert_int_equal(compose(&lcd->drawing, &lcd->sent, &frame), 0);
    lcd->sent = frame;
    assert_string_equal(icelcd_message(lcd), "");
}

static void on_every_display(const struct demo *demo,
                             void (*check)(struct icelcd *, const struct demo *))
{
    for (uint32_t at = 0; at < GEOMETRY_USUAL_CODES; at++) {
        const struct geometry size = geometry_of(at);
        struct icelcd *lcd = icelcd_new();

        icelcd_set(lcd, "size", size.name);
        icelcd_set(lcd, "rom", rom_name(at % ROM_COUNT));
        check(lcd, demo);
        icelcd_free(lcd);
    }
}

static cell_dots shown_dots(const struct frame *frame, enum rom rom, size_t index)
{
    return glyphs_or_rom_dots(frame_glyphs_for(frame, index), rom, frame->codes[index]);
}

static void check_exact(struct icelcd *lcd, const struct demo *demo)
{
    for (int moment = 0; moment < MOMENTS; moment++) {
        draw(lcd, demo, moment);
        for (size_t index = 0; index < GEOMETRY_MAX_CELLS; index++)
            if (lcd->drawing.cells[index].kind == CELL_PICTURE)
                assert_int_equal(shown_dots(&lcd->sent, lcd->drawing.rom, index),
                                 lcd->drawing.cells[index].dots);
    }
}

static void check_moves(struct icelcd *lcd, const struct demo *demo)
{
    int changes = 0;

    for (int moment = 0; moment < MOMENTS; moment++) {
        const struct frame before = lcd->sent;
        bool changed = false;

        draw(lcd, demo, moment);
        for (size_t index = 0; index < GEOMETRY_MAX_CELLS; index++)
            changed |= shown_dots(&before, lcd->drawing.rom, index) !=
                       shown_dots(&lcd->sent, lcd->drawing.rom, index);
        changes += changed;
    }
    assert_true(changes >= MOMENTS / 3);
}

static void check_figures(struct icelcd *lcd, const struct demo *demo)
{
    for (int moment = 0; moment < MOMENTS; moment++) {
        uint8_t last_code = 0;

        draw(lcd, demo, moment);
        for (int row = 0; row < icelcd_rows(lcd); row++) {
            icelcd_get_cell(lcd, row, icelcd_columns(lcd) - 1, &last_code, NULL);
            assert_true(last_code != 0 && strchr("0123456789%h", last_code));
        }
    }
}

TEST(every_animation_but_the_cube_is_exact_on_every_display)
{
    for (size_t at = 0; at < COUNT_OF(animations); at++)
        if (animations[at] != &demo_cube)
            on_every_display(animations[at], check_exact);
}

TEST(every_animation_moves_on_every_display)
{
    for (size_t at = 0; at < COUNT_OF(animations); at++)
        on_every_display(animations[at], check_moves);
}

/* How far two moments' pictures differ, as the greatest difference in a dot's darkness. */
static int difference(void (*draw_at)(struct icelcd *, double), double one, double other)
{
    struct icelcd *lcds[] = {icelcd_new(), icelcd_new()};
    int most = 0;

    draw_at(lcds[0], one);
    draw_at(lcds[1], other);
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        if (lcds[0]->drawing.cells[index].dots != lcds[1]->drawing.cells[index].dots)
            most = DARKNESS_FULL;
        for (int dot = 0; dot < CELL_DOTS; dot++) {
            const int apart =
                abs(lcds[0]->drawing.darkness[index][dot] - lcds[1]->drawing.darkness[index][dot]);

            most = apart > most ? apart : most;
        }
    }
    icelcd_free(lcds[0]);
    icelcd_free(lcds[1]);
    return most;
}

TEST(every_animation_repeats_after_its_lap)
{
    for (size_t at = 0; at < COUNT_OF(animations); at++) {
        const struct demo *demo = animations[at];

        assert_in_range(difference(demo->draw, 0.37, 0.37 + demo->lap_seconds), 0, 1);
        if (demo->draw_grey) {
            assert_in_range(difference(demo->draw_grey, 0.37, 0.37 + DEMO_LAP_SECONDS), 0, 1);
            assert_in_range(difference(demo->draw_grey, 0.37, 2), 100, DARKNESS_FULL);
        }
    }
}

TEST(every_demo_draws_on_the_oddest_sizes)
{
    static const char *const sizes[] = {"1x1", "80x1", "2x1-split", "1x2", "3x4", "40x4"};

    for (size_t size = 0; size < COUNT_OF(sizes); size++) {
        struct icelcd *lcd = icelcd_new();

        assert_int_equal(icelcd_set(lcd, "size", sizes[size]), ICELCD_OK);
        draw(lcd, &demo_dashboard, 0);
        for (size_t at = 0; at < COUNT_OF(animations); at++) {
            if (animations[at]->draw_grey)
                animations[at]->draw_grey(lcd, 1);
            draw(lcd, animations[at], 1);
        }
        icelcd_free(lcd);
    }
}

TEST(the_dashboard_has_a_figure_on_each_row_of_every_display)
{
    on_every_display(&demo_dashboard, check_figures);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_animation_but_the_cube_is_exact_on_every_display),
        cmocka_unit_test(every_animation_moves_on_every_display),
        cmocka_unit_test(every_animation_repeats_after_its_lap),
        cmocka_unit_test(every_demo_draws_on_the_oddest_sizes),
        cmocka_unit_test(the_dashboard_has_a_figure_on_each_row_of_every_display),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
