#include "sim/board/verdict.h"
#include "tests/support/testing.h"

static struct verdict verdict;

static void strike(int halves)
{
    verdict = (struct verdict){.halves = halves};
    verdict_begin_fault(&verdict);
    verdict_end_fault(&verdict);
}

static bool is_excusing_after(uint8_t half, const char *instructions)
{
    for (; *instructions; instructions++)
        verdict_on_operation(&verdict,
                             &(struct lcd_operation){.byte = (uint8_t)*instructions, .half = half});
    return verdict.is_excusing;
}

TEST(each_kind_of_resync_ends_the_excusing)
{
    static const char *const resyncs[] = {"\x33\x32\x28\x08\x01\x06", "\x38\x2F\x28\x06",
                                          "\x02\x2A\x17\x02\x06"};

    for (size_t at = 0; at < COUNT_OF(resyncs); at++) {
        strike(1);
        assert_false(is_excusing_after(0, resyncs[at]));
    }
}

TEST(what_a_display_makes_of_traffic_out_of_step_does_not)
{
    strike(1);
    assert_true(is_excusing_after(0, "\x06\x22\x80\x06\x28\x04"));
    verdict_misconduct(&verdict, 0, "more trouble");
    assert_true(is_excusing_after(0, "\x06"));
    assert_int_equal(verdict.violations, 0);
}

TEST(a_40x4_is_excused_until_both_halves_are_in_step)
{
    strike(2);
    assert_true(is_excusing_after(0, "\x28\x06\x80"));
    assert_false(is_excusing_after(1, "\x28\x06"));
    verdict_misconduct(&verdict, 0, "new trouble");
    assert_int_equal(verdict.violations, 1);
}

TEST(the_report_leaves_out_what_a_fault_caused_and_a_warning_fails_nothing)
{
    const struct lcd_violation early = {.rule = LCD_RULE_EARLY_RISE, .severity = LCD_WARNING};

    strike(1);
    verdict_on_violation(&verdict, &(struct lcd_violation){.rule = LCD_RULE_BUSY});
    assert_false(is_excusing_after(0, "\x28\x06"));
    verdict_on_violation(&verdict, &early);
    assert_int_equal(verdict.violations + verdict.findings.counts[LCD_VIOLATION], 0);
    assert_int_equal(verdict.findings.counts[LCD_WARNING], 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_resync_ends_the_excusing),
        cmocka_unit_test(what_a_display_makes_of_traffic_out_of_step_does_not),
        cmocka_unit_test(a_40x4_is_excused_until_both_halves_are_in_step),
        cmocka_unit_test(the_report_leaves_out_what_a_fault_caused_and_a_warning_fails_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
