#include "sim/board/keys.h"
#include "tests/support/testing.h"

TEST(a_key_bounces_for_under_5_ms_as_it_closes_and_as_it_opens)
{
    static struct keys keys;
    struct key_press press;
    int flips[2] = {0};

    assert_true(keys_parse("Enter@10+30", &press) && keys_add(&keys, press));
    for (uint64_t now_ps = keys_run(&keys, 0); now_ps != PS_NEVER;) {
        const bool is_release = now_ps >= 40 * PS_PER_MS;

        assert_in_range(now_ps / PS_PER_MS - (is_release ? 40 : 10), 0, 4);
        now_ps = keys_run(&keys, now_ps);
        assert_int_equal(keys.closed, ++flips[is_release] % 2 != is_release ? 1 << KEY_ENTER : 0);
    }
    assert_true(flips[0] > 3 && flips[1] > 3);
    assert_int_equal(keys.closed + keys.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_key_bounces_for_under_5_ms_as_it_closes_and_as_it_opens),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
