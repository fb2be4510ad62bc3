/* Tracks, through bare requests. */
#include "tests/support/raw_host.h"
#include "tests/support/testing.h"

#include <string.h>

enum {
    HOLDS_AT = 8192,
    HOLDS_BYTES = 2048,     /* for each track */
    COUNT_AT = 65536 - 100, /* where byte n is n modulo 256, across the carry into bit 16 */
    COUNT_BYTES = TRACK_MOST_STEPS + BODY_BYTES,
    MOST_SIGHTINGS = 512,
    WATCHED_CELLS = 8,
};

struct bank {
    uint8_t bytes[BANK_HOST];
};

/* When each of the first cells changed, and to what. */
static struct sightings {
    uint64_t times_ps[MOST_SIGHTINGS];
    uint8_t codes[MOST_SIGHTINGS];
    size_t count;
} seen[WATCHED_CELLS];

static void watch(void *context, const struct lcd_operation *operation)
{
    (void)context;
    if (!operation->changed_ram || operation->in_cgram || operation->half ||
        operation->address >= WATCHED_CELLS)
        return;

    struct sightings *cell = &seen[operation->address];

    assert_true(cell->count < MOST_SIGHTINGS);
    cell->times_ps[cell->count] = operation->end_ps;
    cell->codes[cell->count++] = operation->byte;
}

static struct rig *start(struct rig_options options)
{
    struct rig *rig = raw_start(options);
    const struct raw_frame blank = raw_blank_frame();
    uint8_t count[COUNT_BYTES];

    for (size_t at = 0; at < sizeof count; at++)
        count[at] = (uint8_t)at;
    raw_write(COUNT_AT, count, sizeof count);
    raw_show(OP_FRAME, &blank);
    memset(seen, 0, sizeof seen);
    return rig;
}

/* Tracks count from 1. The holds go to the board at once. */
static void set_track(struct bank *bank, size_t track, uint8_t serial, uint32_t steps,
                      const uint32_t *holds_us, uint32_t holds)
{
    uint8_t *descriptor = bank->bytes + BANK_TRACKS + (track - 1) * TRACK_BYTES;
    const uint32_t holds_at = HOLDS_AT + (uint32_t)track * HOLDS_BYTES;
    uint8_t table[HOLDS_BYTES];

    descriptor[TRACK_SERIAL] = serial;
    put_number(descriptor + TRACK_STEPS, 2, steps);
    put_number(descriptor + TRACK_LAST_HOLD, 2, holds - 1);
    put_number(descriptor + TRACK_HOLDS, ADDRESS_BYTES, holds_at);
    for (size_t at = 0; at < holds; at++)
        put_number(table + 4 * at, 4, holds_us[at]);
    raw_write(holds_at, table, 4 * (size_t)holds);
}

static void map(struct bank *bank, size_t half, size_t index, size_t track, uint32_t address)
{
    put_number(bank->bytes + (half ? BANK_SECOND_MAP : BANK_MAP) + index * MAP_ENTRY_BYTES,
               MAP_ENTRY_BYTES, (uint32_t)track << MAP_TRACK_BIT | address);
}

/* The cell shows the track's step. */
static void add_counter(struct bank *bank, size_t cell, uint8_t serial, uint32_t steps,
                        uint32_t hold_us)
{
    set_track(bank, cell + 1, serial, steps, &hold_us, 1);
    map(bank, 0, BODY_DDRAM + cell, cell + 1, COUNT_AT);
}

/* It goes to the bank that is not on show. */
static void show(const struct bank *bank, struct raw_frame frame)
{
    static uint32_t number;

    number ^= 1;
    raw_write(number * BANK_BYTES, bank->bytes, sizeof bank->bytes);
    frame.control |= (uint8_t)(RAW_TRACKS | number << CONTROL_BANK_BIT);
    raw_show(OP_SCENE, &frame);
}

static uint8_t code_in(const struct rig *rig, size_t cell)
{
    return rig->model->controller.ddram[cell];
}

static bool holds_bodies(const struct rig *rig, const struct raw_frame *frame)
{
    for (int half = 0; half < rig->setup.spec.size.halves; half++) {
        const struct lcd_controller *controller = &rig->model[half].controller;
        const uint8_t *body = frame->bodies[half];

        for (size_t row = 0; row < BODY_DDRAM; row++)
            if ((controller->cgram[row] ^ body[row]) & 0x1F)
                return false;
        if (memcmp(controller->ddram, body + BODY_DDRAM, 40) != 0 ||
            memcmp(controller->ddram + 0x40, body + BODY_DDRAM + 40, 40) != 0)
            return false;
    }
    return true;
}

static void run_until_ms(struct rig *rig, uint64_t start_ps, uint64_t ms)
{
    usb_bus_run_until(&rig->bus, start_ps + ms * PS_PER_MS);
}

static void assert_random_maps_are_followed(const char *size)
{
    struct rig *rig = start((struct rig_options){.size = size});
    const size_t halves = (size_t)rig->setup.spec.size.halves;
    struct raw_frame frame = raw_blank_frame(), last = frame;
    struct bank bank = {0};
    uint64_t seed = 1;

    /* Track n runs to step n + 1, and rests there. */
    rig->board.spi_noise = UINT32_MAX / 8000;
    for (uint32_t track = 1; track <= TRACKS; track++) {
        uint32_t holds_us[TRACKS + 2] = {0};

        holds_us[track + 1] = INT32_MAX;
        set_track(&bank, track, 1, 300, holds_us, track + 2);
    }
    for (size_t at = 0; at < halves * BODY_BYTES; at++) {
        const size_t half = at / BODY_BYTES, index = at % BODY_BYTES;
        const uint32_t track = random_below(&seed, 3) ? 1 + random_below(&seed, TRACKS) : 0;
        const uint32_t first = random_below(&seed, 200);

        frame.bodies[half][index] = (uint8_t)random_below(&seed, 256);
        last.bodies[half][index] = track ? (uint8_t)(first + track + 1) : frame.bodies[half][index];
        map(&bank, half, index, track, COUNT_AT + first);
    }
    frame.control |= 1 << CONTROL_HOST_BIT;
    show(&bank, frame);
    rig_run_ms(rig, 200);
    assert_true(holds_bodies(rig, &last));
    assert_memory_equal(raw_read_frame(OP_READ_SHOWN).bodies, last.bodies, halves * BODY_BYTES);

    const struct raw_frame newest = raw_read_frame(OP_READ_NEWEST);

    assert_memory_equal(newest.bodies, frame.bodies, halves * BODY_BYTES);
    assert_int_equal(newest.control & ~(1 << CONTROL_BANK_BIT), frame.control | RAW_TRACKS);

    /* An older host that sends back what it has read starts no tracks. */
    raw_show(OP_FRAME, &newest);
    assert_true(holds_bodies(rig, &frame));
    assert_int_equal(raw_read_frame(OP_READ_NEWEST).control, newest.control & ~RAW_TRACKS);
    raw_stop(rig);
}

TEST(each_byte_comes_from_the_frame_or_from_its_tracks_step)
{
    assert_random_maps_are_followed("20x4");
    assert_random_maps_are_followed("40x4");
}

static void assert_six_tracks_keep_time(struct rig_options options)
{
    static const uint32_t holds_us[6][2] = {{400000, 262000}, {50000, 50000}, {170500, 83333},
                                            {0, 120001},      {61000, 97000}, {300000, 55555}};
    enum { STEPS = 5, RUN_MS = 1500 };
    struct rig *rig = start(options);
    struct bank bank = {0};

    /* Each also scrolls twelve more cells. */
    for (size_t cell = 0; cell < COUNT_OF(holds_us); cell++) {
        set_track(&bank, cell + 1, 1, STEPS, holds_us[cell], 2);
        map(&bank, 0, BODY_DDRAM + cell, cell + 1, COUNT_AT);
        for (uint32_t more = 0; more < 12; more++)
            map(&bank, 0, BODY_DDRAM + WATCHED_CELLS + 12 * cell + more, cell + 1, COUNT_AT + more);
    }
    rig->board.on_operation = watch;
    show(&bank, raw_blank_frame());
    rig_run_ms(rig, RUN_MS);
    for (size_t cell = 0; cell < COUNT_OF(holds_us); cell++) {
        uint64_t due_ps = seen[0].times_ps[0];

        for (size_t step = 0; step < seen[cell].count; step++) {
            assert_int_equal(seen[cell].codes[step], step % STEPS);
            assert_in_range(seen[cell].times_ps[step], due_ps - PS_PER_MS, due_ps + 10 * PS_PER_MS);
            due_ps += holds_us[cell][step % STEPS != 0] * PS_PER_US;
        }
        assert_true(due_ps + 10 * PS_PER_MS > rig->board.now_ps);
    }
    assert_int_equal(raw_counter(COUNTERS_LATE_FRAMES), 0);
    assert_true(raw_counter(COUNTERS_REPAIR_ROUNDS) >= 2);
    assert_int_equal(raw_counter(COUNTERS_REPAIRED_BYTES), 0);
    raw_stop(rig);
}

TEST(six_tracks_each_keep_their_own_time_to_10_ms_beside_repair)
{
    assert_six_tracks_keep_time((struct rig_options){.wiring = "4bit", .size = "40x4"});
    assert_six_tracks_keep_time((struct rig_options){.wiring = "8bit-rw"});
}

TEST(a_track_keeps_its_beat_while_its_serial_stays_and_a_still_frame_forgets_it)
{
    struct rig *rig = start((struct rig_options){0});
    const struct raw_frame blank = raw_blank_frame();
    struct bank bank = {0};

    for (size_t cell = 0; cell < 3; cell++)
        add_counter(&bank, cell, 7, 100, 100000);
    show(&bank, blank);

    const uint64_t start_ps = rig->board.now_ps;

    run_until_ms(rig, start_ps, 240);
    add_counter(&bank, 1, 8, 100, 100000);
    add_counter(&bank, 2, 7, 2, 100000);
    show(&bank, blank);
    run_until_ms(rig, start_ps, 290);
    assert_memory_equal(rig->model->controller.ddram, "\2\0\0", 3);
    run_until_ms(rig, start_ps, 310);
    assert_memory_equal(rig->model->controller.ddram, "\3\0\1", 3);
    run_until_ms(rig, start_ps, 370);
    assert_memory_equal(rig->model->controller.ddram, "\3\1\1", 3);

    raw_show(OP_SCENE, &blank);
    assert_true(holds_bodies(rig, &blank));
    show(&bank, blank);
    assert_memory_equal(rig->model->controller.ddram, "\0\0\0", 3);
    raw_stop(rig);
}

/* Every byte changes at every step, as in a grey picture. */
static void show_whole_screen_track(const struct rig *rig, uint32_t steps, uint32_t hold_us)
{
    struct bank bank = {0};

    set_track(&bank, 1, 1, steps, &hold_us, 1);
    for (int half = 0; half < rig->setup.spec.size.halves; half++)
        for (size_t index = 0; index < BODY_BYTES; index++)
            map(&bank, (size_t)half, index, 1, COUNT_AT);
    show(&bank, raw_blank_frame());
}

TEST(steps_raise_no_flag_and_a_reply_never_mixes_two)
{
    struct rig *rig = start((struct rig_options){.size = "40x4"});
    unsigned changes = 0;
    uint8_t last_step = 0;

    show_whole_screen_track(rig, 400, 12496);
    for (int reads = 0; reads < 100; reads++) {
        const struct raw_frame shown = raw_read_frame(OP_READ_SHOWN);
        const uint8_t step = shown.bodies[0][0];

        for (size_t at = 0; at < sizeof shown.bodies; at++)
            assert_int_equal(shown.bodies[at / BODY_BYTES][at % BODY_BYTES], step);
        changes += step != last_step;
        last_step = step;
        assert_int_equal(raw_do((struct request){.opcode = OP_POLL})->flags,
                         1 << FLAG_HAS_SETTINGS_BIT);
    }
    assert_true(changes >= 10);
    raw_stop(rig);
}

TEST(a_whole_screen_of_quick_steps_waits_for_no_whole_round_of_repair_nor_for_a_stalled_host)
{
    enum { HOLD_US = 12496 };
    struct rig *rig = start((struct rig_options){.wiring = "4bit-rw"});
    const uint32_t rounds = raw_counter(COUNTERS_REPAIR_ROUNDS);

    show_whole_screen_track(rig, 400, HOLD_US);
    rig->board.on_operation = watch;
    rig_run_ms(rig, 900);
    assert_true(raw_counter(COUNTERS_REPAIR_ROUNDS) > rounds);
    raw_stall_after(OP_READ_SHOWN);
    rig_run_ms(rig, 100);
    assert_true(seen[0].count >= 79);
    for (uint64_t step = 0; step < seen[0].count; step++)
        assert_true(seen[0].times_ps[step] <
                    seen[0].times_ps[0] + (step * HOLD_US + 7000) * PS_PER_US);
    raw_stop(rig);
}

TEST(a_frame_is_reported_shown_only_once_it_is_even_if_steps_fill_the_bus)
{
    struct rig *rig = start((struct rig_options){.wiring = "backpack"});
    struct raw_frame frame = raw_blank_frame();
    struct bank bank = {0};

    add_counter(&bank, 0, 1, 100, 0);
    for (int code = 'a'; code < 'f'; code++) {
        frame.bodies[0][BODY_BYTES - 1] = (uint8_t)code;
        show(&bank, frame);
        assert_int_equal(code_in(rig, 0x40 + 39), code);
    }
    raw_stop(rig);
}

TEST(the_longest_track_shows_every_step_without_drift_and_the_display_heals_meanwhile)
{
    enum { HOLD_US = 2496 };
    struct rig *rig = start((struct rig_options){0});
    struct bank bank = {0};
    struct raw_frame frame = raw_blank_frame();

    add_counter(&bank, 0, 1, TRACK_MOST_STEPS, HOLD_US);
    rig->board.on_operation = watch;
    show(&bank, frame);
    rig->model->controller.ddram[20] = 'x';
    while (seen[0].count < MOST_SIGHTINGS)
        rig_run_ms(rig, 1);
    for (size_t step = 0; step < MOST_SIGHTINGS; step++)
        assert_int_equal(seen[0].codes[step], step % TRACK_MOST_STEPS % 256);
    assert_in_range((seen[0].times_ps[TRACK_MOST_STEPS] - seen[0].times_ps[0]) / PS_PER_US,
                    TRACK_MOST_STEPS * HOLD_US - 1000, TRACK_MOST_STEPS * HOLD_US + 1000);
    assert_int_equal(code_in(rig, 20), ' ');
    raw_stop(rig);
}

TEST(tracks_go_on_behind_the_idle_frame_and_do_not_put_it_off)
{
    struct rig *rig = start((struct rig_options){0});
    struct raw_frame lines = raw_blank_frame();
    struct bank bank = {0};

    add_counter(&bank, 0, 1, 100, 100000);
    show(&bank, raw_blank_frame());

    const uint64_t start_ps = rig->board.now_ps;

    lines.bodies[0][BODY_DDRAM] = 'z';
    raw_set_idle_frame(&lines);
    raw_set_idle(1 | 1 << IDLE_SHOWS_BIT, 0);
    run_until_ms(rig, start_ps, 1050);
    rig->board.on_operation = watch;
    run_until_ms(rig, start_ps, 1350);
    assert_true(holds_bodies(rig, &lines));
    raw_set_idle(0, 0);
    rig_run_ms(rig, 20);
    assert_int_equal(seen[0].count, 1);
    assert_int_equal(code_in(rig, 0), 13);
    raw_stop(rig);
}

TEST(no_loop_may_be_built_while_tracks_run_or_wait_to)
{
    struct rig *rig = start((struct rig_options){0});
    struct raw_frame frame = raw_blank_frame();
    const struct request append = raw_frame_request(OP_APPEND, &frame);
    struct bank bank = {0}, found;

    add_counter(&bank, 0, 1, 100, 100000);
    raw_write(0, bank.bytes, sizeof bank.bytes);
    frame.hold_us = 50000;
    raw_show(OP_FRAME, &frame);
    frame.is_queued = true;
    frame.control |= RAW_TRACKS;
    raw_do(raw_frame_request(OP_SCENE, &frame));
    raw_do((struct request){OP_SEEK, SLOT_BYTES, {0}});
    assert_int_equal(raw_ask(append)->result, RESULT_TRY_LATER);
    assert_int_equal(code_in(rig, 0), ' ');
    rig_run_ms(rig, 60);
    assert_int_equal(code_in(rig, 0), 0);
    assert_int_equal(raw_ask(append)->result, RESULT_TRY_LATER);
    raw_read(0, found.bytes, sizeof found.bytes);
    assert_memory_equal(found.bytes, bank.bytes, sizeof bank.bytes);

    /* Nor does a loop's frame start tracks. */
    raw_show(OP_FRAME, &frame);
    frame.control |= 1 << CONTROL_ENDS_LOOP_BIT | 1 << CONTROL_BANK_BIT;
    frame.bodies[0][BODY_DDRAM] = 'L';
    raw_do(raw_frame_request(OP_APPEND, &frame));
    raw_write(BANK_BYTES, bank.bytes, sizeof bank.bytes);
    raw_do((struct request){OP_PLAY, SLOT_BYTES, {0}});
    rig_run_ms(rig, 60);
    assert_int_equal(code_in(rig, 0), 'L');
    raw_stop(rig);
}

TEST(no_content_of_the_memory_keeps_the_next_frame_from_the_display)
{
    struct rig *rig = start((struct rig_options){.wiring = "4bit-rw", .size = "40x4"});
    const struct raw_frame blank = raw_blank_frame();
    uint64_t seed = 1;

    for (uint32_t trial = 0; trial < 6; trial++) {
        struct bank bank;

        for (size_t at = 0; at < sizeof bank.bytes; at++)
            bank.bytes[at] = trial ? (uint8_t)random_below(&seed, 256) : UINT8_MAX;
        show(&bank, blank);
        raw_write(MEMORY_ENGINE, bank.bytes, MEMORY_ENGINE_BYTES);
        rig_run_ms(rig, 20);
    }
    raw_show(OP_FRAME, &blank);
    assert_true(holds_bodies(rig, &blank));
    raw_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_byte_comes_from_the_frame_or_from_its_tracks_step),
        cmocka_unit_test(six_tracks_each_keep_their_own_time_to_10_ms_beside_repair),
        cmocka_unit_test(
            a_track_keeps_its_beat_while_its_serial_stays_and_a_still_frame_forgets_it),
        cmocka_unit_test(steps_raise_no_flag_and_a_reply_never_mixes_two),
        cmocka_unit_test(
            a_whole_screen_of_quick_steps_waits_for_no_whole_round_of_repair_nor_for_a_stalled_host),
        cmocka_unit_test(a_frame_is_reported_shown_only_once_it_is_even_if_steps_fill_the_bus),
        cmocka_unit_test(
            the_longest_track_shows_every_step_without_drift_and_the_display_heals_meanwhile),
        cmocka_unit_test(tracks_go_on_behind_the_idle_frame_and_do_not_put_it_off),
        cmocka_unit_test(no_loop_may_be_built_while_tracks_run_or_wait_to),
        cmocka_unit_test(no_content_of_the_memory_keeps_the_next_frame_from_the_display),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
