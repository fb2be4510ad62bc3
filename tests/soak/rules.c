/* rules COUNT [FIRST]: check the scene's rules for that many random sequences. */
#include "tests/support/rules.h"

#include "tests/support/testing.h"

#include <stdio.h>
#include <stdlib.h>

static uint32_t first_sequence, count = 10000;

TEST(the_five_rules_hold)
{
    rules_check(first_sequence, count);
    printf("sequences %u to %u keep the rules\n", first_sequence, first_sequence + count - 1);
}

int main(int argument_count, char **arguments)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_five_rules_hold)};

    if (argument_count > 1)
        count = (uint32_t)strtoul(arguments[1], NULL, 10);
    if (argument_count > 2)
        first_sequence = (uint32_t)strtoul(arguments[2], NULL, 10);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
