/* The loop memory by byte, through bare requests. */
#include "host/shared/bitstream.h"
#include "tests/support/raw_host.h"
#include "tests/support/testing.h"

#include <string.h>

static void fill_randomly(uint8_t *bytes, size_t count, uint64_t *seed)
{
    for (size_t at = 0; at < count; at++)
        bytes[at] = (uint8_t)random_below(seed, 256);
}

static void assert_holds(uint32_t address, const uint8_t *wanted, size_t count)
{
    uint8_t found[1024];

    assert_true(count <= sizeof found);
    raw_read(address, found, count);
    assert_memory_equal(found, wanted, count);
}

TEST(a_write_of_any_length_changes_its_own_bytes_and_no_others_on_a_noisy_link)
{
    static const uint32_t starts[] = {0, 65536 - 200, MEMORY_BYTES - 400};
    struct rig *rig = raw_start((struct rig_options){0});
    uint64_t seed = 1;
    uint8_t wanted[400];

    rig->board.spi_noise = UINT32_MAX / 4000;
    for (size_t start = 0; start < COUNT_OF(starts); start++) {
        fill_randomly(wanted, sizeof wanted, &seed);
        raw_write(starts[start], wanted, sizeof wanted);
        for (uint32_t count = 1 + (uint32_t)start; count <= WRITE_MOST_BYTES; count += 13) {
            const uint32_t at = random_below(&seed, (uint32_t)sizeof wanted - count + 1);

            fill_randomly(wanted + at, count, &seed);
            raw_write(starts[start] + at, wanted + at, count);
            assert_holds(starts[start], wanted, sizeof wanted);
        }
    }
    assert_true(raw_counter(COUNTERS_LINK_ERRORS) > 0);
    raw_stop(rig);
}

TEST(a_write_that_is_damaged_cut_off_or_malformed_writes_nothing)
{
    static const uint8_t before[WRITE_MOST_BYTES + 1] = "as it was";
    static const uint8_t after[UINT8_MAX] = "changed";
    struct rig *rig = raw_start((struct rig_options){0});
    uint8_t wire[MAX_REQUEST_BYTES];

    raw_write(0, before, sizeof before);

    const struct raw_frame shown = raw_read_frame(OP_READ_SHOWN);
    const size_t count = raw_encode(raw_write_request(0, after, 8), wire);

    for (size_t bit = 0; bit < 8 * (count - 1); bit++) {
        wire[bit / 8] ^= (uint8_t)(1U << bit % 8);
        raw_transfer(wire, count);
        wire[bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
    for (size_t cut = 1; cut < count - 2; cut++)
        raw_transfer(wire, cut);
    assert_int_equal(raw_ask(raw_write_request(0, after, 0))->result, RESULT_MALFORMED);
    assert_int_equal(raw_ask(raw_write_request(0, after, WRITE_MOST_BYTES + 1))->result,
                     RESULT_MALFORMED);
    assert_int_equal(raw_ask(raw_write_request(0, after, UINT8_MAX - WRITE_DATA))->result,
                     RESULT_MALFORMED);
    assert_int_equal(raw_ask(raw_write_request(MEMORY_BYTES, after, 8))->result, RESULT_MALFORMED);
    assert_int_equal(raw_ask((struct request){OP_READ_MEMORY, READ_BYTES, {2, 0, 0, 1}})->result,
                     RESULT_MALFORMED);
    assert_holds(0, before, sizeof before);
    assert_memory_equal(raw_read_frame(OP_READ_SHOWN).bodies, shown.bodies, sizeof shown.bodies);
    raw_stop(rig);
}

TEST(a_40x4s_idle_frame_lies_where_the_manual_says_and_the_spare_bytes_stay)
{
    struct rig *rig = raw_start((struct rig_options){.size = "40x4"});
    struct raw_frame frame = raw_blank_frame();
    uint8_t spare[MEMORY_SPARE_BYTES];
    uint64_t seed = 1;

    fill_randomly(spare, sizeof spare, &seed);
    raw_write(MEMORY_SPARE, spare, sizeof spare);
    frame.bodies[0][0] = 1;
    frame.bodies[1][0] = 2;
    frame.bodies[0][BODY_BYTES - 1] = 3;
    frame.bodies[1][BODY_BYTES - 1] = 4;
    raw_set_idle_frame(&frame);
    assert_holds(256 * 408 + 2 * 12, (const uint8_t[]){1, 2}, 2);
    assert_holds(131070 - 64 * 408 - 2 * (155 - 128), (const uint8_t[]){3, 4}, 2);
    assert_holds(MEMORY_SPARE, spare, sizeof spare);
    raw_stop(rig);
}

/* It leaves out the byte after the CRC, so that the next request comes as soon as can be. */
static size_t add_to_saved_screen(uint8_t *rom, size_t used, struct request request,
                                  uint8_t sequence)
{
    uint8_t wire[MAX_REQUEST_BYTES];

    request_number(&request, sequence);

    const size_t count = packet_encode(&request, wire) - 1;

    put_number(rom + used, 2, 0x8000 + 8 * (uint32_t)count);
    memcpy(rom + used + 2, wire, count);
    return used + 2 + count;
}

TEST(writes_and_a_frame_that_follow_each_other_closely_in_a_saved_screen_all_arrive)
{
    static uint8_t rom[STARTUP_ROM_BYTES];
    struct rig *rig = raw_start((struct rig_options){0});
    struct request frame = {OP_FRAME, SEND_HEAD + FRAME_HEAD_BYTES + 1, {0}};
    uint8_t wanted[3 * WRITE_MOST_BYTES], sequence = 0;
    uint64_t seed = 1;
    size_t used = 0;

    fill_randomly(wanted, sizeof wanted, &seed);
    for (uint32_t at = 0; at < sizeof wanted; at += WRITE_MOST_BYTES)
        used = add_to_saved_screen(
            rom, used, raw_write_request(1 + at, wanted + at, WRITE_MOST_BYTES), ++sequence);
    frame.payload[SEND_RUN_START] = BODY_DDRAM;
    frame.payload[SEND_HEAD + FRAME_CONTROL] = RAW_DISPLAY_ON;
    frame.payload[SEND_HEAD + FRAME_HEAD_BYTES] = 'I';
    add_to_saved_screen(rom, used, frame, ++sequence);
    rig->board.startup_rom = rom;
    rig_inject(rig, FAULT_FPGA_RESET, 0);
    rig_run_ms(rig, 400);
    assert_false(raw_has_flag(FLAG_HAS_SETTINGS_BIT));
    assert_holds(1, wanted, sizeof wanted);
    assert_memory_equal(rig_screen(rig), "Icelcd is ready\n", 16);
    raw_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_write_of_any_length_changes_its_own_bytes_and_no_others_on_a_noisy_link),
        cmocka_unit_test(a_write_that_is_damaged_cut_off_or_malformed_writes_nothing),
        cmocka_unit_test(a_40x4s_idle_frame_lies_where_the_manual_says_and_the_spare_bytes_stay),
        cmocka_unit_test(
            writes_and_a_frame_that_follow_each_other_closely_in_a_saved_screen_all_arrive),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
