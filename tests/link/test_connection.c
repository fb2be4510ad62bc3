/* Opening, sharing, losing and regaining a board. */
#include "host/lib/connection/connection.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <string.h>

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): gcc has no header. */
int __sanitizer_install_malloc_and_free_hooks(void (*on_malloc)(const void *, size_t),
                                              void (*on_free)(const void *));

static size_t allocations;

static void count_allocation(const void *block, size_t bytes)
{
    (void)block, (void)bytes;
    allocations++;
}

static void ignore_free(const void *block)
{
    (void)block;
}

static void assert_fails(struct icelcd *lcd, enum icelcd_status status, enum icelcd_status wanted,
                         const char *words)
{
    assert_int_equal(status, wanted);
    assert_non_null(strstr(icelcd_message(lcd), words));
}

static struct rig *start_with_text(const char *settings)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "8bit", .settings = settings});

    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "10 € kept"));
    rig_show(rig);
    return rig;
}

TEST(a_send_is_one_usb_round_trip_allocates_nothing_and_leaves_the_bus_free)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start((struct rig_options){0});
    const uint64_t writes = rig->bus.writes;
    const uint64_t reads = rig->bus.reads;

    __sanitizer_install_malloc_and_free_hooks(count_allocation, ignore_free);
    for (int frame = 0; frame < 20; frame++) {
        rig_draw_random(rig, &seed);
        rig_ok(rig, icelcd_send(rig->lcd));
        assert_int_equal(rig->board.host_outputs, 0);
    }
    assert_int_equal(allocations, 0);
    assert_int_equal(rig->bus.writes - writes, 20);
    assert_int_equal(rig->bus.reads - reads, 20);
    icelcd_free(icelcd_new());
    assert_int_not_equal(allocations, 0);
    rig_stop(rig);
}

TEST(opening_again_with_the_same_settings_sends_nothing_to_the_display)
{
    struct rig *rig = start_with_text("");
    const uint64_t strobes = rig->model->counts.strobes;

    icelcd_free(rig->lcd);
    rig->lcd = rig_new_handle(rig);
    rig_ok(rig, icelcd_open(rig->lcd));
    rig_show(rig);
    assert_int_equal(rig->model->counts.strobes, strobes);
    rig_stop(rig);
}

TEST(a_second_program_is_refused_and_the_first_goes_on)
{
    struct rig *rig = start_with_text("");
    struct icelcd *second = rig_new_handle(rig);

    assert_fails(second, icelcd_open(second), ICELCD_ERR_IN_USE, "in use");
    assert_fails(second, icelcd_send(second), ICELCD_ERR_STATE, "icelcd_open");
    icelcd_free(second);
    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "still mine"));
    rig_show(rig);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    rig_stop(rig);
}

static void lose_and_regain(enum fault_kind kind, uint32_t unnoticed_ms, enum icelcd_status loss,
                            const char *words)
{
    struct rig *rig = start_with_text("");

    rig_inject(rig, kind, 0);
    rig_run_ms(rig, unnoticed_ms);
    assert_fails(rig->lcd, icelcd_wait(rig->lcd), loss, words);
    assert_fails(rig->lcd, icelcd_send(rig->lcd), loss, words);
    rig_ok(rig, icelcd_reconnect(rig->lcd, 60000));
    rig_ok(rig, icelcd_wait(rig->lcd));
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    assert_non_null(strstr(rig_screen(rig), " kept"));
    assert_int_equal(rig_report(rig).reconnections, 1);
    rig_stop(rig);
}

TEST(an_unplug_is_named_and_reconnecting_restores_the_settings_and_picture)
{
    lose_and_regain(FAULT_USB_UNPLUG, 0, ICELCD_ERR_UNPLUGGED, "unplugged");
}

TEST(so_is_a_reset_whether_it_is_under_way_or_over)
{
    lose_and_regain(FAULT_FPGA_RESET, 0, ICELCD_ERR_RESET, "reset");
    lose_and_regain(FAULT_FPGA_RESET, 300, ICELCD_ERR_RESET, "reset");
}

TEST(with_reconnect_ms_a_call_rides_out_an_unplug)
{
    struct rig *rig = start_with_text("reconnect-ms=60000");

    rig_inject(rig, FAULT_USB_UNPLUG, 0);
    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "new"));
    rig_show(rig);
    assert_true(rig_holds_state(rig, rig_sent(rig)));
    rig_stop(rig);
}

TEST(reconnecting_has_a_deadline)
{
    struct rig *rig = start_with_text("");

    rig->bus.is_absent = true;
    assert_fails(rig->lcd, icelcd_reconnect(rig->lcd, 1), ICELCD_ERR_NO_BOARD, "no board");
    rig_stop(rig);
}

TEST(the_next_program_starts_cleanly_after_half_a_batch_and_unread_replies)
{
    /* Select the design, read 64 bytes, and begin a write that never ends. */
    static const uint8_t half[] = {0x80, 0x00, 0x0B, 0x20, 63, 0, 0x11, 99, 0, OP_FRAME, 90};
    struct rig *rig = start_with_text("");

    rig_ok(rig, usb_write(&rig->lcd->connection->session.usb, half, sizeof half));
    icelcd_free(rig->lcd);
    rig->lcd = rig_new_handle(rig);
    rig_ok(rig, icelcd_open(rig->lcd));
    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "next"));
    rig_show(rig);
    assert_non_null(strstr(rig_screen(rig), " kept\nnext\n"));
    rig_stop(rig);
}

/* Replace one byte, if the call brings the engine's identity. */
static void alter_identity(struct usb_call *call, size_t at, uint8_t value)
{
    uint8_t *identity = call->verb == USB_BULK && call->result > 0 && call->target & USB_TO_HOST
                            ? memmem(call->data, (size_t)call->result, "iLCD", 4)
                            : NULL;

    if (identity) {
        identity[at] = value;
        put_number(identity + IDENTITY_BYTES, CRC_BYTES,
                   packet_crc(identity - STATUS_BYTES, STATUS_BYTES + IDENTITY_BYTES));
    }
}

static void raise_version(struct rig *rig, struct usb_call *call)
{
    (void)rig;
    alter_identity(call, IDENTITY_VERSION, PROTOCOL_VERSION + 1);
}

static void deny_tracks(struct rig *rig, struct usb_call *call)
{
    (void)rig;
    alter_identity(call, IDENTITY_CAPABILITIES + 1, (1U << CAN_SCENE_BIT) - 1);
}

static void deny_tracks_and_raise_version(struct rig *rig, struct usb_call *call)
{
    deny_tracks(rig, call);
    raise_version(rig, call);
}

TEST(a_field_scrolls_on_when_the_next_turn_finds_a_design_without_tracks)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_clear(rig->lcd));
    rig_ok(rig, icelcd_scroll(rig->lcd, 0, 0, 3, "abcdef"));
    rig_show(rig);
    rig_ok(rig, icelcd_end_turn(rig->lcd));
    rig->after_usb_call = deny_tracks;
    rig_inject(rig, FAULT_FPGA_RESET, 0);
    rig_run_ms(rig, 200);
    rig_ok(rig, icelcd_begin_turn(rig->lcd));
    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "beside"));
    rig_show(rig);
    assert_string_equal(rig_screen(rig), "abc\nbeside\n\n\n");
    rig_run_ms(rig, 262);
    assert_string_equal(rig_screen(rig), "bcd\nbeside\n\n\n");
    rig_stop(rig);
}

TEST(after_a_failed_reconnection_a_send_beside_moving_parts_fails_cleanly)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_scroll(rig->lcd, 0, 0, 3, "abcdef"));
    rig_show(rig);
    rig->after_usb_call = deny_tracks_and_raise_version;
    assert_int_equal(icelcd_reconnect(rig->lcd, 0), ICELCD_ERR_NEWER_PROTOCOL);
    assert_fails(rig->lcd, icelcd_send(rig->lcd), ICELCD_ERR_NEWER_PROTOCOL, "upgrade icelcd");
    rig_stop(rig);
}

TEST(a_newer_protocol_is_named_with_its_cure)
{
    struct rig *rig = rig_power_on((struct rig_options){0});

    rig->after_usb_call = raise_version;
    assert_fails(rig->lcd, icelcd_open(rig->lcd), ICELCD_ERR_NEWER_PROTOCOL, "upgrade icelcd");
    rig_stop(rig);
}

static void assert_no_pin_is_driven(struct rig *rig, struct usb_call *call)
{
    (void)call;
    assert_int_equal(rig->board.host_outputs, 0);
    assert_true(!rig->bus.chip.is_mpsse || strncmp(rig->bus.product, "iCEBreaker", 10) == 0);
}

TEST(a_board_of_another_name_is_left_alone_unless_it_is_named)
{
    struct rig *rig = rig_power_on((struct rig_options){0});

    rig->bus.product = "Dual RS232-HS";
    rig->after_usb_call = assert_no_pin_is_driven;
    assert_fails(rig->lcd, icelcd_open(rig->lcd), ICELCD_ERR_NO_BOARD, "--device");
    rig->after_usb_call = NULL;
    rig_ok(rig, icelcd_set(rig->lcd, "device", "virtual"));
    rig_ok(rig, icelcd_open(rig->lcd));
    rig_stop(rig);
}

TEST(structures_of_older_and_newer_callers_are_filled_to_their_own_size)
{
    struct rig *rig = rig_start((struct rig_options){0});
    struct {
        struct icelcd_report report;
        uint32_t later_member;
    } newer = {.later_member = 1};
    struct icelcd_report older = {.uptime_us = 7};

    rig_ok(rig, icelcd_query(rig->lcd, &newer.report, sizeof newer));
    rig_ok(rig, icelcd_query(rig->lcd, &older, offsetof(struct icelcd_report, uptime_us)));
    assert_int_equal(newer.later_member, 0);
    assert_int_equal(older.clock_hz, 12000000);
    assert_int_equal(older.uptime_us, 7);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_send_is_one_usb_round_trip_allocates_nothing_and_leaves_the_bus_free),
        cmocka_unit_test(opening_again_with_the_same_settings_sends_nothing_to_the_display),
        cmocka_unit_test(a_second_program_is_refused_and_the_first_goes_on),
        cmocka_unit_test(an_unplug_is_named_and_reconnecting_restores_the_settings_and_picture),
        cmocka_unit_test(so_is_a_reset_whether_it_is_under_way_or_over),
        cmocka_unit_test(with_reconnect_ms_a_call_rides_out_an_unplug),
        cmocka_unit_test(reconnecting_has_a_deadline),
        cmocka_unit_test(the_next_program_starts_cleanly_after_half_a_batch_and_unread_replies),
        cmocka_unit_test(a_field_scrolls_on_when_the_next_turn_finds_a_design_without_tracks),
        cmocka_unit_test(after_a_failed_reconnection_a_send_beside_moving_parts_fails_cleanly),
        cmocka_unit_test(a_newer_protocol_is_named_with_its_cure),
        cmocka_unit_test(a_board_of_another_name_is_left_alone_unless_it_is_named),
        cmocka_unit_test(structures_of_older_and_newer_callers_are_filled_to_their_own_size),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
