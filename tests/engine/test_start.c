/* Start-up: the greeting with no host, and starting from any state of the controller. */
#include "host/lib/connection/connection.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

static const char greeting[] = "icelcd is ready\n0123456789 no host\n"
                               "ABCDEFGHIJKLMNOPQRST\nabcdefghijklmnopqrst\n";

enum { STRAY_NIBBLES = 16, LEFT_IN_4_BITS = STRAY_NIBBLES, LEFT_IN_8_BITS, RESTART_STATES };

static void assert_writes_only(void *context, const struct lcd_operation *operation)
{
    (void)context;
    assert_false(operation->rw);
}

TEST(with_no_host_every_parallel_wiring_shows_the_greeting_and_is_never_read)
{
    for (size_t wiring = 0; wiring < 4; wiring++) {
        struct rig *rig =
            rig_power_on((struct rig_options){.wiring = rig_wirings[wiring], .model_khz = 100});

        rig->board.on_operation = assert_writes_only;
        rig_run_ms(rig, 100);
        assert_string_equal(rig_screen(rig), greeting);
        assert_int_equal(wiring_backlight(&rig->board.wiring, rig->board.now_ps), UINT8_MAX);
        rig_stop(rig);
    }
}

TEST(with_no_host_the_greeting_heals_too)
{
    struct rig *rig = rig_power_on((struct rig_options){0});

    rig_run_ms(rig, 100);
    rig_inject(rig, FAULT_LCD_POWER, 0);
    rig_run_ms(rig, 700);
    assert_string_equal(rig_screen(rig), greeting);
    rig_stop(rig);
}

static void leave_controller(struct rig *rig, struct lcd *model, unsigned state)
{
    model->controller.eight_bits = state == LEFT_IN_8_BITS;
    model->controller.two_lines = state != LEFT_IN_8_BITS;
    model->controller.increments = false;
    model->controller.shifts_on_write = true;
    model->controller.tall_font = !model->controller.is_ws0010;
    model->controller.shift = 7;
    model->awaits_low_nibble = state < STRAY_NIBBLES;
    model->high_nibble = (uint8_t)state;
    /* A stray B or F makes an invalid address of whatever follows. */
    if (state == 0xB || state == 0xF) {
        verdict_begin_fault(&rig->board.verdict);
        verdict_end_fault(&rig->board.verdict);
    }
}

/* The second half of a 40x4 is in another state, and on another oscillator. */
static void leave_display(struct rig *rig, unsigned state)
{
    for (int half = 0; half < rig->setup.spec.size.halves; half++)
        leave_controller(rig, &rig->model[half], (state + 5 * (unsigned)half) % RESTART_STATES);
}

static void start_from_every_state(struct rig_options options, uint32_t settled_ms)
{
    options.model_khz = 190;
    options.model2_khz = options.size ? 350 : 0;
    for (unsigned state = 0; state < RESTART_STATES; state++) {
        uint64_t seed = options.seed = state;
        struct rig *rig = rig_power_on(options);

        rig_run_ms(rig, 2);
        rig_ok(rig, icelcd_open(rig->lcd));
        rig_draw_random(rig, &seed);
        rig_ok(rig, icelcd_send(rig->lcd));
        assert_int_equal(rig->model->counts.strobes, 0);
        leave_display(rig, state);
        rig_run_ms(rig, settled_ms);
        assert_true(rig_holds_state(rig, rig_sent(rig)));
        assert_int_equal(rig->model->counts.dropped_strobes, 0);
        rig_stop(rig);
    }
}

TEST(all_18_states_of_the_controller_lead_to_the_right_screen)
{
    start_from_every_state((struct rig_options){0}, 85);
}

TEST(so_they_do_through_a_backpack)
{
    start_from_every_state((struct rig_options){.wiring = "backpack"}, 140);
}

TEST(so_they_do_on_a_40x4_and_through_an_mcp23008)
{
    start_from_every_state((struct rig_options){.size = "40x4"}, 85);
    start_from_every_state(
        (struct rig_options){.wiring = "backpack", .backpack = "adafruit", .i2c_khz = "400"}, 95);
}

/* New settings start a round at once. Unlike a start, it has no Clear and no 3 3 3 2. */
static void resync_from_every_state(struct rig_options options)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start(options);
    const uint64_t clears = rig->model->counts.clears;

    rig_draw_random(rig, &seed);
    rig_show(rig);
    for (unsigned state = 0; state < RESTART_STATES; state++) {
        leave_display(rig, state);
        rig_ok(rig, connection_configure(rig->lcd));
        rig_ok(rig, icelcd_wait(rig->lcd));
        assert_true(rig_holds_state(rig, rig_sent(rig)));
    }
    assert_int_equal(rig->model->counts.clears, clears);
    rig_stop(rig);
}

TEST(a_round_of_repair_recovers_from_all_18_states_too)
{
    resync_from_every_state((struct rig_options){0});
    resync_from_every_state((struct rig_options){.wiring = "8bit"});
    resync_from_every_state((struct rig_options){.wiring = "backpack"});
    resync_from_every_state((struct rig_options){.size = "16x1"});
    resync_from_every_state((struct rig_options){.module = "ws0010"});
    resync_from_every_state((struct rig_options){.module = "ws0010", .wiring = "8bit"});
}

TEST(a_backpack_is_found_at_any_of_its_addresses)
{
    static const uint8_t addresses[] = {0x20, 0x27, 0x38, 0x3F};

    for (size_t at = 0; at < COUNT_OF(addresses); at++) {
        struct rig *rig = rig_power_on((struct rig_options){.wiring = "backpack"});

        rig->display->backpack.address = addresses[at];
        rig_ok(rig, icelcd_open(rig->lcd));
        rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "found"));
        rig_show(rig);
        assert_string_equal(rig_screen(rig), "found\n\n\n\n");
        assert_int_equal(rig_report(rig).backpack_address, addresses[at]);
        rig_stop(rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_no_host_every_parallel_wiring_shows_the_greeting_and_is_never_read),
        cmocka_unit_test(with_no_host_the_greeting_heals_too),
        cmocka_unit_test(all_18_states_of_the_controller_lead_to_the_right_screen),
        cmocka_unit_test(so_they_do_through_a_backpack),
        cmocka_unit_test(so_they_do_on_a_40x4_and_through_an_mcp23008),
        cmocka_unit_test(a_round_of_repair_recovers_from_all_18_states_too),
        cmocka_unit_test(a_backpack_is_found_at_any_of_its_addresses),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
