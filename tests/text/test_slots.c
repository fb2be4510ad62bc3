/* How the eight glyph slots are shared. */
#include "tests/support/cells.h"

#include "host/lib/handle.h"

#include <string.h>

static void define_numbered_glyph(struct icelcd *lcd, int slot)
{
    const uint8_t rows[ICELCD_CELL_HEIGHT_DOTS] = {(uint8_t)(slot + 1)};

    assert_int_equal(icelcd_define_glyph(lcd, slot, rows), ICELCD_OK);
}

static void send_text(struct icelcd *lcd, const char *text)
{
    icelcd_clear(lcd);
    icelcd_print(lcd, 0, 0, text);
    pretend_to_send(lcd);
}

TEST(each_half_of_a_40x4_has_eight_glyphs_that_survive_adoption)
{
    static const char *const upper[] = {"ą", "ć", "ę", "ł", "ń", "ś", "ź", "ż"};
    static const char *const lower[] = {"Ђ", "ђ", "љ", "Љ", "њ", "џ", "ж", "ш"};
    struct icelcd *lcd = blank_lcd("40x4", "a00");

    for (int at = 0; at < ICELCD_GLYPH_SLOTS; at++) {
        icelcd_print(lcd, 1, 32 + at, upper[at]);
        icelcd_print(lcd, 2, at, lower[at]);
    }
    pretend_to_send(lcd);
    icelcd_clear(lcd);
    drawing_adopt(&lcd->drawing, &lcd->sent);
    assert_int_equal(icelcd_approximated_count(lcd), 0);
    for (int at = 0; at < ICELCD_GLYPH_SLOTS; at++) {
        assert_int_equal(dots_of_cell(lcd, 1, 32 + at), dots_of_text("a00", upper[at]));
        assert_int_equal(dots_of_cell(lcd, 2, at), dots_of_text("a00", lower[at]));
    }
}

TEST(a_defined_glyph_is_in_both_halves_of_a_40x4)
{
    struct icelcd *lcd = blank_lcd("40x4", "a00");

    define_numbered_glyph(lcd, 2);
    icelcd_print(lcd, 0, 0, "②");
    assert_int_equal(icelcd_put_ddram(lcd, 0xC0, &(uint8_t){2}, 1), ICELCD_OK);
    assert_int_equal(dots_of_cell(lcd, 0, 0), 3);
    assert_int_equal(dots_of_cell(lcd, 3, 0), 3);
    assert_int_equal(icelcd_put_ddram(lcd, 0x67, (const uint8_t *)"ab", 2), ICELCD_ERR_ARGUMENT);
}

TEST(nine_polish_letters_are_eight_glyphs_and_one_plain_letter)
{
    static const char *const letters[] = {"ą", "ć", "ę", "ł", "ń", "ó", "ś", "ź", "ż"};
    struct icelcd *lcd = blank_lcd("20x4", "a00");
    int glyph_count = 0;

    icelcd_print(lcd, 0, 0, "ąćęłńóśźż");
    for (int at = 0; at < 9; at++) {
        if (code_at(lcd, 0, at) < ICELCD_GLYPH_SLOTS) {
            assert_int_equal(dots_of_cell(lcd, 0, at), dots_of_text("a00", letters[at]));
            glyph_count++;
        } else {
            assert_int_equal(code_at(lcd, 0, at), "acelnoszz"[at]);
        }
    }
    assert_int_equal(glyph_count, 8);
    assert_int_equal(icelcd_approximated_count(lcd), 1);
}

TEST(a_glyph_printed_in_the_last_column_leaves_the_others_intact)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    define_numbered_glyph(lcd, 2);
    icelcd_move_cursor(lcd, 0, 19);
    define_numbered_glyph(lcd, 1);
    icelcd_print(lcd, 0, 19, "①");
    pretend_to_send(lcd);
    assert_int_equal(lcd->sent.codes[0x13], 1);
    assert_int_equal(lcd->sent.glyphs[1], 2);
    assert_int_equal(lcd->sent.glyphs[2], 3);
}

TEST(all_eight_glyphs_go_in_one_call)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        define_numbered_glyph(lcd, slot);
    icelcd_print(lcd, 0, 0, "⓪①②③④⑤⑥⑦");
    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++) {
        assert_int_equal(code_at(lcd, 0, slot), slot);
        assert_int_equal(dots_of_cell(lcd, 0, slot), slot + 1);
    }
}

TEST(the_circled_digit_of_an_undefined_slot_is_a_plain_digit)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_print(lcd, 0, 0, "é⓪①");
    assert_screen(lcd, "*01");
}

TEST(text_never_takes_a_defined_glyph_until_it_is_released)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    define_numbered_glyph(lcd, 3);
    send_text(lcd, "ąćęłńóśź");
    assert_int_equal(lcd->sent.glyphs[3], 4);
    assert_int_equal(icelcd_approximated_count(lcd), 1);
    icelcd_release_glyph(lcd, 3);
    assert_int_equal(icelcd_approximated_count(lcd), 0);
}

TEST(a_glyph_keeps_its_slot_when_newcomers_come_before_it)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    send_text(lcd, "ąćé");
    const uint8_t slot = code_at(lcd, 0, 2);

    send_text(lcd, "БДЖЗИЛПé");
    assert_int_equal(code_at(lcd, 0, 7), slot);
}

TEST(alternating_screens_that_fit_together_rewrite_no_glyph)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    send_text(lcd, "ąćę");
    send_text(lcd, "plain");
    send_text(lcd, "БДЖ");
    const struct frame before = lcd->sent;

    send_text(lcd, "ąćę");
    assert_memory_equal(lcd->sent.glyphs, before.glyphs, sizeof before.glyphs);
}

TEST(a_newcomer_avoids_the_slots_that_are_on_show)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    send_text(lcd, "ąćęłńóśź");
    const uint8_t hidden_next = code_at(lcd, 0, 5);

    send_text(lcd, "ąćęłńśź");
    send_text(lcd, "Ж");
    assert_int_equal(code_at(lcd, 0, 0), hidden_next);
}

TEST(a_shape_that_the_rom_has_takes_no_slot)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_put_shape(lcd, 0, 0, rom_pattern(ROM_A00, 'k'), '?');
    icelcd_put_shape(lcd, 0, 1, rom_pattern(ROM_A00, ' '), '?');
    icelcd_print(lcd, 1, 0, "ąćęłńóśź");
    assert_screen(lcd, "k|********");
    assert_int_equal(code_at(lcd, 0, 1), ' ');
}

TEST(accents_give_way_to_characters_with_no_good_fallback)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_print(lcd, 0, 0, "ąćęńóśźé\nЖ🔒");
    assert_string_equal(strchr(screen_text(lcd), '|'), "|**");
}

TEST(small_capitals_give_way_to_letters_with_no_latin_likeness)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_print(lcd, 0, 0, "втмн Пгджзилш");
    assert_screen(lcd, "BTMH ********");
}

TEST(a_frequent_letter_wins_over_a_rare_one)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    icelcd_print(lcd, 0, 0, "ąćęńóśźé\nààà");
    assert_int_equal(icelcd_approximated_count(lcd), 1);
}

TEST(an_equal_rival_does_not_evict_a_resident)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    send_text(lcd, "ąćęńóśźé");
    send_text(lcd, "àąćęńóśźé");
    assert_screen(lcd, "a********");
}

TEST(glyphs_left_by_an_earlier_program_are_never_evicted)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");

    send_text(lcd, "ąćęńóśźé");
    drawing_adopt(&lcd->drawing, &lcd->sent);
    icelcd_print(lcd, 1, 0, "ЖЖЖЖЖЖ🔒🔒🔒");
    assert_screen(lcd, "********|XXXXXX???");
}

TEST(russian_on_a02_falls_back_to_the_roms_capitals)
{
    struct icelcd *lcd = blank_lcd("20x4", "a02");

    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        define_numbered_glyph(lcd, slot);
    icelcd_print(lcd, 0, 0, "жизнь");
    assert_screen(lcd, "ЖИЗHb");
}

TEST(random_frames_show_each_shape_exactly_or_count_it)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");
    uint64_t seed = 6;

    for (int round = 0; round < 200; round++) {
        const uint32_t kinds = 1 + random_below(&seed, 12);
        uint32_t wanted[20];
        unsigned kinds_wanted = 0;
        unsigned kinds_shown = 0;
        size_t misses = 0;

        for (int at = 0; at < 20; at++) {
            wanted[at] = 1 + random_below(&seed, kinds) + (uint32_t)round % 5;
            icelcd_put_shape(lcd, 0, at, (uint8_t[8]){(uint8_t)wanted[at]}, ' ');
            kinds_wanted |= 1U << wanted[at];
        }
        for (int at = 0; at < 20; at++) {
            const cell_dots dots = dots_of_cell(lcd, 0, at);

            assert_int_equal(dots, dots ? wanted[at] : 0);
            kinds_shown |= dots ? 1U << dots : 0;
            misses += !dots;
        }
        assert_int_equal(icelcd_approximated_count(lcd), misses);
        assert_true(kinds_shown == kinds_wanted || __builtin_popcount(kinds_shown) == 8);
        pretend_to_send(lcd);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_half_of_a_40x4_has_eight_glyphs_that_survive_adoption),
        cmocka_unit_test(a_defined_glyph_is_in_both_halves_of_a_40x4),
        cmocka_unit_test(nine_polish_letters_are_eight_glyphs_and_one_plain_letter),
        cmocka_unit_test(a_glyph_printed_in_the_last_column_leaves_the_others_intact),
        cmocka_unit_test(all_eight_glyphs_go_in_one_call),
        cmocka_unit_test(the_circled_digit_of_an_undefined_slot_is_a_plain_digit),
        cmocka_unit_test(text_never_takes_a_defined_glyph_until_it_is_released),
        cmocka_unit_test(a_glyph_keeps_its_slot_when_newcomers_come_before_it),
        cmocka_unit_test(alternating_screens_that_fit_together_rewrite_no_glyph),
        cmocka_unit_test(a_newcomer_avoids_the_slots_that_are_on_show),
        cmocka_unit_test(a_shape_that_the_rom_has_takes_no_slot),
        cmocka_unit_test(accents_give_way_to_characters_with_no_good_fallback),
        cmocka_unit_test(small_capitals_give_way_to_letters_with_no_latin_likeness),
        cmocka_unit_test(a_frequent_letter_wins_over_a_rare_one),
        cmocka_unit_test(an_equal_rival_does_not_evict_a_resident),
        cmocka_unit_test(glyphs_left_by_an_earlier_program_are_never_evicted),
        cmocka_unit_test(russian_on_a02_falls_back_to_the_roms_capitals),
        cmocka_unit_test(random_frames_show_each_shape_exactly_or_count_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
