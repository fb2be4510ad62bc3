#include "sim/common/frame_meter.h"
#include "tests/support/testing.h"

#define WRITE_PS (50 * PS_PER_US)

enum { CELLS = 80 };

static struct frame_meter meter;

/* Write `count` cells from `first` on, of which the first `changing` get new values. */
static void write_cells(uint64_t start_ps, int first, int count, int changing)
{
    for (int cell = 0; cell < count; cell++) {
        const uint64_t now_ps = start_ps + (uint64_t)cell * WRITE_PS;

        frame_meter_feed(&meter, &(struct lcd_operation){.start_ps = now_ps,
                                                         .end_ps = now_ps,
                                                         .rs = true,
                                                         .address = (uint8_t)(first + cell),
                                                         .changed_ram = cell < changing});
    }
}

TEST(full_frames_back_to_back_give_the_same_rate_either_way)
{
    meter = (struct frame_meter){0};
    for (uint64_t frame = 0; frame < 300; frame++)
        write_cells(frame * CELLS * WRITE_PS, 0, CELLS, CELLS);
    assert_int_equal(meter.frames, 300);
    assert_float_equal(frame_meter_mean_rate(&meter), 250, 0.001);
    assert_float_equal(frame_meter_full_rate(&meter, CELLS), 250, 0.001);
    assert_float_equal(frame_meter_recent_rate(&meter, 1200 * PS_PER_MS), 250, 0.001);
}

TEST(the_halves_of_a_40x4_belong_to_one_frame)
{
    meter = (struct frame_meter){0};
    for (unsigned write = 0; write < 3 * 2 * CELLS; write++)
        frame_meter_feed(&meter, &(struct lcd_operation){.start_ps = write * WRITE_PS,
                                                         .end_ps = write * WRITE_PS,
                                                         .rs = true,
                                                         .address = (uint8_t)(write / 2 % CELLS),
                                                         .changed_ram = true,
                                                         .half = write % 2});
    assert_int_equal(meter.frames, 3);
}

TEST(paced_frames_are_timed_from_start_to_start)
{
    meter = (struct frame_meter){0};
    for (uint64_t frame = 0; frame < 4; frame++)
        write_cells(frame * PS_PER_S, 0, CELLS, CELLS);
    assert_float_equal(frame_meter_mean_rate(&meter), 1, 0.001);
    assert_float_equal(frame_meter_full_rate(&meter, CELLS), 0, 0);
}

TEST(a_refresh_that_changes_nothing_is_no_frame)
{
    meter = (struct frame_meter){0};
    for (uint64_t pass = 0; pass < 100; pass++)
        write_cells(pass * CELLS * WRITE_PS, 0, CELLS, pass % 10 == 0);
    assert_int_equal(meter.frames, 10);
    assert_float_equal(frame_meter_mean_rate(&meter), 25, 0.001);
}

TEST(frames_that_each_change_another_cell_are_told_apart_by_the_rest_between)
{
    meter = (struct frame_meter){0};
    for (int frame = 0; frame < 10; frame++)
        write_cells((uint64_t)frame * 50 * PS_PER_MS, frame, 1, 1);
    assert_float_equal(frame_meter_mean_rate(&meter), 20, 0.001);
}

TEST(a_greeting_long_before_does_not_lower_the_rate)
{
    meter = (struct frame_meter){0};
    write_cells(0, 0, 6, 6);
    for (uint64_t frame = 0; frame < 3; frame++)
        write_cells(PS_PER_S + frame * 10 * PS_PER_MS, 0, CELLS, CELLS);
    assert_float_equal(frame_meter_mean_rate(&meter), 100, 0.001);
}

TEST(the_recent_rate_falls_to_nothing_a_second_after_the_last_frame)
{
    meter = (struct frame_meter){0};
    write_cells(0, 0, 1, 1);
    write_cells(100 * PS_PER_MS, 0, 1, 1);
    assert_float_equal(frame_meter_recent_rate(&meter, 500 * PS_PER_MS), 10, 0.001);
    assert_float_equal(frame_meter_recent_rate(&meter, 1200 * PS_PER_MS), 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(full_frames_back_to_back_give_the_same_rate_either_way),
        cmocka_unit_test(the_halves_of_a_40x4_belong_to_one_frame),
        cmocka_unit_test(paced_frames_are_timed_from_start_to_start),
        cmocka_unit_test(a_refresh_that_changes_nothing_is_no_frame),
        cmocka_unit_test(frames_that_each_change_another_cell_are_told_apart_by_the_rest_between),
        cmocka_unit_test(a_greeting_long_before_does_not_lower_the_rate),
        cmocka_unit_test(the_recent_rate_falls_to_nothing_a_second_after_the_last_frame),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
