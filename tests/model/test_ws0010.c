#include "sim/lcd/glass.h"
#include "tests/support/lcd_driver.h"
#include "tests/support/testing.h"

static struct lcd_driver host;
static const struct lcd_controller *const controller = &host.lcd.controller;

static void start(const char *module)
{
    lcd_driver_start(&host, module, 250, 4);
    lcd_driver_instruct(&host, 0x06);
}

static void send_nibbles(const char *digits)
{
    for (; *digits; digits++) {
        lcd_driver_strobe(&host, false, false, (uint8_t)((*digits - '0') << 4));
        lcd_driver_wait_ns(&host, 2000000);
    }
}

static void assert_text(const char *wanted)
{
    struct lcd_size size;
    char text[LCD_TEXT_BYTES];

    lcd_size_parse("2x1", &size);
    assert_string_equal(lcd_glass_text((struct lcd_glass){&size, ROM_A00}, controller, text),
                        wanted);
}

static bool zeros_bring_into_step(const char *module, int stray_nibble)
{
    start(module);
    host.lcd.controller.two_lines = false;
    if (stray_nibble >= 0)
        send_nibbles((char[]){(char)('0' + stray_nibble), '\0'});
    send_nibbles("00000228");
    return controller->two_lines && !controller->eight_bits && !host.lcd.awaits_low_nibble;
}

TEST(five_zeros_bring_it_into_step_from_any_nibble_as_they_do_no_hd44780)
{
    for (int stray_nibble = -1; stray_nibble < 16; stray_nibble++)
        assert_true(zeros_bring_into_step("ws0010", stray_nibble));
    assert_false(zeros_bring_into_step("generic", 8));
}

TEST(zeros_in_data_do_not_count)
{
    start("ws0010");
    for (int row = 0; row < 4; row++) {
        lcd_driver_transfer(&host, true, false, 0);
        lcd_driver_wait_ns(&host, 100000);
    }
    assert_false(host.lcd.awaits_low_nibble);
    assert_int_equal(controller->address, 4);
}

TEST(its_lines_have_64_cells)
{
    start("ws0010");
    lcd_driver_instruct(&host, 0x80 | 0x27);
    lcd_driver_write(&host, "a");
    assert_int_equal(controller->address, 0x28);
    lcd_driver_instruct(&host, 0x80 | 0x3F);
    lcd_driver_write(&host, "z");
    assert_int_equal(controller->address, 0x40);
    lcd_driver_instruct(&host, 0x1C);
    assert_text("z \n");
    assert_int_equal(host.lcd.monitor.violations, 0);
}

TEST(clear_takes_6200_us_and_leaves_the_address_while_home_is_quick)
{
    start("ws0010");
    lcd_driver_write(&host, "ab");
    lcd_driver_transfer(&host, false, false, LCD_CLEAR);
    assert_int_equal(host.lcd.execution_end_ps - host.now_ps, 6200 * PS_PER_US);
    assert_int_equal(controller->address, 2);
    lcd_driver_wait_ns(&host, 6200000);
    lcd_driver_transfer(&host, false, false, LCD_HOME);
    assert_int_equal(host.lcd.execution_end_ps - host.now_ps, 40 * PS_PER_US);
}

TEST(it_shows_text_only_in_text_mode_with_its_converter_on)
{
    start("ws0010");
    lcd_driver_write(&host, "ab");
    for (uint8_t mode = 0x13; mode <= 0x1F; mode += 4) {
        lcd_driver_instruct(&host, mode);
        assert_text(mode == 0x17 ? "ab\n" : "  \n");
    }
}

TEST(a_function_set_chooses_the_font_table)
{
    start("ws0010");
    lcd_driver_write(&host, "\xB2");
    assert_text("ｲ \n");
    lcd_driver_instruct(&host, 0x2A);
    assert_text("б \n");
}

TEST(it_comes_up_decrementing_and_takes_writes_after_10_ms)
{
    lcd_driver_power_on(&host, "ws0010", 250);
    lcd_driver_wait_ns(&host, 10000000);
    lcd_driver_write(&host, "a");
    assert_int_equal(controller->address, 0x7F);
    assert_int_equal(host.lcd.monitor.violations, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(five_zeros_bring_it_into_step_from_any_nibble_as_they_do_no_hd44780),
        cmocka_unit_test(zeros_in_data_do_not_count),
        cmocka_unit_test(its_lines_have_64_cells),
        cmocka_unit_test(clear_takes_6200_us_and_leaves_the_address_while_home_is_quick),
        cmocka_unit_test(it_shows_text_only_in_text_mode_with_its_converter_on),
        cmocka_unit_test(a_function_set_chooses_the_font_table),
        cmocka_unit_test(it_comes_up_decrementing_and_takes_writes_after_10_ms),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
