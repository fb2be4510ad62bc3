/* What the encoder makes of pictures, from frame to frame. */
#include "host/lib/compose/compose.h"
#include "host/lib/compose/glyph_search.h"
#include "host/lib/handle.h"
#include "tests/support/scenes.h"
#include "tests/support/testing.h"

static const char *const roms[] = {"a00", "a02"};

static struct icelcd *handle_with_rom(const char *rom)
{
    struct icelcd *lcd = icelcd_new();

    assert_int_equal(icelcd_set(lcd, "rom", rom), ICELCD_OK);
    return lcd;
}

/* Take the frame as sent, and count its wrong dots. */
static int encode(struct icelcd *lcd)
{
    struct frame frame;
    int wrong = 0;

    compose(&lcd->drawing, &lcd->sent, &frame);
    lcd->sent = frame;
    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (lcd->drawing.cells[index].kind == CELL_PICTURE)
            wrong += __builtin_popcountll(
                lcd->drawing.cells[index].dots ^
                glyphs_or_rom_dots(frame.glyphs, lcd->drawing.rom, frame.codes[index]));
    return wrong;
}

static void put_picture(struct icelcd *lcd, size_t index, cell_dots dots)
{
    lcd->drawing.cells[index] = (struct cell){.kind = CELL_PICTURE, .dots = dots};
}

static cell_dots random_dots(uint64_t *seed)
{
    const uint64_t high = random_below(seed, UINT32_MAX);

    return (high << 32 | random_below(seed, UINT32_MAX)) & DOTS_FULL;
}

static void assert_same_frame(const struct frame *one, const struct frame *other)
{
    assert_memory_equal(one->codes, other->codes, sizeof one->codes);
    assert_memory_equal(one->glyphs, other->glyphs, sizeof one->glyphs);
}

TEST(a_picture_is_exact_if_the_free_slots_suffice)
{
    struct icelcd *lcd = icelcd_new();
    uint64_t seed = 1;

    for (int round = 0; round < 1000; round++) {
        const cell_dots base = random_dots(&seed);
        cell_dots choices[ICELCD_GLYPH_SLOTS];

        /* Close relatives are the hard case: one glyph nearly serves them all. */
        for (size_t at = 0; at < COUNT_OF(choices); at++)
            choices[at] = round % 2 ? random_dots(&seed) : base ^ dots_at(round % 5, (int)at);
        lcd->drawing.modes.defined_slots = (uint8_t)(round % 3 ? random_below(&seed, 255) : 0);

        const int free_count =
            ICELCD_GLYPH_SLOTS - __builtin_popcount(lcd->drawing.modes.defined_slots);
        const size_t cell_count = round % 4 < 2 ? DDRAM_CELLS : ICELCD_GLYPH_SLOTS;

        icelcd_clear(lcd);
        for (size_t index = 0; index < cell_count; index++)
            put_picture(lcd, index, choices[random_below(&seed, (uint32_t)free_count)]);
        assert_int_equal(encode(lcd), 0);
    }
    icelcd_free(lcd);
}

TEST(patterns_from_the_rom_cost_no_slot)
{
    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        struct icelcd *lcd = handle_with_rom(roms[rom]);
        uint64_t seed = 2;

        for (size_t index = 0; index < DDRAM_CELLS; index++)
            put_picture(lcd, index,
                        index < 8 ? random_dots(&seed)
                                  : dots_from_rows(rom_pattern(rom, (uint8_t)(3 * index))));
        assert_int_equal(encode(lcd), 0);
        icelcd_free(lcd);
    }
}

TEST(a_full_cell_is_code_ff_on_a00_but_a_glyph_on_a02)
{
    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        struct icelcd *lcd = handle_with_rom(roms[rom]);

        put_picture(lcd, 0, DOTS_FULL);
        assert_int_equal(encode(lcd), 0);
        assert_true(rom == ROM_A00 ? lcd->sent.codes[0] == 0xFF : lcd->sent.codes[0] < 8);
        icelcd_free(lcd);
    }
}

TEST(a_picture_shares_the_glyphs_of_text_and_of_the_caller)
{
    static const uint8_t own[8] = {1, 2, 3, 4, 5, 6, 7, 8}, shape[8] = {31, 1, 31, 2, 31, 3};
    struct icelcd *lcd = icelcd_new();
    uint64_t seed = 3;

    icelcd_define_glyph(lcd, 5, own);
    icelcd_put_shape(lcd, 3, 19, shape, '?');
    for (size_t index = 0; index < 6; index++)
        put_picture(lcd, index, random_dots(&seed));
    put_picture(lcd, 6, dots_from_rows(own));
    put_picture(lcd, 7, dots_from_rows(shape));
    assert_int_equal(encode(lcd), 0);
    icelcd_free(lcd);
}

TEST(a_busy_picture_leaves_text_and_defined_glyphs_alone)
{
    static const uint8_t own[8] = {9, 9, 9};
    struct icelcd *lcd = icelcd_new();

    icelcd_define_glyph(lcd, 2, own);
    scene_noise(lcd, 0);
    icelcd_print(lcd, 0, 0, "aЖ");
    encode(lcd);
    assert_int_equal(lcd->sent.codes[0], 'a');
    assert_int_equal(lcd->sent.glyphs[lcd->sent.codes[1] % 8], lcd->drawing.cells[1].dots);
    assert_int_equal(lcd->sent.glyphs[2], dots_from_rows(own));
    icelcd_free(lcd);
}

TEST(one_glyph_for_many_cells_is_their_majority)
{
    const cell_dots common = UINT64_C(0x1B041B041B041B04);
    struct icelcd *lcd = icelcd_new();

    lcd->drawing.modes.defined_slots = 0x7F;
    for (int y = 0; y < 8; y++)
        put_picture(lcd, (size_t)y, common ^ dots_at(y % 5, y));
    assert_int_equal(encode(lcd), 8);
    assert_int_equal(lcd->sent.glyphs[7], common);
    icelcd_free(lcd);
}

TEST(an_unchanged_picture_gives_an_unchanged_frame)
{
    scene_drawer *const scenes[] = {scene_shapes, scene_plasma, scene_sine, scene_noise};

    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        struct icelcd *lcd = handle_with_rom(roms[rom]);

        for (int frame = 0; frame < 200; frame++) {
            scenes[frame / 50](lcd, frame);
            encode(lcd);

            const struct frame first = lcd->sent;

            encode(lcd);
            assert_same_frame(&first, &lcd->sent);
        }
        icelcd_free(lcd);
    }
}

TEST(one_new_pattern_rewrites_one_glyph_and_nothing_else)
{
    struct icelcd *lcd = icelcd_new();
    uint64_t seed = 4;

    for (size_t index = 0; index < 8; index++)
        put_picture(lcd, index, random_dots(&seed));
    encode(lcd);

    struct frame wanted = lcd->sent;

    put_picture(lcd, 3, random_dots(&seed));
    wanted.glyphs[wanted.codes[3]] = lcd->drawing.cells[3].dots;
    encode(lcd);
    assert_same_frame(&wanted, &lcd->sent);
    icelcd_free(lcd);
}

TEST(a_cell_keeps_its_code_if_no_other_is_better)
{
    struct icelcd *lcd = icelcd_new();

    put_picture(lcd, 0, DOTS_FULL);
    lcd->sent.codes[0] = 4;
    lcd->sent.glyphs[4] = DOTS_FULL;
    encode(lcd);
    assert_int_equal(lcd->sent.codes[0], 4);
    icelcd_free(lcd);
}

TEST(the_distance_counts_differing_dots)
{
    uint64_t seed = 5;

    for (int round = 0; round < 1000; round++) {
        const cell_dots one = random_dots(&seed), other = random_dots(&seed);

        assert_int_equal(dots_distance(one, other), __builtin_popcountll(one ^ other));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_is_exact_if_the_free_slots_suffice),
        cmocka_unit_test(patterns_from_the_rom_cost_no_slot),
        cmocka_unit_test(a_full_cell_is_code_ff_on_a00_but_a_glyph_on_a02),
        cmocka_unit_test(a_picture_shares_the_glyphs_of_text_and_of_the_caller),
        cmocka_unit_test(a_busy_picture_leaves_text_and_defined_glyphs_alone),
        cmocka_unit_test(one_glyph_for_many_cells_is_their_majority),
        cmocka_unit_test(an_unchanged_picture_gives_an_unchanged_frame),
        cmocka_unit_test(one_new_pattern_rewrites_one_glyph_and_nothing_else),
        cmocka_unit_test(a_cell_keeps_its_code_if_no_other_is_better),
        cmocka_unit_test(the_distance_counts_differing_dots),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
