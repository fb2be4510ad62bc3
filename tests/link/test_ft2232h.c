/* The virtual FT2232H through the real libftdi1, and the hosts that it must report. */
#include "host/lib/link/usb.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <ftdi.h>

#define SEND(...)                                                                                  \
    ftdi_write_data(usb.ftdi, (const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__}))

static struct usb usb;
static struct failure failure;
static uint8_t in[2 * FT2232H_BUFFER_BYTES];

static struct rig *open_chip(void)
{
    struct rig *rig = rig_power_on((struct rig_options){0});

    rig_run_ms(rig, 2);
    assert_int_equal(usb_open(&usb, "", 0, &failure), ICELCD_OK);
    return rig;
}

static void close_chip(struct rig *rig, uint64_t violations, uint64_t notes)
{
    rig_run_ms(rig, 1);
    assert_int_equal(rig->board.verdict.violations, violations);
    assert_int_equal(rig->board.verdict.notes, notes);
    rig->board.verdict.violations = rig->board.verdict.notes = 0;
    usb_close(&usb);
    rig_stop(rig);
}

TEST(a_bad_opcode_is_echoed_and_the_read_is_short)
{
    struct rig *rig = open_chip();

    SEND(0xAA, 0x87);
    assert_int_equal(ftdi_read_data(usb.ftdi, in, 10), 2);
    assert_memory_equal(in, "\xFA\xAA", 2);
    close_chip(rig, 0, 0);
}

TEST(without_send_immediate_a_reply_waits_for_the_latency_timer)
{
    struct rig *rig = open_chip();
    uint64_t start_ps = rig->board.now_ps;

    SEND(0x81, 0x87);
    assert_int_equal(ftdi_read_data(usb.ftdi, in, 1), 1);
    assert_in_range(rig->board.now_ps - start_ps, 249 * PS_PER_US, 251 * PS_PER_US);
    start_ps = rig->board.now_ps;
    SEND(0x81);
    assert_int_equal(ftdi_read_data(usb.ftdi, in, 1), 1);
    assert_in_range(rig->board.now_ps - start_ps, 16 * PS_PER_MS, 17 * PS_PER_MS);
    close_chip(rig, 0, 0);
}

TEST(sck_runs_at_its_programmed_rate_and_long_replies_cross_packets)
{
    struct rig *rig = open_chip();
    const uint64_t start_ps = rig->board.now_ps;

    SEND(0x8A, 0x86, 29, 0, 0x20, 0xE7, 0x03, 0x87); /* 1000 bytes at 1 MHz */
    assert_int_equal(usb_read(&usb, in, 1000), ICELCD_OK);
    assert_in_range(rig->board.now_ps - start_ps, 8000 * PS_PER_US, 8400 * PS_PER_US);
    for (size_t at = 0; at < 1000; at++)
        assert_int_equal(in[at], 0xFF);
    close_chip(rig, 0, 0);
}

TEST(a_host_that_never_reads_stalls_once_both_buffers_are_full)
{
    struct rig *rig = open_chip();

    usb.ftdi->usb_write_timeout = 5;
    SEND(0x20, 0xFF, 0xFF);
    assert_true(ftdi_write_data(usb.ftdi, in, FT2232H_BUFFER_BYTES) > 0);
    assert_true(ftdi_write_data(usb.ftdi, in, FT2232H_BUFFER_BYTES) < 0);
    close_chip(rig, 0, 0);
}

static void pull_low(uint8_t pin, uint64_t violations, uint64_t notes)
{
    struct rig *rig = open_chip();

    SEND(0x80, 0x00, pin);
    close_chip(rig, violations, notes);
}

TEST(selecting_the_flash_is_reported)
{
    pull_low(ADBUS_FLASH_CS_N, 1, 0);
}

TEST(driving_miso_is_reported)
{
    pull_low(ADBUS_MISO, 1, 0);
}

TEST(pulling_creset_is_reported)
{
    pull_low(ADBUS_CRESET_N, 0, 1);
}

TEST(driving_sck_while_the_fpga_loads_is_reported_and_the_library_waits_instead)
{
    struct rig *rig = open_chip();

    board_set_button(&rig->board, true);
    board_set_button(&rig->board, false);
    SEND(0x80, 0x00, ADBUS_SCK);
    close_chip(rig, 1, 0);

    rig = rig_power_on((struct rig_options){0});
    board_set_button(&rig->board, true);
    board_set_button(&rig->board, false);
    rig_ok(rig, icelcd_open(rig->lcd));
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_opcode_is_echoed_and_the_read_is_short),
        cmocka_unit_test(without_send_immediate_a_reply_waits_for_the_latency_timer),
        cmocka_unit_test(sck_runs_at_its_programmed_rate_and_long_replies_cross_packets),
        cmocka_unit_test(a_host_that_never_reads_stalls_once_both_buffers_are_full),
        cmocka_unit_test(selecting_the_flash_is_reported),
        cmocka_unit_test(driving_miso_is_reported),
        cmocka_unit_test(pulling_creset_is_reported),
        cmocka_unit_test(
            driving_sck_while_the_fpga_loads_is_reported_and_the_library_waits_instead),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
