/* Loops, which the board plays with no host. */
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <string.h>

enum { MOST_SIGHTINGS = 1024 };

/* Each frame has its number in its first two cells, and its loop's letter in the third. */
static struct {
    uint64_t starts_ps[MOST_SIGHTINGS];
    unsigned numbers[MOST_SIGHTINGS];
    char letters[MOST_SIGHTINGS];
    size_t count;
} seen;

static void watch(void *context, const struct lcd_operation *operation)
{
    const struct rig *rig = context;
    const uint8_t *ddram = rig->model->controller.ddram;

    if (!operation->changed_ram || operation->in_cgram || operation->half)
        return;
    if (operation->address == 0)
        seen.starts_ps[seen.count] = operation->start_ps;
    if (operation->address == 3 && seen.count + 1 < MOST_SIGHTINGS) {
        seen.numbers[seen.count] = (ddram[0] - '0') + 50U * (ddram[1] - '0');
        seen.letters[seen.count++] = (char)ddram[2];
    }
}

static void start_watching(struct rig *rig)
{
    seen.count = 0;
    rig->board.context = rig;
    rig->board.on_operation = watch;
}

/* The fourth cell differs from frame to frame, and from loop to loop, so it ends each sighting. */
static void add_frames(struct rig *rig, char letter, unsigned count, uint32_t hold_us)
{
    for (unsigned number = 0; number < count; number++) {
        const uint8_t codes[] = {(uint8_t)('0' + number % 50), (uint8_t)('0' + number / 50),
                                 (uint8_t)letter,
                                 (uint8_t)((letter % 2 ? 0x70U : 0x30U) + number % 50)};

        rig_ok(rig, icelcd_put_codes(rig->lcd, 0, 0, codes, sizeof codes));
        rig_ok(rig, icelcd_put_codes(rig->lcd, icelcd_rows(rig->lcd) - 1, 9, codes, sizeof codes));
        rig_ok(rig, icelcd_loop_add(rig->lcd, hold_us));
    }
}

TEST(with_the_host_gone_every_frame_starts_on_time_for_ten_seconds)
{
    enum { FRAMES = 7, HOLD_US = 33333 };
    struct rig *rig = rig_start((struct rig_options){0});

    add_frames(rig, 'a', FRAMES, HOLD_US);
    start_watching(rig);
    rig_ok(rig, icelcd_loop_start(rig->lcd));
    rig_ok(rig, icelcd_end_turn(rig->lcd));
    rig_run_ms(rig, 10010);
    assert_int_equal(seen.count, 301);
    for (size_t at = 0; at < seen.count; at++) {
        const uint64_t due_ps = seen.starts_ps[0] + at * HOLD_US * PS_PER_US;

        assert_int_equal(seen.numbers[at], at % FRAMES);
        assert_in_range(seen.starts_ps[at], due_ps - 200 * PS_PER_US, due_ps + 200 * PS_PER_US);
    }
    rig_ok(rig, icelcd_begin_turn(rig->lcd));
    assert_int_equal(rig_report(rig).late_frames, 0);
    assert_true(rig_report(rig).repair_rounds >= 14);
    rig_stop(rig);
}

TEST(a_fault_in_a_loop_heals_within_a_second)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "still €"));
    add_frames(rig, 'a', 3, 20000);
    rig_ok(rig, icelcd_loop_start(rig->lcd));
    rig_inject(rig, FAULT_LCD_POWER, 0);
    rig_run_ms(rig, 100);
    assert_null(strstr(rig_screen(rig), "still"));
    rig_run_ms(rig, 700);
    assert_non_null(strstr(rig_screen(rig), "\nstill ⓪\n"));
    rig_stop(rig);
}

/* On a 40x4 the new loop's first frame stands still while the rest are stored. */
TEST(one_loop_of_400_frames_takes_over_whole_from_another)
{
    static const char *const sizes[] = {"20x4", "40x4"};

    for (size_t size = 0; size < COUNT_OF(sizes); size++) {
        struct rig *rig = rig_start((struct rig_options){.size = sizes[size]});
        size_t first_new = 0;

        add_frames(rig, 'a', ICELCD_MAX_LOOP_FRAMES, 2000);
        rig_ok(rig, icelcd_loop_start(rig->lcd));
        rig_ok(rig, icelcd_wait(rig->lcd));
        add_frames(rig, 'b', ICELCD_MAX_LOOP_FRAMES, 2000);
        assert_int_equal(icelcd_loop_add(rig->lcd, 1), ICELCD_ERR_ARGUMENT);
        start_watching(rig);
        rig_ok(rig, icelcd_loop_start(rig->lcd));
        rig_run_ms(rig, 900);
        while (seen.letters[first_new] == 'a')
            first_new++;
        assert_true(size ? first_new < 5 : first_new > 150);
        assert_true(seen.count > first_new + ICELCD_MAX_LOOP_FRAMES);
        for (size_t at = 1; at < first_new; at++)
            assert_int_equal(seen.numbers[at], (seen.numbers[at - 1] + 1) % 400);
        for (size_t at = first_new; at < seen.count; at++) {
            assert_int_equal(seen.letters[at], 'b');
            assert_int_equal(seen.numbers[at], (at - first_new) % ICELCD_MAX_LOOP_FRAMES);
        }
        rig_stop(rig);
    }
}

TEST(a_noisy_link_damages_no_frame_of_a_loop_and_any_frame_ends_it)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig->board.spi_noise = UINT32_MAX / 3000;
    for (int loop = 0; loop < 2; loop++) {
        add_frames(rig, (char)('a' + loop), 40, 2000);
        rig_ok(rig, icelcd_loop_start(rig->lcd));
    }
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_true(rig_report(rig).link_retries > 10);
    start_watching(rig);
    rig_run_ms(rig, 100);
    assert_true(seen.count > 40);
    for (size_t at = 2; at < seen.count; at++)
        assert_int_equal(seen.numbers[at] + 100U * (seen.letters[at] != 'b'),
                         (seen.numbers[at - 1] + 1) % 40);
    rig_show(rig);
    rig_run_ms(rig, 10);
    assert_false(rig_report(rig).is_looping);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_the_host_gone_every_frame_starts_on_time_for_ten_seconds),
        cmocka_unit_test(a_fault_in_a_loop_heals_within_a_second),
        cmocka_unit_test(one_loop_of_400_frames_takes_over_whole_from_another),
        cmocka_unit_test(a_noisy_link_damages_no_frame_of_a_loop_and_any_frame_ends_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
