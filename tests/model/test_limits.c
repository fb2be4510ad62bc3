/* Each limit is met exactly, then missed by a nanosecond. The figures are the datasheets' again. */
#include "tests/support/lcd_driver.h"
#include "tests/support/testing.h"

#include <string.h>

enum { MODULES = 10, AMPLE_NS = 2000 };

static const char *const modules[MODULES] = {"generic", "gdm2004d", "gdm2004d-fl", "nhd-0420e2z",
                                             "kd2040",  "gmd2040a", "hd44780",     "hd44780-3v",
                                             "st7066u", "ks0066u"};
static struct lcd_driver host;

static void set_e_after(int64_t wait_ns, bool level)
{
    host.pins.e = level;
    lcd_driver_apply_after(&host, (uint64_t)wait_ns);
}

static void flip_after(int64_t wait_ns, bool *pin)
{
    *pin = !*pin;
    lcd_driver_apply_after(&host, (uint64_t)wait_ns);
}

static void flip_data_after(int64_t wait_ns, uint8_t lines)
{
    host.pins.data ^= lines;
    lcd_driver_apply_after(&host, (uint64_t)wait_ns);
}

static void pulse(int64_t width_ns)
{
    set_e_after(AMPLE_NS, true);
    set_e_after(width_ns, false);
}

static void assert_limit(const char *module, uint32_t osc_khz, enum lcd_rule rule,
                         void (*take)(int64_t time_ns), int64_t limit_ns)
{
    const struct lcd_monitor *monitor = &host.lcd.monitor;

    lcd_driver_start(&host, module, osc_khz, 4);
    take(limit_ns);
    assert_int_equal(monitor->violations, 0);
    assert_int_equal(monitor->margins[rule].measured_ps, limit_ns * 1000);

    lcd_driver_start(&host, module, osc_khz, 4);
    take(limit_ns - 1);
    assert_int_equal(monitor->violations, 1);
    assert_int_equal(host.last_violation.rule, rule);
    assert_int_equal(host.last_violation.measured, (limit_ns - 1) * 1000);
    assert_int_equal(host.last_violation.limit, limit_ns * 1000);
}

static void assert_limits(enum lcd_rule rule, void (*take)(int64_t time_ns),
                          const int64_t limits_ns[MODULES])
{
    for (size_t module = 0; module < MODULES; module++)
        assert_limit(modules[module], 270, rule, take, limits_ns[module]);
}

static void take_cycle(int64_t time_ns)
{
    pulse(480);
    set_e_after(time_ns - 480, true);
}

TEST(a_short_cycle_is_a_violation)
{
    assert_limits(LCD_RULE_CYCLE, take_cycle,
                  (int64_t[]){1200, 500, 500, 500, 1200, 1000, 500, 1000, 1200, 500});
}

TEST(a_short_pulse_is_a_violation)
{
    assert_limits(LCD_RULE_PULSE, pulse,
                  (int64_t[]){480, 300, 230, 300, 140, 450, 230, 450, 140, 300});
}

static bool *address_pin;

static void take_address_setup(int64_t time_ns)
{
    host.pins.driven = 0;
    if (time_ns >= 0)
        flip_after(AMPLE_NS, address_pin);
    set_e_after(time_ns >= 0 ? time_ns : AMPLE_NS, true);
    if (time_ns < 0)
        flip_after(-time_ns, address_pin);
}

static void take_address_hold(int64_t time_ns)
{
    pulse(AMPLE_NS);
    flip_after(time_ns, address_pin);
}

TEST(short_setup_or_hold_of_rs_or_rw_is_a_violation)
{
    for (int is_rw = 0; is_rw <= 1; is_rw++) {
        address_pin = is_rw ? &host.pins.rw : &host.pins.rs;
        assert_limits(LCD_RULE_ADDRESS_SETUP, take_address_setup,
                      (int64_t[]){140, 100, 40, 100, 0, 140, 40, 60, 0, 100});
        assert_limits(LCD_RULE_ADDRESS_HOLD, take_address_hold,
                      (int64_t[]){20, 10, 10, 10, 10, 10, 10, 20, 10, 10});
    }
}

static void take_data_setup(int64_t time_ns)
{
    set_e_after(AMPLE_NS, true);
    flip_data_after(AMPLE_NS, 0x10);
    set_e_after(time_ns, false);
}

TEST(short_data_setup_is_a_violation)
{
    assert_limits(LCD_RULE_DATA_SETUP, take_data_setup,
                  (int64_t[]){195, 60, 80, 60, 40, 195, 80, 195, 40, 60});
}

static void take_data_hold(int64_t time_ns)
{
    pulse(AMPLE_NS);
    flip_data_after(time_ns, 0x80);
}

TEST(short_data_hold_is_a_violation)
{
    assert_limits(LCD_RULE_DATA_HOLD, take_data_hold,
                  (int64_t[]){10, 10, 10, 10, 10, 10, 10, 10, 10, 10});
}

TEST(the_low_data_lines_matter_in_eight_bits_only)
{
    for (int bits = 4; bits <= 8; bits += 4) {
        lcd_driver_start(&host, "generic", 270, bits);
        host.pins.driven = UINT8_MAX;
        set_e_after(AMPLE_NS, true);
        flip_data_after(AMPLE_NS, 0x01);
        set_e_after(1, false);
        flip_data_after(1, 0x01);
        assert_int_equal(host.lcd.monitor.violations, bits == 8 ? 2 : 0);
    }
}

static struct {
    bool rs, rw;
    uint8_t byte;
} slow_operation;

static void take_execution(int64_t time_ns)
{
    lcd_driver_instruct(&host, LCD_SET_DDRAM_ADDRESS);
    lcd_driver_transfer(&host, slow_operation.rs, slow_operation.rw, slow_operation.byte);
    /* A write counts as E falls, and a read as it rises. */
    set_e_after(slow_operation.rw ? time_ns : time_ns - AMPLE_NS, true);
    set_e_after(AMPLE_NS, false);
}

static void choose_operation(bool rs, bool rw, uint8_t byte)
{
    slow_operation.rs = rs;
    slow_operation.rw = rw;
    slow_operation.byte = byte;
}

TEST(an_access_during_an_instruction_is_a_violation)
{
    choose_operation(false, false, 0x80);
    assert_limits(
        LCD_RULE_BUSY, take_execution,
        (int64_t[]){39000, 39000, 39000, 39000, 37000, 37037, 37000, 37000, 37000, 39000});
}

TEST(an_access_during_a_data_write_or_read_is_a_violation)
{
    for (int is_read = 0; is_read <= 1; is_read++) {
        choose_operation(true, is_read, 'x');
        assert_limits(
            LCD_RULE_BUSY, take_execution,
            (int64_t[]){43000, 43000, 43000, 43000, 37000, 37037, 37000, 37000, 37000, 43000});
    }
}

TEST(an_access_during_clear_or_home_is_a_violation)
{
    for (uint8_t instruction = 0x01; instruction <= 0x03; instruction++) {
        choose_operation(false, false, instruction);
        assert_limits(LCD_RULE_BUSY, take_execution,
                      (int64_t[]){1530000, 1530000, 1530000, 1530000, 1520000, 1518518, 1520000,
                                  1520000, 1520000, 1530000});
    }
}

TEST(execution_times_scale_with_the_oscillator)
{
    choose_operation(true, false, 'x');
    assert_limit("generic", 190, LCD_RULE_BUSY, take_execution, 61105);
    assert_limit("kd2040", 350, LCD_RULE_BUSY, take_execution, 28542);
    assert_limit("gmd2040a", 125, LCD_RULE_BUSY, take_execution, 80000);
}

static void take_half_clock(int64_t time_ns)
{
    lcd_driver_transfer(&host, true, false, 'x');

    const uint64_t flag_falls_ps = host.lcd.execution_end_ps;

    lcd_driver_transfer(&host, false, true, 0);
    host.now_ps = flag_falls_ps - (LCD_DRIVER_SETUP_NS + LCD_DRIVER_PULSE_NS) * PS_PER_NS;
    lcd_driver_wait_ns(&host, (uint64_t)time_ns);
    lcd_driver_transfer(&host, true, false, 'y');
}

TEST(the_ks0066_wants_half_a_clock_after_a_polled_busy_flag_falls)
{
    for (size_t module = 0; module < MODULES; module++) {
        if (module < 4 || module == MODULES - 1) {
            assert_limit(modules[module], 270, LCD_RULE_HALF_CLOCK, take_half_clock, 1851);
            continue;
        }
        lcd_driver_start(&host, modules[module], 270, 4);
        take_half_clock(LCD_DRIVER_PULSE_NS);
        assert_int_equal(host.lcd.monitor.violations, 0);
    }
}

TEST(the_half_clock_is_not_asked_of_a_host_that_does_not_poll)
{
    lcd_driver_start(&host, "generic", 270, 4);
    choose_operation(true, false, 'x');
    take_execution(43000);
    assert_int_equal(host.lcd.monitor.violations, 0);
}

static void take_power_on(int64_t time_ns)
{
    lcd_set_power(&host.lcd, host.now_ps, false);
    lcd_set_power(&host.lcd, host.now_ps, true);
    set_e_after(time_ns, true);
}

TEST(an_access_too_soon_after_power_on_is_a_violation)
{
    assert_limits(LCD_RULE_POWER_ON, take_power_on,
                  (int64_t[]){40000000, 15000000, 15000000, 15000000, 40000000, 15000000, 15000000,
                              40000000, 40000000, 30000000});
}

static int64_t reset_waits_ns[2];
static int64_t *varied_wait_ns;

static void take_reset(int64_t time_ns)
{
    *varied_wait_ns = time_ns;
    lcd_set_power(&host.lcd, host.now_ps, false);
    lcd_set_power(&host.lcd, host.now_ps, true);
    lcd_driver_wait_ns(&host, 50000000);
    for (int step = 0; step < 3; step++) {
        if (step > 0)
            lcd_driver_wait_ns(&host, (uint64_t)reset_waits_ns[step - 1] - LCD_DRIVER_SETUP_NS -
                                          LCD_DRIVER_PULSE_NS);
        lcd_driver_strobe(&host, false, false, 0x30);
    }
}

static void take_turnaround(int64_t time_ns)
{
    lcd_driver_strobe(&host, false, true, 0);
    host.pins.driven = 0x80;
    lcd_driver_apply_after(&host, (uint64_t)time_ns);
}

TEST(driving_before_the_lcd_has_let_go_is_contention)
{
    assert_limit("generic", 270, LCD_RULE_CONTENTION, take_turnaround, 50);
}

TEST(driving_during_a_read_is_contention_once_and_only_on_lines_in_use)
{
    for (int line = 0; line < 8; line++) {
        lcd_driver_start(&host, "generic", 270, 4);
        host.pins.driven = (uint8_t)(1 << line);
        flip_after(AMPLE_NS, &host.pins.rw);
        pulse(AMPLE_NS);
        assert_int_equal(host.lcd.monitor.violations, line >= 4);
        assert_int_equal(host.lcd.monitor.margins[LCD_RULE_CONTENTION].breaches, line >= 4);
    }
}

TEST(exactly_the_addresses_that_do_not_exist_are_violations)
{
    for (int address = 0; address < 0x80; address++) {
        for (int lines = 1; lines <= 2; lines++) {
            const bool exists = lines == 1
                                    ? address <= 0x4F
                                    : address <= 0x27 || (address >= 0x40 && address <= 0x67);

            lcd_driver_start(&host, "generic", 270, 4);
            lcd_driver_instruct(&host, lines == 1 ? 0x20 : 0x28);
            lcd_driver_instruct(&host, (uint8_t)(0x80 | address));
            assert_int_equal(host.lcd.monitor.violations, !exists);
            assert_int_equal(host.last_violation.measured, exists ? 0 : address);
        }
    }
}

TEST(with_sampled_edges_only_what_is_surely_short_is_a_violation)
{
    for (int64_t width_ns = 380; width_ns <= 381; width_ns++) {
        lcd_driver_start(&host, "generic", 270, 4);
        host.lcd.monitor.sample_period_ps = 100 * PS_PER_NS;
        pulse(width_ns);
        assert_int_equal(host.lcd.monitor.violations, width_ns == 380);
    }
}

TEST(a_violation_is_worded_with_its_time_measure_and_limit)
{
    char text[LCD_VIOLATION_BYTES];

    lcd_driver_power_on(&host, "generic", 270);
    set_e_after(41000000, true);
    set_e_after(479, false);
    assert_string_equal(lcd_violation_text(&host.last_violation, text),
                        "at 41.000479 ms: E pulse width is 479 ns, needs 480 ns [pulse]");
}

TEST(hitachis_reset_has_its_two_waits_on_the_chips_that_ask_for_them)
{
    for (size_t module = 0; module < MODULES; module++) {
        const bool asks = module == 0 || strncmp(modules[module], "hd44780", 7) == 0;

        for (int wait = 0; wait < 2; wait++) {
            reset_waits_ns[0] = reset_waits_ns[1] = 5000000;
            varied_wait_ns = &reset_waits_ns[wait];
            if (asks)
                assert_limit(modules[module], 270,
                             wait ? LCD_RULE_SECOND_RESET : LCD_RULE_FIRST_RESET, take_reset,
                             wait ? 100000 : 4100000);
            lcd_driver_start(&host, modules[module], 270, 4);
            take_reset(45000);
            assert_int_equal(host.lcd.monitor.violations, asks);
        }
    }
}

TEST(two_function_sets_are_no_reset_and_nor_are_three_on_a_display_in_use)
{
    lcd_driver_power_on(&host, "generic", 270);
    lcd_driver_wait_ns(&host, 50000000);
    for (const char *byte = "\x38\x38\x0C\x38x\x38\x38\x38"; *byte; byte++) {
        lcd_driver_strobe(&host, *byte == 'x', false, (uint8_t)*byte);
        lcd_driver_wait_ns(&host, 45000);
    }
    assert_int_equal(host.lcd.monitor.violations, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_cycle_is_a_violation),
        cmocka_unit_test(a_short_pulse_is_a_violation),
        cmocka_unit_test(short_setup_or_hold_of_rs_or_rw_is_a_violation),
        cmocka_unit_test(short_data_setup_is_a_violation),
        cmocka_unit_test(short_data_hold_is_a_violation),
        cmocka_unit_test(the_low_data_lines_matter_in_eight_bits_only),
        cmocka_unit_test(an_access_during_an_instruction_is_a_violation),
        cmocka_unit_test(an_access_during_a_data_write_or_read_is_a_violation),
        cmocka_unit_test(an_access_during_clear_or_home_is_a_violation),
        cmocka_unit_test(execution_times_scale_with_the_oscillator),
        cmocka_unit_test(the_ks0066_wants_half_a_clock_after_a_polled_busy_flag_falls),
        cmocka_unit_test(the_half_clock_is_not_asked_of_a_host_that_does_not_poll),
        cmocka_unit_test(an_access_too_soon_after_power_on_is_a_violation),
        cmocka_unit_test(driving_before_the_lcd_has_let_go_is_contention),
        cmocka_unit_test(driving_during_a_read_is_contention_once_and_only_on_lines_in_use),
        cmocka_unit_test(exactly_the_addresses_that_do_not_exist_are_violations),
        cmocka_unit_test(with_sampled_edges_only_what_is_surely_short_is_a_violation),
        cmocka_unit_test(a_violation_is_worded_with_its_time_measure_and_limit),
        cmocka_unit_test(hitachis_reset_has_its_two_waits_on_the_chips_that_ask_for_them),
        cmocka_unit_test(two_function_sets_are_no_reset_and_nor_are_three_on_a_display_in_use),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
