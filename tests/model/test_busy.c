#include "tests/support/lcd_driver.h"
#include "tests/support/testing.h"

static struct lcd_driver host;

static void wait_until_ready(void)
{
    for (int polls = 0; lcd_driver_transfer(&host, false, true, 0) & LCD_BUSY_FLAG; polls++)
        assert_in_range(polls, 0, 1000);
}

TEST(a_driver_that_polls_before_every_byte_in_four_bits_gets_exact_text)
{
    static const char text[] = "polled, byte by byte";

    for (uint32_t osc_khz = 125; osc_khz <= 350; osc_khz += 25) {
        lcd_driver_start(&host, "generic", osc_khz, 4);
        lcd_driver_transfer(&host, false, false, LCD_CLEAR);
        for (const char *letter = text; *letter; letter++) {
            wait_until_ready();
            lcd_driver_transfer(&host, true, false, (uint8_t)*letter);
        }
        assert_memory_equal(host.lcd.controller.ddram, text, sizeof text - 1);
        assert_int_equal(host.lcd.monitor.violations, 0);
    }
}

TEST(a_write_while_busy_is_dropped)
{
    lcd_driver_start(&host, "generic", 270, 4);
    lcd_driver_transfer(&host, false, false, LCD_CLEAR);
    lcd_driver_write(&host, "ab");
    assert_memory_equal(host.lcd.controller.ddram, "b ", 2);
    assert_int_equal(host.lcd.counts.dropped_strobes, 2);
}

TEST(a_dropped_strobe_flips_the_nibble_only_if_asked)
{
    for (int flips = 0; flips <= 1; flips++) {
        lcd_driver_start(&host, "generic", 270, 4);
        host.lcd.dropped_strobe_flips_nibble = flips;
        lcd_driver_transfer(&host, true, false, 'a');
        lcd_driver_strobe(&host, true, false, 'b');
        assert_int_equal(host.lcd.awaits_low_nibble, flips);
    }
}

TEST(a_stuck_busy_flag_does_not_stop_instructions)
{
    lcd_driver_start(&host, "generic", 270, 4);
    host.lcd.busy_flag_is_stuck = true;
    lcd_driver_write(&host, "ab");
    assert_int_equal(lcd_driver_transfer(&host, false, true, 0), LCD_BUSY_FLAG | 2);
    assert_int_equal(host.lcd.monitor.violations, 0);
}

/* Returns the time at which E rose. */
static uint64_t begin_status_read(void)
{
    host.pins = (struct lcd_pins){.rw = true};
    lcd_driver_apply_after(&host, 100);
    host.pins.e = true;
    lcd_driver_apply_after(&host, 1000);
    return host.now_ps;
}

static uint8_t data_at(uint64_t from_ps, uint64_t later_ns)
{
    return lcd_output_at(&host.lcd, from_ps + later_ns * PS_PER_NS).data;
}

TEST(bf_falls_while_e_is_high_and_the_address_follows_a_clock_and_a_half_later)
{
    lcd_driver_start(&host, "kd2040", 270, 8);
    lcd_driver_instruct(&host, 0x85);
    lcd_driver_transfer(&host, true, false, 'x');

    const uint64_t written_ps = host.now_ps;

    begin_status_read();
    assert_int_equal(data_at(written_ps, 36999), LCD_BUSY_FLAG | 5);
    assert_int_equal(data_at(written_ps, 37000), 5);
    assert_int_equal(data_at(written_ps, 37000 + 5554), 5);
    assert_int_equal(data_at(written_ps, 37000 + 5555), 6);
}

TEST(read_data_is_right_only_inside_the_read_window)
{
    static const uint64_t delays_ns[] = {360, 90, 120, 90, 100, 320};
    static const uint64_t holds_ns[] = {5, 20, 5, 20, 10, 20};

    for (size_t module = 0; module < COUNT_OF(delays_ns); module++) {
        lcd_driver_start(&host, lcd_datasheet_at(module)->name, 270, 8);
        lcd_driver_instruct(&host, 0x80 | 0x53);

        const uint64_t rose_ps = begin_status_read();

        assert_int_equal(data_at(rose_ps, delays_ns[module] - 1), 0xAC);
        assert_int_equal(data_at(rose_ps, delays_ns[module]), 0x53);
        host.pins.e = false;
        lcd_driver_apply_after(&host, 1000);
        assert_int_equal(data_at(host.now_ps, holds_ns[module]), 0x53);
        assert_int_equal(data_at(host.now_ps, holds_ns[module] + 1), 0xAC);
        assert_int_equal(lcd_output_at(&host.lcd, host.now_ps + LCD_RELEASE_PS).driven, 0);
    }
}

TEST(it_drives_only_on_reads_and_in_four_bits_only_the_high_lines)
{
    lcd_driver_start(&host, "generic", 270, 4);
    lcd_driver_transfer(&host, true, false, 'x');
    assert_int_equal(lcd_output_at(&host.lcd, host.now_ps).driven, 0);
    assert_int_equal(lcd_output_at(&host.lcd, begin_status_read()).driven, 0xF0);
}

TEST(a_write_that_begins_early_is_kept_with_a_warning_if_e_falls_in_time)
{
    for (int is_kept = 0; is_kept <= 1; is_kept++) {
        lcd_driver_start(&host, "generic", 270, 8);
        lcd_driver_transfer(&host, true, false, 'a');
        lcd_driver_wait_ns(&host,
                           42999U + (unsigned)is_kept - LCD_DRIVER_SETUP_NS - LCD_DRIVER_PULSE_NS);
        lcd_driver_transfer(&host, true, false, 'b');
        assert_memory_equal(host.lcd.controller.ddram, is_kept ? "ab" : "a ", 2);
        assert_int_equal(host.lcd.monitor.violations, !is_kept);
        assert_int_equal(host.last_violation.severity, is_kept ? LCD_WARNING : LCD_VIOLATION);
    }
}

TEST(the_flag_reads_busy_for_the_whole_power_on_wait_and_may_be_polled)
{
    lcd_driver_power_on(&host, "generic", 270);
    while (lcd_driver_transfer(&host, false, true, 0) & LCD_BUSY_FLAG)
        lcd_driver_wait_ns(&host, 8000);
    assert_in_range(host.now_ps / PS_PER_US, 40000, 40010);
    lcd_driver_write(&host, "a");
    assert_int_equal(host.lcd.controller.ddram[0], 'a');
    assert_int_equal(host.lcd.monitor.violations, 0);
}

TEST(a_data_read_is_invalid_after_a_write_or_home_until_an_address_is_set)
{
    const uint64_t *breaches = &host.lcd.monitor.margins[LCD_RULE_STALE_READ].breaches;

    lcd_driver_start(&host, "generic", 270, 4);
    lcd_driver_write(&host, "ab");
    lcd_driver_read(&host);
    assert_int_equal(*breaches, 1);
    lcd_driver_read(&host);
    lcd_driver_write(&host, "c");
    lcd_driver_instruct(&host, LCD_SET_DDRAM_ADDRESS | 1);
    assert_int_equal(lcd_driver_read(&host), 'b');
    lcd_driver_write(&host, "d");
    lcd_driver_instruct(&host, LCD_SHIFT);
    assert_int_equal(lcd_driver_read(&host), 'd');
    assert_int_equal(*breaches, 1);
    lcd_driver_instruct(&host, LCD_HOME);
    lcd_driver_read(&host);
    assert_int_equal(host.lcd.monitor.violations, 2);
}

TEST(a_long_run_of_polls_while_idle_gets_one_warning_and_a_long_wait_none)
{
    const uint64_t *breaches = &host.lcd.monitor.margins[LCD_RULE_IDLE_POLLS].breaches;

    lcd_driver_start(&host, "generic", 270, 4);
    lcd_driver_transfer(&host, false, false, LCD_CLEAR);
    wait_until_ready();
    assert_true(host.lcd.counts.status_reads > 300);
    for (int polls = 1; polls <= 300; polls++) {
        assert_int_equal(*breaches, polls >= 100);
        lcd_driver_transfer(&host, false, true, 0);
    }
    assert_int_equal(host.last_violation.severity, LCD_WARNING);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_driver_that_polls_before_every_byte_in_four_bits_gets_exact_text),
        cmocka_unit_test(a_write_while_busy_is_dropped),
        cmocka_unit_test(a_dropped_strobe_flips_the_nibble_only_if_asked),
        cmocka_unit_test(a_stuck_busy_flag_does_not_stop_instructions),
        cmocka_unit_test(bf_falls_while_e_is_high_and_the_address_follows_a_clock_and_a_half_later),
        cmocka_unit_test(read_data_is_right_only_inside_the_read_window),
        cmocka_unit_test(it_drives_only_on_reads_and_in_four_bits_only_the_high_lines),
        cmocka_unit_test(a_write_that_begins_early_is_kept_with_a_warning_if_e_falls_in_time),
        cmocka_unit_test(the_flag_reads_busy_for_the_whole_power_on_wait_and_may_be_polled),
        cmocka_unit_test(a_data_read_is_invalid_after_a_write_or_home_until_an_address_is_set),
        cmocka_unit_test(a_long_run_of_polls_while_idle_gets_one_warning_and_a_long_wait_none),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
