#include "sim/model/model.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

/* At 250 kHz a clock takes 4 us. */
#define CLOCK_PS (4 * PS_PER_US)
#define SCAN_PS (3200 * CLOCK_PS)

static struct icelcd_model model;
static struct lcd_crystal crystal;
static int scans[LCD_MOST_HALVES];

static void count_scan(void *context __attribute__((unused)),
                       const struct lcd_crystal *scanned __attribute__((unused)), int half,
                       uint64_t end_ps __attribute__((unused)))
{
    scans[half]++;
}

static void start(const char *settings)
{
    assert_true(icelcd_model_set_up(&model, settings));
    crystal = (struct lcd_crystal){.lag_ps = LCD_CRYSTAL_USUAL_LAG_PS, .on_scan = count_scan};
    model.crystal = &crystal;
    for (int half = 0; half < LCD_MOST_HALVES; half++) {
        model.halves[half].controller.display_on = true;
        model.halves[half].controller.two_lines = model.spec.size.rows > 1;
        scans[half] = 0;
    }
}

static void fill_at(uint64_t time_ps, int half, uint8_t code)
{
    model_scan_until(&model, time_ps);
    memset(model.halves[half].controller.ddram, code, LCD_DDRAM_ADDRESSES);
}

TEST(a_change_shows_from_the_row_and_cell_that_are_fetched_next)
{
    start("--size 20x4 --osc-khz 250");
    /* Row 3 of the second line, just after its cell 24, which is column 4 of the glass's row 3. */
    fill_at((11 * 200 + 5 * 24) * CLOCK_PS, 0, 0xFF);
    model_scan_until(&model, SCAN_PS - 1);
    assert_int_equal(scans[0], 0);
    model_scan_until(&model, SCAN_PS);
    assert_memory_equal(crystal.drives.cells[2][19], "\0\0\0\0\0\0\0\0", 8);
    assert_memory_equal(crystal.drives.cells[3][4], "\0\0\0\0\x1F\x1F\x1F\x1F", 8);
    assert_memory_equal(crystal.drives.cells[3][5], "\0\0\0\x1F\x1F\x1F\x1F\x1F", 8);
}

TEST(one_line_addressing_scans_eight_rows_of_400_clocks)
{
    start("--size 80x1 --osc-khz 250");
    fill_at((6 * 400 + 5 * 70) * CLOCK_PS, 0, 0xFF);
    model_scan_until(&model, SCAN_PS);
    assert_memory_equal(crystal.drives.cells[0][70], "\0\0\0\0\0\0\0\x1F", 8);
    assert_memory_equal(crystal.drives.cells[0][71], "\0\0\0\0\0\0\x1F\x1F", 8);
}

TEST(a_dot_nears_its_drive_with_a_time_constant_of_68_ms)
{
    const float risen = 1 - expf(-10 * 12.8F / 68);

    start("--osc-khz 250");
    fill_at(0, 0, 0xFF);
    fill_at(10 * SCAN_PS, 0, ' ');
    assert_float_equal(crystal.levels[31][99], risen, 1e-5F);
    model_scan_until(&model, 15 * SCAN_PS);
    assert_float_equal(crystal.levels[31][99], (risen * expf(-5 * 12.8F / 68)), 1e-5F);
}

TEST(each_half_of_a_40x4_scans_its_own_rows_at_its_own_rate)
{
    start("--size 40x4 --osc-khz 192 --osc2-khz 320");
    fill_at(0, 1, 0xFF);
    model_scan_until(&model, PS_PER_S);
    assert_int_equal(scans[0], 60);
    assert_int_equal(scans[1], 100);
    assert_true(crystal.levels[15][199] < 0.01F && crystal.levels[16][199] > 0.99F);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_shows_from_the_row_and_cell_that_are_fetched_next),
        cmocka_unit_test(one_line_addressing_scans_eight_rows_of_400_clocks),
        cmocka_unit_test(a_dot_nears_its_drive_with_a_time_constant_of_68_ms),
        cmocka_unit_test(each_half_of_a_40x4_scans_its_own_rows_at_its_own_rate),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
