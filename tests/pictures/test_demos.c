/* The demos' frames on every size and ROM. */
#include "host/cli/demos/demo.h"
#include "host/lib/compose/compose.h"
#include "host/lib/handle.h"
#include "tests/support/testing.h"

#include <string.h>

enum { MOMENTS = 24 };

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
    for (uint32_t at = 0; at / 2 < GEOMETRY_FIRST_RELEASE_CODES; at++) {
        const struct geometry size = geometry_of(at / 2);
        struct icelcd *lcd = icelcd_new();

        icelcd_set(lcd, "size", size.name);
        icelcd_set(lcd, "rom", at % 2 ? "a02" : "a00");
        check(lcd, demo);
        icelcd_free(lcd);
    }
}

static cell_dots shown_dots(const struct frame *frame, enum rom rom, size_t index)
{
    return glyphs_or_rom_dots(frame->glyphs, rom, frame->codes[index]);
}

static void check_exact(struct icelcd *lcd, const struct demo *demo)
{
    for (int moment = 0; moment < MOMENTS; moment++) {
        draw(lcd, demo, moment);
        for (size_t index = 0; index < DDRAM_CELLS; index++)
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
        for (size_t index = 0; index < DDRAM_CELLS; index++)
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

TEST(every_animation_is_exact_on_every_display)
{
    for (size_t at = 0; at < COUNT_OF(animations); at++)
        on_every_display(animations[at], check_exact);
}

TEST(every_animation_moves_on_every_display)
{
    for (size_t at = 0; at < COUNT_OF(animations); at++)
        on_every_display(animations[at], check_moves);
}

TEST(the_dashboard_has_a_figure_on_each_row_of_every_display)
{
    on_every_display(&demo_dashboard, check_figures);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_animation_is_exact_on_every_display),
        cmocka_unit_test(every_animation_moves_on_every_display),
        cmocka_unit_test(the_dashboard_has_a_figure_on_each_row_of_every_display),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
