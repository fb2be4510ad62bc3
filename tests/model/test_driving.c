/* Small drivers on the model's own clock. */
#include "sim/icelcd_check/replay.h"
#include "sim/model/icelcd_model.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { DB4 = ICELCD_MODEL_PIN_DB4, DB7 = ICELCD_MODEL_PIN_DB7, ADDRESS = 0x27 };

static struct icelcd_model *model;

static void set_up(const char *settings)
{
    icelcd_model_free(model);
    model = icelcd_model_new();
    assert_true(icelcd_model_set_up(model, settings));
}

static unsigned strobe(bool rs, bool rw, unsigned nibble)
{
    unsigned seen = 0;

    icelcd_model_set_pin(model, ICELCD_MODEL_PIN_RS, rs);
    icelcd_model_set_pin(model, ICELCD_MODEL_PIN_RW, rw);
    for (unsigned pin = DB4; pin <= DB7; pin++) {
        icelcd_model_set_input(model, pin, rw);
        icelcd_model_set_pin(model, pin, nibble >> (pin - DB4) & 1);
    }
    icelcd_model_wait_us(model, 1);
    icelcd_model_set_pin(model, ICELCD_MODEL_PIN_E, true);
    icelcd_model_wait_ns(model, 500);
    for (unsigned pin = DB4; pin <= DB7; pin++)
        seen |= (unsigned)icelcd_model_get_pin(model, pin) << (pin - DB4);
    icelcd_model_set_pin(model, ICELCD_MODEL_PIN_E, false);
    icelcd_model_wait_us(model, 1);
    return seen;
}

static unsigned read_status(void)
{
    const unsigned high = strobe(false, true, 0);

    return high << 4 | strobe(false, true, 0);
}

static void send_nibbles(bool rs, const char *digits)
{
    for (; *digits; digits++) {
        strobe(rs, false, (unsigned)strtoul((char[]){*digits, '\0'}, NULL, 16));
        icelcd_model_wait_us(model, 4200);
    }
}

static unsigned count_good_starts(const char *digits)
{
    unsigned count = 0;

    set_up("--strict");
    for (uint32_t start = 0; start < ICELCD_MODEL_START_STATES; start++) {
        assert_true(icelcd_model_start_in(model, start));
        send_nibbles(false, digits);
        send_nibbles(false, "0C06");
        send_nibbles(false, "01C0");
        send_nibbles(true, "4F4B");
        count += icelcd_model_expect(model, "\nOK") && icelcd_model_violation_count(model) == 0;
    }
    return count;
}

TEST(only_a_sound_reset_works_from_all_18_states)
{
    assert_int_equal(count_good_starts("333228"), 18);
    assert_int_equal(count_good_starts("38228"), 18);
    assert_int_equal(count_good_starts("228"), 16);
    assert_false(icelcd_model_start_in(model, ICELCD_MODEL_START_STATES));
}

TEST(a_driver_polls_through_single_pins_and_only_its_waits_move_the_clock)
{
    set_up("--strict --start-state 16");
    send_nibbles(false, "C5");
    assert_int_equal(icelcd_model_now(model), ICELCD_MODEL_NS * 2 * 4202500);
    assert_int_equal(read_status(), 0x45);
    strobe(false, false, 0);
    strobe(false, false, 2);
    assert_int_equal(read_status(), 0x80);
    assert_string_equal(icelcd_model_report(model), "");
}

TEST(a_data_line_that_stays_an_output_in_a_read_is_contention)
{
    set_up("--start-state 16");
    icelcd_model_set_pin(model, DB7, true);
    icelcd_model_set_pin(model, ICELCD_MODEL_PIN_RW, true);
    icelcd_model_wait_us(model, 1);
    icelcd_model_set_pin(model, ICELCD_MODEL_PIN_E, true);
    assert_non_null(strstr(icelcd_model_report(model), "contention: 1 violation"));
}

static void put(uint32_t bus_khz, const char *bytes, uint32_t count)
{
    assert_true(icelcd_model_i2c_write(model, bus_khz, ADDRESS, (const uint8_t *)bytes, count));
}

static uint8_t put_and_get(const char *bytes, uint32_t count)
{
    uint8_t byte = 0;

    put(100, bytes, count);
    assert_true(icelcd_model_i2c_read(model, 100, ADDRESS, &byte, 1));
    return byte;
}

TEST(a_pcf8574_gives_the_busy_flag_and_the_address)
{
    set_up("--wiring backpack --start-state 16 --osc-khz 100");
    put(100, "\xFB\x00\x04\x00\x20\x24\x20", 7);
    assert_int_equal(put_and_get("\xF2\xF6", 2), 0x86);
    put(100, "\xF2\xF6\xF2", 3);
    icelcd_model_wait_us(model, 4200);
    put(100, "\xC0\xC4\xC0\x50\x54\x50", 6);
    assert_int_equal(put_and_get("\xF2\xF6", 2), 0x46);
    assert_int_equal(put_and_get("\xF2\xF6", 2), 0x56);
    assert_int_equal(put_and_get("\xF2", 1), 0xF2);
    assert_string_equal(icelcd_model_report(model), "");
}

TEST(an_mcp23008_gives_them_on_the_pins_that_are_inputs)
{
    set_up("--wiring backpack --start-state 16 --i2c-address 27 "
           "--backpack mcp23008:db4,db5,db6,db7,rs,rw,light,e");
    put(100, "\x05\x20", 2);
    put(100, "\x09\x0C", 2);
    put(100, "\x00\x00", 2);
    put(100, "\x09\x8C\x0C\x05\x85\x05", 6);
    put(100, "\x00\x0F", 2);
    assert_int_equal(put_and_get("\x09\x60\xE0", 3), 0xE4);
    assert_int_equal(put_and_get("\x09\x60\xE0", 3), 0xE5);
    assert_int_equal(put_and_get("\x0A", 1), 0xE0);
    assert_string_equal(icelcd_model_report(model), "");
}

/* The display lets go of the data lines only when the true E is lowered. */
static const char *probe_layout(void)
{
    put(100, "\x00", 1);

    const uint8_t all_high = put_and_get("\xFF", 1);
    const uint8_t without_p2 = put_and_get("\xFB", 1);

    if ((all_high & 0x07) == 0x07 && (without_p2 & 0xF0) == 0xF0)
        return all_high & 0x08 ? "lcm1602" : "ywrobot";
    return (put_and_get("\xEF", 1) & 0x0F) == 0x0F ? "mjkdz" : "lcdproc";
}

TEST(a_driver_can_find_the_layout_and_the_lights_polarity_by_reading)
{
    static const char *const layouts[] = {"ywrobot", "lcm1602", "mjkdz", "lcdproc"};

    for (size_t at = 0; at < COUNT_OF(layouts); at++) {
        char settings[32];

        snprintf(settings, sizeof settings, "--backpack %s", layouts[at]);
        set_up(settings);
        icelcd_model_wait_us(model, 50000);
        assert_string_equal(probe_layout(), layouts[at]);
    }
}

TEST(a_transaction_takes_its_time_and_is_judged_by_its_speed)
{
    set_up("");
    icelcd_model_wait_us(model, 1000);
    put(100, "\xF3", 1);
    assert_int_equal(icelcd_model_now(model), 1200 * ICELCD_MODEL_US);
    assert_int_equal(icelcd_model_get(model, ICELCD_MODEL_BACKLIGHT_ON), 0);
    assert_int_equal(icelcd_model_violation_count(model), 0);
    put(400, "\xFB", 1);
    assert_int_equal(icelcd_model_get(model, ICELCD_MODEL_BACKLIGHT_ON), 1);
    assert_non_null(strstr(icelcd_model_violation(model, 0), "[i2c]"));
    set_up("--i2c-khz 400");
    put(400, "\xFB", 1);
    put(400, "\xFB", 1);
    assert_int_equal(icelcd_model_violation_count(model), 0);
    assert_false(icelcd_model_i2c_write(model, 100, 0x3F, NULL, 0));
    assert_non_null(strstr(icelcd_model_message(model), "the backpack is at 27"));
    assert_false(icelcd_model_i2c_write(model, 0, ADDRESS, NULL, 0));
    assert_false(icelcd_model_i2c_write(model, 100, ADDRESS + 0x80, NULL, 0));
}

enum { PATH_BYTES = 32, LOG_BYTES = 4096 };

static FILE *open_scratch(char path[PATH_BYTES])
{
    const int descriptor = memfd_create("scratch", 0);

    snprintf(path, PATH_BYTES, "/proc/self/fd/%d", descriptor);
    return fdopen(descriptor, "w+");
}

static void read_and_close(FILE *file, char text[LOG_BYTES])
{
    rewind(file);
    text[fread(text, 1, LOG_BYTES - 1, file)] = '\0';
    fclose(file);
}

static void assert_checker_agrees(void (*drive)(void), const char *logged)
{
    static struct replay replay;
    char path[PATH_BYTES], own_text[LOG_BYTES], checkers_text[LOG_BYTES];
    FILE *log = open_scratch(path);

    set_up("--start-state 16 --data-us 500");
    assert_true(icelcd_model_start_log(model, path));

    FILE *vcd = open_scratch(path);

    assert_true(icelcd_model_start_vcd(model, path));
    drive();
    assert_true(icelcd_model_close_files(model));

    memset(&replay, 0, sizeof replay);
    replay.reader.trace.name = path;
    replay.log = open_scratch(path);
    assert_true(replay_run(&replay, vcd));
    fclose(vcd);
    read_and_close(log, own_text);
    read_and_close(replay.log, checkers_text);
    assert_string_equal(own_text, checkers_text);
    assert_non_null(strstr(own_text, "write DDRAM 00: 'A'"));
    assert_non_null(strstr(own_text, logged));
}

static void poll_and_write_too_soon(void)
{
    strobe(true, false, 4);
    strobe(true, false, 1);
    read_status();
    strobe(true, false, 4);
}

static void poll_through_a_backpack(void)
{
    put(100, "\xFB\x41\x45\x41\x11\x15\x11", 7);
    put_and_get("\xF2\xF6", 2);
    put_and_get("\xF2\xF6", 2);
    put(100, "\xF2", 1);
}

TEST(the_checker_makes_the_same_log_of_the_librarys_vcd)
{
    assert_checker_agrees(poll_and_write_too_soon, "read status: busy");
    assert_checker_agrees(poll_and_write_too_soon, "violation at 0.011500 ms: access while busy");
    assert_checker_agrees(poll_through_a_backpack, "81  read status: busy, address 01");
}

TEST(a_file_that_cannot_be_written_is_a_failure)
{
    set_up("");
    assert_false(icelcd_model_start_log(model, "/absent/log"));
    assert_true(icelcd_model_start_vcd(model, "/dev/full"));
    assert_false(icelcd_model_start_vcd(model, "/dev/null"));
    send_nibbles(false, "3");
    assert_false(icelcd_model_close_files(model));
    assert_non_null(strstr(icelcd_model_message(model), "No space left"));
    assert_false(icelcd_model_start_vcd(model, "/dev/null"));
    assert_non_null(strstr(icelcd_model_message(model), "time 0"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_sound_reset_works_from_all_18_states),
        cmocka_unit_test(a_driver_polls_through_single_pins_and_only_its_waits_move_the_clock),
        cmocka_unit_test(a_data_line_that_stays_an_output_in_a_read_is_contention),
        cmocka_unit_test(a_pcf8574_gives_the_busy_flag_and_the_address),
        cmocka_unit_test(an_mcp23008_gives_them_on_the_pins_that_are_inputs),
        cmocka_unit_test(a_driver_can_find_the_layout_and_the_lights_polarity_by_reading),
        cmocka_unit_test(a_transaction_takes_its_time_and_is_judged_by_its_speed),
        cmocka_unit_test(the_checker_makes_the_same_log_of_the_librarys_vcd),
        cmocka_unit_test(a_file_that_cannot_be_written_is_a_failure),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
