/* A short form of `make rules`. */
#include "tests/support/rules.h"
#include "tests/support/testing.h"

TEST(the_five_rules_hold_for_random_sequences)
{
    rules_check(0, 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_five_rules_hold_for_random_sequences)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
