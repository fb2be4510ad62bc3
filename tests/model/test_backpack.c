#include "sim/lcd/backpack.h"
#include "tests/support/lcd_driver.h"
#include "tests/support/testing.h"

#include <string.h>

enum { RS = 0x01, RW = 0x02, E = 0x04, LIGHT = 0x08, WRITE_27 = 0x27 << 1 };

static struct lcd_driver host;
static struct lcd_backpack backpack, listener;
static struct lcd_monitor listener_monitor;
static uint32_t times_ns[LCD_RULE_COUNT];
static bool scl, sda;

static void power_on(uint8_t address)
{
    lcd_driver_power_on(&host, "generic", 270);
    lcd_backpack_init(&backpack, address, &host.lcd.monitor);
    lcd_backpack_init(&listener, LCD_BACKPACK_LISTEN, &listener_monitor);
    lcd_set_power(&host.lcd, 0, false);
    lcd_set_pins(&host.lcd, 0, lcd_backpack_pins(&backpack));
    lcd_set_power(&host.lcd, 0, true);
    scl = sda = true;
    for (enum lcd_rule rule = 0; rule < LCD_RULE_COUNT; rule++)
        times_ns[rule] = rule == LCD_RULE_I2C_DATA_SETUP ? 1000 : 6000;
}

static bool wire_sda(void)
{
    return sda && !backpack.pulls_sda;
}

static void set_after(uint32_t wait_ns, bool *line, bool level)
{
    lcd_driver_wait_ns(&host, wait_ns);
    *line = level;
    for (int settling = 0; settling < 2; settling++) {
        lcd_backpack_set_lines(&listener, host.now_ps, scl, wire_sda());
        if (lcd_backpack_set_lines(&backpack, host.now_ps, scl, wire_sda()))
            lcd_set_pins(&host.lcd, host.now_ps, lcd_backpack_pins(&backpack));
    }
}

static void raise_scl_with(bool level)
{
    set_after(times_ns[LCD_RULE_I2C_LOW] - times_ns[LCD_RULE_I2C_DATA_SETUP], &sda, level);
    set_after(times_ns[LCD_RULE_I2C_DATA_SETUP], &scl, true);
}

static bool clock_bit(bool level)
{
    raise_scl_with(level);

    const bool seen = wire_sda();

    set_after(times_ns[LCD_RULE_I2C_HIGH], &scl, false);
    return seen;
}

static uint8_t clock_byte(uint8_t byte)
{
    unsigned seen = 0;

    for (int bit = 7; bit >= 0; bit--)
        seen = seen << 1 | clock_bit(byte >> bit & 1);
    return (uint8_t)seen;
}

/* True if it was acknowledged. */
static bool send(uint8_t byte)
{
    clock_byte(byte);
    return !clock_bit(true);
}

static bool start(uint8_t address_byte)
{
    const bool is_repeated = !scl;

    if (is_repeated)
        raise_scl_with(true);
    set_after(times_ns[is_repeated ? LCD_RULE_I2C_START_SETUP : LCD_RULE_I2C_BUS_FREE], &sda,
              false);
    set_after(times_ns[LCD_RULE_I2C_START_HOLD], &scl, false);
    return send(address_byte);
}

static void stop(void)
{
    raise_scl_with(false);
    set_after(times_ns[LCD_RULE_I2C_STOP_SETUP], &sda, true);
}

static void send_nibble(uint8_t port)
{
    send(port);
    send(port | E);
    send(port);
}

TEST(it_powers_up_high_and_lowering_e_then_rw_breaks_no_rule)
{
    power_on(0x27);
    assert_int_equal(backpack.port, 0xFF);
    assert_true(lcd_backpack_is_lit(&backpack));
    start(WRITE_27);
    send(0xFF ^ E);
    send(0x00);
    assert_false(lcd_backpack_is_lit(&backpack));
    assert_int_equal(host.lcd.monitor.violations + host.lcd.counts.strobes, 0);
}

TEST(text_reaches_the_lcd_through_the_port)
{
    static const uint8_t ports[] = {0x20, 0x20, 0x80, 0x40 | RS, 0x80 | RS, 0x60 | RS, 0x90 | RS};

    power_on(0x27);
    lcd_driver_wait_ns(&host, 50000000);
    start(WRITE_27);
    for (size_t index = 0; index < COUNT_OF(ports); index++)
        send_nibble(ports[index] | LIGHT);
    stop();
    assert_memory_equal(host.lcd.controller.ddram, "Hi ", 3);
    assert_int_equal(host.lcd.monitor.violations, 0);
}

TEST(in_a_read_only_a_low_port_bit_is_contention)
{
    for (int data = 0xE0; data <= 0xF0; data += 0x10) {
        power_on(0x27);
        lcd_driver_wait_ns(&host, 50000000);
        start(WRITE_27);
        send_nibble((uint8_t)(data | RW));
        assert_int_equal(host.lcd.monitor.violations, data == 0xE0);
    }
}

TEST(it_acknowledges_only_its_own_address)
{
    power_on(0x3F);
    for (uint8_t address = 0; address < 0x80; address++) {
        assert_int_equal(start((uint8_t)(address << 1)), address == 0x3F);
        assert_int_equal(send(address), address == 0x3F);
        stop();
    }
    assert_int_equal(backpack.port, 0x3F);
}

TEST(the_port_changes_as_scl_rises_for_the_acknowledge)
{
    power_on(0x27);
    start(WRITE_27);
    clock_byte(0x5A);
    assert_int_equal(backpack.port, 0xFF);
    raise_scl_with(true);
    assert_int_equal(backpack.port, 0x5A);
}

TEST(a_read_gives_the_port_less_what_is_pulled_low_until_it_is_not_acknowledged)
{
    power_on(0x27);
    start(WRITE_27);
    send(0x7B);
    lcd_backpack_hear(&backpack, 0xDF);
    assert_true(start(WRITE_27 | 1));
    for (int is_last = 0; is_last <= 1; is_last++) {
        assert_int_equal(clock_byte(0xFF), 0x53);
        clock_bit(is_last);
    }
    assert_int_equal(clock_byte(0xFF), 0xFF);
    assert_int_equal(listener.port, 0x7B);
}

TEST(a_listener_follows_whichever_backpack_answers_and_never_pulls)
{
    power_on(0x3A);
    start(WRITE_27);
    send(0x11);
    assert_int_equal(listener.port, 0xFF);
    start(0x3A << 1);
    clock_byte(0x22);
    assert_false(listener.pulls_sda);
    clock_bit(true);
    assert_int_equal(listener.port, 0x22);
    assert_int_equal(listener.address, 0x3A);
}

static void run_with(bool is_fast, enum lcd_rule rule, uint32_t time_ns)
{
    power_on(0x27);
    backpack.is_fast = is_fast;
    times_ns[rule] = time_ns;
    if (rule == LCD_RULE_I2C_PERIOD)
        times_ns[LCD_RULE_I2C_LOW] =
            time_ns - (times_ns[LCD_RULE_I2C_HIGH] = is_fast ? 1000 : 5000);
    start(WRITE_27);
    start(WRITE_27);
    stop();
    start(WRITE_27);
}

TEST(each_limit_holds_to_the_nanosecond_in_standard_and_fast_mode)
{
    static const uint32_t limits_ns[2][8] = {{10000, 4700, 4000, 4000, 4700, 250, 4000, 4700},
                                             {2500, 1300, 600, 600, 600, 100, 600, 1300}};

    for (int is_fast = 0; is_fast <= 1; is_fast++) {
        for (enum lcd_rule rule = LCD_RULE_I2C_PERIOD; rule <= LCD_RULE_I2C_BUS_FREE; rule++) {
            const uint32_t limit_ns = limits_ns[is_fast][rule - LCD_RULE_I2C_PERIOD];

            run_with(is_fast, rule, limit_ns);
            assert_int_equal(host.lcd.monitor.violations, 0);
            run_with(is_fast, rule, limit_ns - 1);
            assert_int_not_equal(host.lcd.monitor.margins[rule].breaches, 0);
            assert_int_equal(host.lcd.monitor.margins[rule].measured_ps,
                             (limit_ns - 1) * PS_PER_NS);
        }
    }
}

static void transact(const char *bytes, size_t count)
{
    assert_true(start(WRITE_27));
    for (size_t at = 0; at < count; at++)
        assert_true(send((uint8_t)bytes[at]));
    stop();
}

TEST(each_layout_has_its_own_pins_and_light)
{
    static const struct {
        const char *name;
        uint8_t port; /* RS, E, DB4 and DB6 high, and the light on */
    } layouts[] = {{"ywrobot", 0x5D},
                   {"LCM1602", 0x55},
                   {"mjkdz", 0x55},
                   {"lcdproc", 0x55},
                   {"pcf8574:none, none,db7,db6,db5,db4,e,rs", 0xE8}};

    for (size_t at = 0; at < COUNT_OF(layouts); at++) {
        assert_null(lcd_layout_parse(layouts[at].name, &backpack.layout));
        backpack.port = layouts[at].port;

        const struct lcd_pins pins = lcd_backpack_pins(&backpack);

        assert_true(pins.rs && pins.e && !pins.rw && lcd_backpack_is_lit(&backpack));
        assert_int_equal(pins.data, 0x50);
    }
    assert_int_equal(backpack.layout.light, 0);
    lcd_layout_parse("mjkdz", &backpack.layout);
    assert_memory_equal(((uint8_t[]){backpack.layout.rs, backpack.layout.e}), "\x40\x10", 2);
    lcd_layout_parse("lcdproc", &backpack.layout);
    assert_memory_equal(((uint8_t[]){backpack.layout.rs, backpack.layout.e}), "\x10\x40", 2);
}

TEST(a_wrong_layout_is_refused_with_the_reason)
{
    static const char *const cases[][2] = {
        {"pcf8574", "use ywrobot"},
        {"pcf8574:rs,rw,e", "each of the eight"},
        {"pcf8574:rs,rw,e,light,db4,db5,db6,db7,none", "only eight"},
        {"pcf8574:rs,light-low,e,light,db4,db5,db6,db7", "the same job"},
        {"mcp23008:rs,rw,e,light,db4,db5,db6,none", "each need a pin"},
        {"mcp23008:rs,rw,e,light,db4,db5,db6,db8", "a pin's job is"}};

    for (size_t at = 0; at < COUNT_OF(cases); at++)
        assert_non_null(strstr(lcd_layout_parse(cases[at][0], &backpack.layout), cases[at][1]));
}

TEST(an_mcp23008_drives_nothing_until_it_is_set_up_nor_after_a_dip)
{
    power_on(0x27);
    lcd_layout_parse("adafruit", &backpack.layout);
    transact("\x09\xA8", 2);
    assert_false(lcd_backpack_is_lit(&backpack));
    assert_int_equal(lcd_backpack_pins(&backpack).driven, 0);
    transact("\x00\x00", 2);
    assert_true(lcd_backpack_is_lit(&backpack));
    assert_int_equal(lcd_backpack_pins(&backpack).data, 0x50);
    lcd_backpack_reset(&backpack);
    assert_false(lcd_backpack_is_lit(&backpack) || lcd_backpack_pins(&backpack).e);
}

TEST(an_mcp23008_moves_on_to_the_next_register_unless_it_is_in_byte_mode)
{
    const uint8_t *registers = backpack.expander.registers;

    power_on(0x27);
    lcd_layout_parse("adafruit", &backpack.layout);
    transact("\x09\x01\x02\x83", 4);
    assert_int_equal(registers[MCP23008_OLAT] << 8 | registers[MCP23008_IODIR], 0x0283);
    transact("\x05\x20", 2);
    transact("\x09\x10\x20\x40", 4);
    assert_int_equal(registers[MCP23008_OLAT] << 8 | registers[MCP23008_IODIR], 0x4083);
    assert_true(start(WRITE_27 | 1));
    assert_int_equal(clock_byte(0xFF), 0x43);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_powers_up_high_and_lowering_e_then_rw_breaks_no_rule),
        cmocka_unit_test(text_reaches_the_lcd_through_the_port),
        cmocka_unit_test(in_a_read_only_a_low_port_bit_is_contention),
        cmocka_unit_test(it_acknowledges_only_its_own_address),
        cmocka_unit_test(the_port_changes_as_scl_rises_for_the_acknowledge),
        cmocka_unit_test(
            a_read_gives_the_port_less_what_is_pulled_low_until_it_is_not_acknowledged),
        cmocka_unit_test(a_listener_follows_whichever_backpack_answers_and_never_pulls),
        cmocka_unit_test(each_limit_holds_to_the_nanosecond_in_standard_and_fast_mode),
        cmocka_unit_test(each_layout_has_its_own_pins_and_light),
        cmocka_unit_test(a_wrong_layout_is_refused_with_the_reason),
        cmocka_unit_test(an_mcp23008_drives_nothing_until_it_is_set_up_nor_after_a_dip),
        cmocka_unit_test(an_mcp23008_moves_on_to_the_next_register_unless_it_is_in_byte_mode),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
