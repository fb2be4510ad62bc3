/* The model through its installed header alone. */
#include "sim/model/icelcd_model.h"
#include "tests/support/testing.h"

#include <string.h>

enum { E = ICELCD_MODEL_E, E2 = ICELCD_MODEL_E2, RS = ICELCD_MODEL_RS, RW = ICELCD_MODEL_RW };

static struct icelcd_model *model;
static uint64_t now_ps;

static void set_after_us(uint64_t wait_us, uint32_t control, uint8_t data)
{
    now_ps += wait_us * ICELCD_MODEL_US;
    icelcd_model_set_pins(model, now_ps, control, data, control & RW ? 0 : 0xFF);
}

static void send(uint32_t control, const char *bytes)
{
    for (; *bytes; bytes++) {
        set_after_us(100, control & RS, (uint8_t)*bytes);
        set_after_us(1, control, (uint8_t)*bytes);
        set_after_us(1, control & RS, (uint8_t)*bytes);
    }
}

static void start(const char *settings)
{
    icelcd_model_free(model);
    model = icelcd_model_new();
    assert_true(icelcd_model_set_up(model, settings));
    now_ps = 50 * ICELCD_MODEL_MS;
    send(E | E2, "\x38\x0C");
}

static void assert_holds(const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        fail_msg("no '%s' in '%s'", part, text ? text : "");
}

TEST(a_wrong_setting_is_named_and_changes_nothing)
{
    static const char *const cases[][2] = {
        {"--size 24x4", "--size '24x4' is impossible; one controller fills"},
        {"--rom=a01", "unknown --rom 'a01'; use a00, a02, 0b"},
        {"--osc2-khz 0", "from 10 to 2000"},
        {"--backpack adafruit --i2c-address 3F", "an MCP23008 is at 20 to 27"},
        {"--i2c-khz 200", "use 100 or 400"},
        {"--allow pulse,nope", "knows no kind 'nope'; use cycle, pulse"},
        {"--clear-us 15001", "from 1 to 15000"},
        {"16x2", "16x2 is no setting"},
        {"--size", "--size needs a value"}};

    start("--size=2x1");
    send(E | RS, "ok");
    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        assert_false(icelcd_model_set_up(model, cases[at][0]));
        assert_holds(icelcd_model_message(model), cases[at][1]);
    }
    assert_string_equal(icelcd_model_screen(model), "ok\n");
}

TEST(each_half_of_a_40x4_has_its_own_rows_and_oscillator)
{
    start("--size 40x4 --osc2-khz 110");
    send(E | RS, "top");
    send(E2, "\xC1");
    send(E2 | RS, "x");
    assert_true(icelcd_model_expect(model, "top\n\n\n x"));
    assert_int_equal(icelcd_model_violation_count(model), 0);
    send(E2 | RS, "y");
    assert_holds(icelcd_model_violation(model, 0), "ms on e2: access while busy, dropped");
    assert_null(icelcd_model_violation(model, 1));
}

TEST(the_halves_may_be_read_in_turn_but_not_together)
{
    start("--size 40x4");
    send(E2, "\x85");
    set_after_us(100, RW, 0);
    set_after_us(1, RW | E, 0);
    assert_int_equal(icelcd_model_data(model, now_ps + ICELCD_MODEL_US), 0x00);
    set_after_us(1, RW, 0);
    set_after_us(1, RW | E2, 0);
    assert_int_equal(icelcd_model_next_change(model, now_ps), now_ps + 360 * ICELCD_MODEL_NS);
    assert_int_equal(icelcd_model_data(model, now_ps + ICELCD_MODEL_US), 0x05);
    assert_int_equal(icelcd_model_violation_count(model), 0);
    set_after_us(1, RW | E | E2, 0);
    assert_holds(icelcd_model_violation(model, 0), "both controllers drive the data lines");
}

TEST(time_that_runs_backwards_stands_still_and_so_breaks_the_limits)
{
    start("");
    set_after_us(100, E, 0x0C);
    icelcd_model_set_pins(model, 1, 0, 0x0C, 0xFF);
    assert_holds(icelcd_model_violation(model, 0), "E pulse width is 0 ns");
}

TEST(all_violations_are_counted_and_the_first_thousand_kept)
{
    start("");
    for (int strobe = 0; strobe < 1100; strobe++) {
        set_after_us(100, E, 0x0C);
        set_after_us(0, 0, 0x0C);
    }
    assert_int_equal(icelcd_model_violation_count(model), 1100);
    assert_non_null(icelcd_model_violation(model, 999));
    assert_null(icelcd_model_violation(model, 1000));
}

TEST(what_lies_off_the_glass_is_listed_by_address)
{
    start("--size 8x2");
    send(E | RS, "12345678");
    assert_string_equal(icelcd_model_off_screen(model), "");
    send(E | RS, "is lost  too");
    send(E, "\xA8");
    send(E | RS, "B");
    assert_string_equal(icelcd_model_off_screen(model),
                        "DDRAM 08: is lost\nDDRAM 11: too\nDDRAM 28: B\n");
}

TEST(the_form_of_an_expected_screen_does_not_matter)
{
    static const char *const forms[] = {
        "Grüße",           "Grüβe   \n\n\n\n", "\uFEFFGrüße\t\r\n\r\n", "Gru\u0308ße            ",
        "Gr\374\337e\r\r", "Grü\u00ADße\u00A0"};

    start("--size 8x2 --allow glyph");
    send(E | RS, "Gr\xF5\xE2"
                 "e");
    for (size_t at = 0; at < COUNT_OF(forms); at++)
        assert_true(icelcd_model_expect(model, forms[at]));
    send(E, "\x80");
    send(E | RS, "\xB6\xDE\xBD\x09 ");
    assert_true(icelcd_model_expect(model, "ガス①"));
    start("--size 8x1");
    send(E | RS, "IV final");
    assert_true(icelcd_model_expect(model, "Ⅳ ﬁnal"));
    start("--size 8x1 --rom 0t");
    send(E | RS, "\xA8\x70\xB8\xB3\x65\xBF");
    assert_true(icelcd_model_expect(model, "Привет"));
}

TEST(another_screen_is_set_beside_the_expected_one)
{
    static const char *const others[] = {"", " abcd", "abcd\nx", "abcde", "abcd\n\nx", "ábcd"};
    char endless[5000] = "";

    start("--size 4x2");
    send(E | RS, "abcd");
    for (size_t at = 0; at < COUNT_OF(others); at++)
        assert_false(icelcd_model_expect(model, others[at]));
    assert_false(icelcd_model_expect(model, "ab\033"));
    assert_string_equal(icelcd_model_message(model), "the screen is not as expected\n"
                                                     "  row 0     |abcd|\n"
                                                     "  expected  |ab\uFFFD |\n"
                                                     "               ^ column 2\n"
                                                     "  row 1     |    |");
    memset(endless, 'x', sizeof endless - 1);
    assert_false(icelcd_model_expect(model, endless));
}

TEST(a_png_that_cannot_be_written_is_a_failure)
{
    start("--size 1x1");
    assert_true(icelcd_model_write_png(model, "/dev/null"));
    assert_false(icelcd_model_write_png(model, "/dev/full"));
    assert_holds(icelcd_model_message(model), "No space left");
}

TEST(a_glyph_passes_a_comparison_only_once_all_its_rows_are_loaded)
{
    uint8_t rows[8];

    start("--size 40x4");
    send(E2 | RS, "\x0A");
    send(E2, "\x50");
    send(E2 | RS, "\x01\x02\x03\x04\x05\x06\xE7");
    assert_false(icelcd_model_expect(model, "\n\n②"));
    assert_holds(icelcd_model_message(model), "row 2, column 0 shows glyph 2");
    assert_false(icelcd_model_glyph(model, 10, rows));
    send(E2 | RS, "\x08");
    assert_true(icelcd_model_expect(model, "\n\n②"));
    assert_true(icelcd_model_glyph(model, 10, rows));
    assert_memory_equal(rows, "\x01\x02\x03\x04\x05\x06\x07\x08", sizeof rows);
    assert_false(icelcd_model_glyph(model, 2, rows) || icelcd_model_glyph(model, 16, rows));
    icelcd_model_set_power(model, now_ps, false);
    icelcd_model_set_power(model, now_ps, true);
    assert_false(icelcd_model_glyph(model, 10, rows));
}

TEST(it_tells_the_cursor_and_the_modes)
{
    static const int wanted[] = {3, 2, 0x57, 0, 1, 8, 0, 1, 0, 0, 0, 1, 0, 1, 1, -1};

    start("");
    send(E, "\x04\x0D\x18\xD7");
    for (unsigned property = 0; property < COUNT_OF(wanted); property++)
        assert_int_equal(icelcd_model_get(model, property), wanted[property]);
    assert_int_equal(icelcd_model_get(model, ICELCD_MODEL_ADDRESS | ICELCD_MODEL_ON_E2), -1);
    send(E, "\x41");
    assert_int_equal(icelcd_model_get(model, ICELCD_MODEL_CURSOR_ROW), -1);
    start("--size 40x4");
    send(E2, "\xC0");
    send(E2 | RS, "x ");
    assert_int_equal(icelcd_model_get(model, ICELCD_MODEL_CURSOR_ROW | ICELCD_MODEL_ON_E2), 3);
    assert_string_equal(icelcd_model_row(model, 3), "x");
    assert_string_equal(icelcd_model_row(model, 4), "");
}

TEST(a_warning_fails_only_when_strict_and_an_allowed_kind_is_only_reported)
{
    static const char *const cases[][2] = {
        {"", "early-rise: 1 warning\n"},
        {"--strict", "early-rise: 1 violation\n"},
        {"--strict --allow=early-rise", "early-rise: 1 allowed\n"}};

    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        start(cases[at][0]);
        assert_string_equal(icelcd_model_report(model), "");
        set_after_us(30, E, 0x0C);
        set_after_us(10, 0, 0x0C);
        assert_int_equal(icelcd_model_warning_count(model), at == 0);
        assert_int_equal(icelcd_model_violation_count(model), at == 1);
        assert_holds(icelcd_model_report(model), cases[at][1]);
        if (at == 0)
            assert_holds(icelcd_model_warning(model, 0), "is 30 us, needs 39 us [early-rise]");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_setting_is_named_and_changes_nothing),
        cmocka_unit_test(each_half_of_a_40x4_has_its_own_rows_and_oscillator),
        cmocka_unit_test(the_halves_may_be_read_in_turn_but_not_together),
        cmocka_unit_test(time_that_runs_backwards_stands_still_and_so_breaks_the_limits),
        cmocka_unit_test(all_violations_are_counted_and_the_first_thousand_kept),
        cmocka_unit_test(what_lies_off_the_glass_is_listed_by_address),
        cmocka_unit_test(the_form_of_an_expected_screen_does_not_matter),
        cmocka_unit_test(another_screen_is_set_beside_the_expected_one),
        cmocka_unit_test(a_png_that_cannot_be_written_is_a_failure),
        cmocka_unit_test(a_glyph_passes_a_comparison_only_once_all_its_rows_are_loaded),
        cmocka_unit_test(it_tells_the_cursor_and_the_modes),
        cmocka_unit_test(a_warning_fails_only_when_strict_and_an_allowed_kind_is_only_reported),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
