/* Which code or glyph a character gets. */
#include "tests/support/cells.h"

#include "host/lib/text/font/art.h"
#include "host/lib/text/likeness.h"
#include "host/shared/rom/rom.h"

#include <string.h>
#include <utf8proc.h>

static const char *const roms[] = {"a00",      "a02",      "0b",       "0t",
                                   "ws0010-0", "ws0010-1", "ws0010-2", "ws0010-3"};

static struct icelcd *printed(const char *rom, const char *text)
{
    struct icelcd *lcd = blank_lcd("40x2", rom);

    assert_int_equal(icelcd_print(lcd, 0, 0, text), ICELCD_OK);
    return lcd;
}

static void assert_codes(const char *rom, const char *text, const char *codes)
{
    struct icelcd *lcd = printed(rom, text);
    int column = 0;

    for (; codes[column]; column++)
        assert_int_equal(code_at(lcd, 0, column), (uint8_t)codes[column]);
    assert_int_equal(code_at(lcd, 0, column), ' ');
    assert_int_equal(icelcd_approximated_count(lcd), 0);
}

TEST(a_degree_sign_comes_from_either_rom)
{
    assert_codes("a00", "30°C", "\x33\x30\xDF\x43");
    assert_codes("a02", "30°C", "\x33\x30\xB0\x43");
}

TEST(the_european_and_cyrillic_roms_have_the_codes_of_their_charts)
{
    assert_codes("0b", "°", "\xB2");
    assert_codes("ws0010-3", "é\\~", "\x82\x5C\x7E");
    assert_codes("0t", "Привет", "\xA8\x70\xB8\xB3\x65\xBF");
    assert_codes("ws0010-2", "Пé", "\xA8\x99");
}

TEST(a_whole_screen_of_russian_needs_no_glyph_on_0t)
{
    struct icelcd *lcd = printed("0t", "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ «№1» —"
                                       "абвгдеёжзийклмнопрстуфхцчшщъыьэюя");

    assert_null(strchr(screen_text(lcd), '*'));
    assert_int_equal(icelcd_approximated_count(lcd), 0);
}

TEST(the_ascii_that_0t_lacks_is_drawn)
{
    assert_screen(printed("0t", "\\{|}~\uFFFD"), "*****?");
    assert_int_equal(dots_of_text("0t", "{"), dots_of_text("a00", "{"));
}

TEST(german_letters_and_omega_have_the_codes_of_the_datasheet)
{
    assert_codes("a00", "äöüßΩ", "\xE1\xEF\xF5\xE2\xF4");
    assert_codes("a02", "äöüßΩ", "\xE4\xF6\xFC\xDF\x9A");
}

TEST(e_acute_is_one_glyph_on_a00_and_a_code_on_a02)
{
    assert_screen(printed("a00", "é."), "*.");
    assert_int_equal(dots_of_text("a00", "é"), UINT64_C(0x000E101F110E0402));
    assert_codes("a02", "é", "\xE9");
}

TEST(decomposed_text_looks_like_composed_text)
{
    assert_codes("a02", "e\u0301\u212B", "\xE9\xC5");
    assert_int_equal(dots_of_text("a00", "и\u0306"), dots_of_text("a00", "й"));
    assert_int_equal(dots_of_text("a00", "ι\u0308\u0301"), dots_of_text("a00", "ΐ"));
}

TEST(twins_come_from_the_rom)
{
    assert_codes("a00", "АВСΟΡаеоµμ", "ABCOPaeo\xE4\xE4");
}

TEST(typographic_marks_become_plain_ones)
{
    for (size_t rom = 0; rom < COUNT_OF(roms); rom++)
        assert_codes(roms[rom], "“a”‘b’–—−\u00A0\u202FＡ", "\"a\"'b'---  A");
}

TEST(the_ascii_that_a00_lacks_is_drawn)
{
    assert_screen(printed("a00", "\\~"), "**");
    assert_codes("a00", "¥→←", "\x5C\x7E\x7F");
}

TEST(katakana_map_to_a00_with_a_cell_for_each_voicing_mark)
{
    static const char *const spellings[] = {"ガパー。", "ｶﾞﾊﾟｰ｡", "カ\u3099ハ\u309Aー。"};

    for (size_t at = 0; at < COUNT_OF(spellings); at++) {
        assert_codes("a00", spellings[at], "\xB6\xDE\xCA\xDF\xB0\xA1");
        assert_int_equal(icelcd_text_cells(spellings[at]), 6);
    }
}

TEST(katakana_are_glyphs_on_a02)
{
    assert_int_equal(dots_of_text("a02", "ア"), dots_of_text("a00", "ア") << 8);
}

TEST(what_the_font_lacks_becomes_a_plain_letter_or_a_question_mark)
{
    struct icelcd *lcd = printed("a00", "ḙ q\u20D7 𝐀 あ 語 ∉");

    assert_screen(lcd, "e q A ｱ ? ?");
    assert_int_equal(icelcd_approximated_count(lcd), 6);
}

TEST(a_letter_keeps_as_many_marks_as_fit)
{
    const cell_dots dot_below = dots_at(2, 7);
    struct icelcd *lcd = printed("a00", "Nhiệt độ");

    assert_screen(lcd, "Nhi*t **");
    assert_int_equal(icelcd_approximated_count(lcd), 0);
    assert_int_equal(dots_of_text("a00", "ệ"), dots_of_text("a00", "ê") | dot_below);
    assert_int_equal(dots_of_text("a00", "e\u0302\u0323"), dots_of_text("a00", "ệ"));
    /* Unicode has no one code point for this Yoruba letter. */
    assert_int_equal(dots_of_text("a00", "e\u0301\u0323"), dots_of_text("a00", "é") | dot_below);
    assert_int_equal(dots_of_text("a00", "ḗ"), dots_of_text("a00", "ē"));
    assert_int_equal(icelcd_approximated_count(printed("a00", "ḗ")), 1);
}

static struct icelcd *with_no_slots(const char *rom)
{
    static const uint8_t stripes[ICELCD_CELL_HEIGHT_DOTS] = {1, 2, 1, 2};
    struct icelcd *lcd = blank_lcd("20x4", rom);

    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        icelcd_define_glyph(lcd, slot, stripes);
    return lcd;
}

TEST(with_no_slot_left_a_letter_keeps_the_marks_that_the_rom_has)
{
    struct icelcd *lcd = with_no_slots("a02");

    icelcd_print(lcd, 0, 0, "ệếộẹ");
    assert_screen(lcd, "êêôe");
}

TEST(with_no_slot_left_no_sign_becomes_a_wrong_number)
{
    struct icelcd *lcd = with_no_slots("a00");

    icelcd_print(lcd, 0, 0, "1½ ⅓ 5‰ ≠ 8℃ ┃╔═╮");
    assert_screen(lcd, "1? ? 5? # 8C |+=+");
}

/* Each text is shown whole, and no two of them look the same. */
static void assert_distinct_signs(const char *const *signs, size_t count)
{
    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        for (size_t at = 0; at < count; at++) {
            const cell_dots dots = dots_of_text(roms[rom], signs[at]);

            if (!dots || icelcd_approximated_count(printed(roms[rom], signs[at])))
                fail_msg("%s lacks %s", roms[rom], signs[at]);
            for (size_t before = 0; before < at; before++)
                if (dots == dots_of_text(roms[rom], signs[before]))
                    fail_msg("%s: %s looks like %s", roms[rom], signs[at], signs[before]);
        }
    }
}

TEST(each_weather_sign_and_phase_of_the_moon_has_its_own_look)
{
    static const char *const signs[] = {
        "☀️", "☁️", "⛅️",  "🌤", "🌥", "🌦", "🌧", "⛈", "🌩", "🌨",
        "❄️", "🌫",   "🌬️", "🌪", "🌀",    "☂",    "☔",    "☃", "🌈",    "🌅",
        "🌇",      "🌑",      "🌒",       "🌓",    "🌔",    "🌕",    "🌖",    "🌗", "🌘"};

    assert_distinct_signs(signs, COUNT_OF(signs));
}

TEST(each_sign_of_a_player_has_its_own_look)
{
    static const char *const signs[] = {"⏵", "⏴", "⏸", "⏹", "⏺", "⏯", "⏩",  "⏪", "⏭", "⏮",
                                        "⏏",   "🔀",   "🔁",   "🔂",   "🔇",   "🔈", "🔉",  "🔊", "♪", "🎵",
                                        "☆",   "★",   "♡",   "♥",   "ẞ",   "ß", "【", "】"};

    assert_distinct_signs(signs, COUNT_OF(signs));
    assert_int_equal(dots_of_text("a00", "♫"), dots_of_text("a00", "🎵"));
}

/* The dots at which lines leave a cell by its left and right edge, and by its top and bottom. */
static cell_dots left_edge(const char *text)
{
    return dots_of_text("a02", text) >> 4 & UINT64_C(0x0101010101010101);
}

static cell_dots right_edge(const char *text)
{
    return dots_of_text("a02", text) & UINT64_C(0x0101010101010101);
}

static cell_dots top_edge(const char *text)
{
    return dots_of_text("a02", text) & 0x1F;
}

static cell_dots bottom_edge(const char *text)
{
    return dots_of_text("a02", text) >> 56;
}

TEST(the_lines_of_a_frame_meet)
{
    static const char *const frames[][3][3] = {
        {{"┌", "┬", "┐"}, {"├", "┼", "┤"}, {"└", "┴", "┘"}},
        {{"┏", "┳", "┓"}, {"┣", "╋", "┫"}, {"┗", "┻", "┛"}},
        {{"╔", "╦", "╗"}, {"╠", "╬", "╣"}, {"╚", "╩", "╝"}},
        {{"╔", "╤", "╗"}, {"╟", "┼", "╢"}, {"╚", "╧", "╝"}},
        {{"╭", "╥", "╮"}, {"╞", "╬", "╡"}, {"╰", "╨", "╯"}},
        {{"┍", "┱", "┐"}, {"┝", "╉", "┤"}, {"┕", "┹", "┘"}},
    };

    for (size_t at = 0; at < COUNT_OF(frames); at++) {
        for (int line = 0; line < 3; line++) {
            assert_false(left_edge(frames[at][line][0]) || right_edge(frames[at][line][2]) ||
                         top_edge(frames[at][0][line]) || bottom_edge(frames[at][2][line]));
            for (int step = 0; step < 2; step++) {
                const cell_dots across = right_edge(frames[at][line][step]);
                const cell_dots down = bottom_edge(frames[at][step][line]);

                assert_true(across && across == left_edge(frames[at][line][step + 1]));
                assert_true(down && down == top_edge(frames[at][step + 1][line]));
            }
        }
    }
    assert_int_equal(dots_of_text("a00", "━"), UINT64_C(0x0000001F1F1F0000));
    assert_int_equal(dots_of_text("a00", "╔"), UINT64_C(0x0A0A0A0B080F0000));
}

TEST(an_emoji_sequence_or_a_flag_takes_one_cell)
{
    assert_screen(printed("a00", "a👨‍👩‍👧b🇩🇪🇫🇷c👍🏽d"), "a?b??c?d");
}

TEST(invisible_characters_take_no_cell)
{
    assert_codes("a02", "\uFEFFa\u00ADb\u200B\u200Ec❤\uFE0F", "abc\x9D");
}

TEST(bytes_that_are_not_utf8_are_windows_1252)
{
    struct icelcd *lcd = printed("a02", "Gr\xFC\xDF ü \x93\x80\x94");

    assert_screen(lcd, "Grüß ü \"*\"");
    assert_int_equal(dots_of_cell(lcd, 0, 8), dots_of_text("a02", "€"));
    assert_int_equal(icelcd_legacy_byte_count(lcd), 5);
}

static bool are_twins(uint32_t one, uint32_t other)
{
    for (const char32_t *twin = twins_of(one); *twin > ' '; twin++)
        if (*twin == other)
            return true;
    return false;
}

/* Accented twins such as Greek Ά and Latin Á, eighths of five dots, and a line beside = or т. */
static bool may_look_alike(uint32_t one, uint32_t other)
{
    const bool is_line = other >= U'─' && other <= U'╿';
    utf8proc_int32_t parts[2][4] = {0};

    utf8proc_decompose_char((utf8proc_int32_t)one, parts[0], 4, UTF8PROC_DECOMPOSE, NULL);
    utf8proc_decompose_char((utf8proc_int32_t)other, parts[1], 4, UTF8PROC_DECOMPOSE, NULL);
    return are_twins(one, other) || one == usual_form(other) || (one < U'─' && is_line) ||
           (are_twins((uint32_t)parts[0][0], (uint32_t)parts[1][0]) &&
            parts[0][1] == parts[1][1]) ||
           (one >= U'▉' && one < U'▏' && other == one + 1) || (one == '_' && other == U'▁');
}

static size_t list_promised_characters(uint32_t *list)
{
    static const char32_t ranges[][2] = {
        {'!', '~'},   {U'¡', U'¬'}, {U'®', U'ſ'},   {U'Ș', U'ț'}, {U'Ά', U'Ά'}, {U'Έ', U'Ί'},
        {U'Ό', U'Ό'}, {U'Ύ', U'Ρ'}, {U'Σ', U'ώ'},   {U'Ѐ', U'џ'}, {U'Ґ', U'қ'}, {U'Ҡ', U'ҥ'},
        {U'Ҫ', U'ҫ'}, {U'Ү', U'ҳ'}, {U'Ҷ', U'ҷ'},   {U'Һ', U'һ'}, {U'Ӏ', U'Ӏ'}, {U'Ӑ', U'ә'},
        {U'Ӣ', U'ө'}, {U'Ӯ', U'ӳ'}, {0x5D0, 0x5EA}, {U'€', U'€'}, {U'←', U'↙'}, {U'─', U'▟'},
        {U'Ạ', U'ỹ'}, {U'Ơ', U'ơ'}, {U'Ư', U'ư'},   {U'Ǎ', U'ǜ'}, {U'₀', U'₉'}, {U'⁴', U'⁹'},
    };
    size_t count = 0;

    for (size_t at = 0; at < COUNT_OF(ranges); at++)
        for (uint32_t codepoint = ranges[at][0]; codepoint <= ranges[at][1]; codepoint++)
            list[count++] = codepoint;
    for (const char32_t *icon =
             U"▲▼◀▶■□●○♥★✓✗♪☺☹⏸⌂℃℉☀❄💧🌡⚡⚠🔔"
             U"🔒"
             U"🔋"
             U"📶"
             U"⌛";
         *icon; icon++)
        list[count++] = *icon;
    return count;
}

TEST(every_promised_character_has_a_code_or_glyph_of_its_own)
{
    static uint32_t list[1200];
    static cell_dots dots[COUNT_OF(list)];
    const size_t count = list_promised_characters(list);
    size_t faults = 0;

    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        for (size_t at = 0; at < count; at++) {
            char text[8] = {0};

            utf8proc_encode_char((utf8proc_int32_t)list[at], (uint8_t *)text);
            struct icelcd *lcd = printed(roms[rom], text);

            dots[at] = dots_of_cell(lcd, 0, 0);
            if (icelcd_approximated_count(lcd) || !dots[at])
                fail_msg("%s lacks %s", roms[rom], text);
            /* The other ROMs have a few look-alikes of their own, such as x and the times sign. */
            for (size_t before = 0; rom <= ROM_A02 && before < at; before++) {
                if (dots[before] == dots[at] && !may_look_alike(list[before], list[at])) {
                    print_error("%s: %s looks like U+%04X\n", roms[rom], text, list[before]);
                    faults++;
                }
            }
        }
    }
    assert_int_equal(faults, 0);
}

TEST(with_no_slot_left_every_promised_letter_has_a_fallback)
{
    static uint32_t list[1200];
    const size_t count = list_promised_characters(list);

    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        struct icelcd *lcd = with_no_slots(roms[rom]);

        for (size_t at = 0; at < count; at++) {
            char text[8] = {0};

            utf8proc_encode_char((utf8proc_int32_t)list[at], (uint8_t *)text);
            icelcd_print(lcd, 0, 0, text);
            if (utf8proc_category_string((utf8proc_int32_t)list[at])[0] == 'L' &&
                (strchr("? ", code_at(lcd, 0, 0)) || code_at(lcd, 0, 0) < ROM_FIRST_CODE))
                fail_msg("%s has no fallback for %s", roms[rom], text);
        }
    }
}

TEST(each_strip_of_art_has_five_dots_a_row_for_each_of_its_characters)
{
    static const struct strip *const lists[] = {
        art_latin,   art_greek,  art_cyrillic,     art_hebrew,
        art_symbols, art_blocks, art_accents,      art_short_letters,
        art_weather, art_player, art_accent_pairs, art_shorter_letters};

    for (size_t at = 0; at < COUNT_OF(lists); at++) {
        for (const struct strip *strip = lists[at]; strip->characters; strip++) {
            for (int y = 0; y < ICELCD_CELL_HEIGHT_DOTS; y++) {
                const char *row = strip->rows[y];

                for (const char32_t *character = strip->characters; *character; character++) {
                    assert_int_equal(strspn(row, ".#"), ICELCD_CELL_WIDTH_DOTS);
                    assert_int_equal(row[ICELCD_CELL_WIDTH_DOTS], character[1] ? ' ' : 0);
                    row += ICELCD_CELL_WIDTH_DOTS + 1;
                }
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_degree_sign_comes_from_either_rom),
        cmocka_unit_test(the_european_and_cyrillic_roms_have_the_codes_of_their_charts),
        cmocka_unit_test(a_whole_screen_of_russian_needs_no_glyph_on_0t),
        cmocka_unit_test(the_ascii_that_0t_lacks_is_drawn),
        cmocka_unit_test(german_letters_and_omega_have_the_codes_of_the_datasheet),
        cmocka_unit_test(e_acute_is_one_glyph_on_a00_and_a_code_on_a02),
        cmocka_unit_test(decomposed_text_looks_like_composed_text),
        cmocka_unit_test(twins_come_from_the_rom),
        cmocka_unit_test(typographic_marks_become_plain_ones),
        cmocka_unit_test(the_ascii_that_a00_lacks_is_drawn),
        cmocka_unit_test(katakana_map_to_a00_with_a_cell_for_each_voicing_mark),
        cmocka_unit_test(katakana_are_glyphs_on_a02),
        cmocka_unit_test(what_the_font_lacks_becomes_a_plain_letter_or_a_question_mark),
        cmocka_unit_test(a_letter_keeps_as_many_marks_as_fit),
        cmocka_unit_test(with_no_slot_left_a_letter_keeps_the_marks_that_the_rom_has),
        cmocka_unit_test(with_no_slot_left_no_sign_becomes_a_wrong_number),
        cmocka_unit_test(each_weather_sign_and_phase_of_the_moon_has_its_own_look),
        cmocka_unit_test(each_sign_of_a_player_has_its_own_look),
        cmocka_unit_test(the_lines_of_a_frame_meet),
        cmocka_unit_test(an_emoji_sequence_or_a_flag_takes_one_cell),
        cmocka_unit_test(invisible_characters_take_no_cell),
        cmocka_unit_test(bytes_that_are_not_utf8_are_windows_1252),
        cmocka_unit_test(every_promised_character_has_a_code_or_glyph_of_its_own),
        cmocka_unit_test(with_no_slot_left_every_promised_letter_has_a_fallback),
        cmocka_unit_test(each_strip_of_art_has_five_dots_a_row_for_each_of_its_characters),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
