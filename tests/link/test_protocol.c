/* The engine as another host would find it. The numbers are written out, since none may change. */
#include "host/lib/link/mpsse.h"
#include "host/lib/link/packets.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <string.h>

/* clang-format off */
static const uint8_t identify[] = {0x01, 0x00, 0xD2, 0xAE, 0xA5, 0xA1, 0x00};
static const uint8_t settings[] = {
    0x10, 24,
    0x08, 0, 2, 7, 1, 15, 5, 4, 0x02, 0x9A, 0x02, 0xDE, 0x06, 0x5F, 0x02, 0x8A, 0, 0, 0, 0, 0, 0, 0, 0};
static const uint8_t frame[] = {
    0x11, 17,
    1, 0, 64,
    0, 0, 0, 0, 0x04, 0, 0, 255, 0, 0, 0, 0,
    'H', 'i'};
/* clang-format on */

enum {
    AT_SEQUENCE = 2,
    AT_QUEUED = 3,
    AT_RUN_START = 4,
    AT_CONTROL = 9,
    AT_CURSOR = 10,
    AT_SHIFT = 11
};

struct packet {
    uint8_t bytes[MAX_REQUEST_BYTES];
    size_t count;
};

static struct usb usb;
static struct failure failure;
static uint8_t reply[MAX_REPLY_BYTES];

static struct packet packet_of(const uint8_t *bytes, size_t count)
{
    struct packet packet = {.count = count};

    memcpy(packet.bytes, bytes, count);
    return packet;
}

static struct packet sealed(struct packet packet)
{
    put_number(packet.bytes + packet.count, 4, packet_crc(packet.bytes, packet.count));
    packet.count += 5;
    return packet;
}

static void transfer(struct packet packet, size_t reply_bytes)
{
    assert_int_equal(mpsse_transfer(&usb, packet.bytes, packet.count, reply, reply_bytes), 0);
}

/* Returns the result. */
static uint8_t ask(struct packet packet, size_t body_bytes)
{
    transfer(sealed(packet), body_bytes + 8);
    assert_int_equal(packet_crc(reply, body_bytes + 8), 0);
    return reply[0];
}

static uint8_t ask_frame_with(size_t at, uint8_t value)
{
    struct packet packet = packet_of(frame, sizeof frame);

    packet.bytes[at] = value;
    return ask(packet, 0);
}

static uint32_t counter(size_t at)
{
    assert_int_equal(ask((struct packet){{0x03, 0}, 2}, 32), 0);
    return get_number(reply + 4 + at, 4);
}

static struct rig *connect_bare(void)
{
    struct rig *rig = rig_power_on((struct rig_options){0});

    rig_run_ms(rig, 100);
    assert_int_equal(usb_open(&usb, "", 0, &failure), 0);
    assert_int_equal(mpsse_start(&usb), 0);
    return rig;
}

static struct rig *connect_with_settings(void)
{
    struct rig *rig = connect_bare();

    assert_int_equal(ask(packet_of(settings, sizeof settings), 0), 0);
    rig_run_ms(rig, 30);
    return rig;
}

static void finish(struct rig *rig, const char *first_row)
{
    rig_run_ms(rig, 10);
    assert_memory_equal(rig_screen(rig), first_row, strlen(first_row));
    usb_close(&usb);
    rig_stop(rig);
}

TEST(the_crc_is_crc_32_mpeg_2)
{
    assert_int_equal(packet_crc((const uint8_t *)"123456789", 9), 0x0376E6E7);
}

TEST(the_identity_has_the_magic_version_depth_capabilities_and_clock)
{
    static const uint8_t wanted[] = {0, 0,  0, 0,   'i', 'L',  'C',  'D',
                                     1, 14, 0, 255, 0,   0xB7, 0x1B, 0};
    struct rig *rig = connect_bare();

    transfer(packet_of(identify, sizeof identify), sizeof wanted + 4);
    assert_memory_equal(reply, wanted, sizeof wanted);
    assert_int_equal(packet_crc(reply, sizeof wanted + 4), 0);
    finish(rig, "icelcd is ready");
}

TEST(a_frame_needs_settings_first)
{
    struct rig *rig = connect_bare();

    assert_int_equal(ask(packet_of(frame, sizeof frame), 0), 4);
    finish(rig, "icelcd is ready");
}

TEST(a_frame_changes_its_run_and_is_taken_once_however_often_it_comes)
{
    struct rig *rig = connect_with_settings();

    for (int repeat = 0; repeat < 3; repeat++)
        assert_int_equal(ask_frame_with(AT_QUEUED, 1), 0);
    rig_run_ms(rig, 5);
    assert_int_equal(counter(4), 1);
    assert_int_equal(ask((struct packet){{0x05, 0}, 2}, 156), 0);
    assert_memory_equal(reply + 4, frame + 5, 12);
    assert_memory_equal(reply + 4 + 12 + 64, "Hielcd", 6);
    assert_int_equal(ask((struct packet){{0x04, 0}, 2}, 24), 0);
    assert_memory_equal(reply + 4, settings + 2, 24);
    finish(rig, "Hielcd is ready");
}

TEST(no_flipped_bit_lets_a_frame_or_settings_through)
{
    struct rig *rig = connect_with_settings();
    struct packet wholes[] = {sealed(packet_of(frame, sizeof frame)),
                              sealed(packet_of(settings, sizeof settings))};
    uint32_t sent = 0;

    for (size_t which = 0; which < COUNT_OF(wholes); which++) {
        for (size_t bit = 0; bit < 8 * (wholes[which].count - 1); bit++, sent++) {
            struct packet packet = wholes[which];

            packet.bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
            transfer(packet, 8);
        }
    }
    assert_int_equal(counter(12), sent);
    assert_int_equal(reply[2], 0);
    assert_int_equal(ask((struct packet){{0x04, 0}, 2}, 24), 0);
    assert_memory_equal(reply + 4, settings + 2, 24);
    finish(rig, "icelcd is ready");
}

TEST(a_packet_that_is_cut_off_anywhere_changes_nothing)
{
    struct rig *rig = connect_with_settings();
    struct packet packet = sealed(packet_of(frame, sizeof frame));
    const size_t cuts = packet.count - 3;

    /* The one byte that is read goes out too, and must not complete the CRC. */
    for (packet.count = 1; packet.count <= cuts; packet.count++)
        transfer(packet, 1);
    assert_int_equal(counter(12), cuts);
    assert_int_equal(reply[2], 0);
    finish(rig, "icelcd is ready");
}

TEST(malformed_and_out_of_order_requests_are_refused)
{
    struct rig *rig = connect_with_settings();

    assert_int_equal(ask((struct packet){{0x7F, 0}, 2}, 0), 2);
    assert_int_equal(ask((struct packet){{0x10, 1, 0}, 3}, 0), 2);
    assert_int_equal(ask((struct packet){{0x12, 3, 1, 0, 0x01}, 5}, 0), 2);
    assert_int_equal(ask_frame_with(AT_RUN_START, 143), 2);
    assert_int_equal(ask_frame_with(AT_SEQUENCE, 2), 5);
    finish(rig, "icelcd is ready");
}

TEST(a_cursor_or_shift_that_does_not_exist_is_taken_as_zero)
{
    struct rig *rig = connect_with_settings();
    struct packet packet = packet_of(frame, sizeof frame);

    packet.bytes[AT_CONTROL] |= 0x02;
    packet.bytes[AT_CURSOR] = 80;
    packet.bytes[AT_SHIFT] = 40;
    assert_int_equal(ask(packet, 0), 0);
    rig_run_ms(rig, 5);
    assert_int_equal(rig->model->controller.address, 0);
    finish(rig, "Hielcd is ready");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_crc_is_crc_32_mpeg_2),
        cmocka_unit_test(the_identity_has_the_magic_version_depth_capabilities_and_clock),
        cmocka_unit_test(a_frame_needs_settings_first),
        cmocka_unit_test(a_frame_changes_its_run_and_is_taken_once_however_often_it_comes),
        cmocka_unit_test(no_flipped_bit_lets_a_frame_or_settings_through),
        cmocka_unit_test(a_packet_that_is_cut_off_anywhere_changes_nothing),
        cmocka_unit_test(malformed_and_out_of_order_requests_are_refused),
        cmocka_unit_test(a_cursor_or_shift_that_does_not_exist_is_taken_as_zero),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
