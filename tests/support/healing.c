#include "tests/support/healing.h"

#include "tests/support/testing.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define INTERVAL_PS (650 * PS_PER_MS)
#define ROUND_START_PS (15 * PS_PER_MS)

enum { RECENT_FRAMES = 20, DENSER_IN_A_ROUND = 6 };

struct watch {
    struct rig *rig;
    const struct healing_trials *trials;
    uint64_t seed;
    struct frame recent[RECENT_FRAMES];
    size_t frame_count;
    uint64_t resync_ps; /* of the last function set */
    uint64_t struck_ps, healed_ps;
};

struct outcome {
    struct fault fault;
    uint64_t healing_ps; /* 0 if it did not heal */
};

static void on_operation(void *context, const struct lcd_operation *operation)
{
    struct watch *watch = context;
    const struct board *board = &watch->rig->board;

    if (!operation->rs && !operation->rw && lcd_instruction_of(operation->byte) == LCD_FUNCTION_SET)
        watch->resync_ps = operation->end_ps;
    /* A strobe can only go missing when there is one. */
    if (board->wiring.faults.swallowed_next)
        watch->struck_ps = operation->end_ps;
    if (!watch->struck_ps || watch->healed_ps || board->injection.count ||
        board->verdict.is_excusing || watch->resync_ps < watch->struck_ps)
        return;
    for (size_t at = 0; at < RECENT_FRAMES && at < watch->frame_count; at++)
        if (rig_holds_state(watch->rig, &watch->recent[at]))
            watch->healed_ps = operation->end_ps;
}

static void on_tick(void *context)
{
    struct watch *watch = context;

    if (watch->rig->board.wiring.faults.swallowed_next)
        watch->struck_ps = watch->rig->board.now_ps;
}

/* New cells under the same glyphs, which only repair can then restore. */
static void queue_frame(struct watch *watch)
{
    uint8_t codes[GEOMETRY_MAX_CELLS];

    for (int index = 0; index < watch->rig->setup.spec.size.halves * DDRAM_CELLS; index++)
        codes[index] = (uint8_t)random_below(&watch->seed, 256);
    rig_put_codes(watch->rig, codes);
    rig_ok(watch->rig, icelcd_queue(watch->rig->lcd, 0));
    watch->recent[watch->frame_count++ % RECENT_FRAMES] = *rig_sent(watch->rig);
}

static void advance(struct watch *watch)
{
    if (watch->trials->is_streaming)
        queue_frame(watch);
    else
        rig_run_ms(watch->rig, 2);
}

static void start(struct watch *watch)
{
    static const uint32_t oscillators_khz[] = {190, 270, 350};
    const uint32_t chosen = random_below(&watch->seed, COUNT_OF(oscillators_khz));
    struct rig_options options = watch->trials->display;

    options.wiring = watch->trials->wiring;
    options.model_khz = oscillators_khz[chosen];
    options.model2_khz = oscillators_khz[(chosen + 1) % COUNT_OF(oscillators_khz)];
    options.seed = watch->seed;

    struct rig *rig = rig_start(options);
    const struct lcd_size *size = &rig->setup.spec.size;

    watch->rig = rig;
    watch->resync_ps = rig->board.now_ps;
    rig->board.context = watch;
    rig->board.on_operation = on_operation;
    rig->board.on_tick = on_tick;
    rig_draw_random(rig, &watch->seed);
    rig_ok(rig, icelcd_set_shift(rig->lcd, 1 + (int)random_below(&watch->seed, 39)));
    rig_ok(rig, icelcd_move_cursor(rig->lcd, size->rows / 2,
                                   (int)random_below(&watch->seed, (uint32_t)size->columns)));
    rig_ok(rig, icelcd_show_cursor(rig->lcd, true, random_below(&watch->seed, 2)));
    queue_frame(watch);
    rig_ok(rig, icelcd_wait(rig->lcd));
}

static struct fault fault_number(uint64_t number, uint64_t start_ps)
{
    static const enum fault_kind others[] = {FAULT_STRAY_STROBE, FAULT_LOST_STROBE,
                                             FAULT_CORRUPT_RAM, FAULT_LCD_POWER};

    if (number % 2 == 0)
        return fault_at(FAULT_INSTRUCTION, (uint8_t)(number / 2 * 37), start_ps);
    return fault_at(others[number / 2 % COUNT_OF(others)], 0, start_ps);
}

static void run_trial(struct watch *watch, struct outcome *outcome)
{
    struct board *board = &watch->rig->board;

    setenv("CMOCKA_TEST_ABORT", "1", 1); /* rather than go on with the parent's tests */
    board->seed += outcome->fault.start_ps;
    board_add_fault(board, outcome->fault);
    watch->struck_ps = outcome->fault.start_ps;
    while (!watch->healed_ps && board->now_ps < watch->struck_ps + 2 * HEALING_LIMIT_PS)
        advance(watch);
    /* Trouble that the fault did not cause would show in the frames that follow. */
    rig_run_ms(watch->rig, 10);
    if (watch->healed_ps && !board->verdict.violations)
        outcome->healing_ps = watch->healed_ps - watch->struck_ps;
    _exit(0);
}

static struct healing_result sum_up(const struct healing_trials *trials, const char *settings,
                                    const struct outcome *outcomes)
{
    struct healing_result result = {0};

    for (const struct outcome *outcome = outcomes; outcome < outcomes + trials->count; outcome++) {
        if (outcome->healing_ps > result.worst_ps) {
            result.worst_ps = outcome->healing_ps;
            result.worst_kind = outcome->fault.kind;
        }
        if (!outcome->healing_ps || outcome->healing_ps > HEALING_LIMIT_PS) {
            result.failures++;
            print_error("%s, %s: %s%s (%02X) at %.6f ms: %s\n", settings,
                        trials->is_streaming ? "streaming" : "idle",
                        outcome->fault.half ? "e2:" : "", fault_name(outcome->fault.kind),
                        outcome->fault.argument, (double)outcome->fault.start_ps / 1e9,
                        outcome->healing_ps ? "healed too late" : "not healed, or a violation");
        }
    }
    return result;
}

struct healing_result healing_measure(const struct healing_trials *trials)
{
    const size_t outcome_bytes = trials->count * sizeof(struct outcome);
    struct outcome *outcomes =
        mmap(NULL, outcome_bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    struct watch watch = {.trials = trials, .seed = trials->seed};

    assert_true(outcomes != MAP_FAILED);
    start(&watch);

    /* Queueing a frame can take as long as a pass and a round. */
    const bool is_slow = watch.rig->setup.spec.wiring == SIM_WIRING_BACKPACK;
    const uint64_t lead_ps = (!trials->is_streaming ? 3 : is_slow ? 40 : 10) * PS_PER_MS;
    const uint32_t mean_gap_ns = (uint32_t)(INTERVAL_PS / PS_PER_NS / trials->count);
    uint64_t strike_ps = watch.rig->board.now_ps + lead_ps;

    for (uint32_t trial = 0; trial < trials->count; trial++) {
        const uint64_t phase_ps = (strike_ps + ROUND_START_PS / 3 - watch.resync_ps) % INTERVAL_PS;
        const uint32_t gap_ns = random_below(&watch.seed, 3 * mean_gap_ns);

        strike_ps += (phase_ps < ROUND_START_PS ? gap_ns / DENSER_IN_A_ROUND : gap_ns) * PS_PER_NS;
        while (watch.rig->board.now_ps + lead_ps < strike_ps)
            advance(&watch);
        if (strike_ps < watch.rig->board.now_ps)
            strike_ps = watch.rig->board.now_ps;
        outcomes[trial].fault = fault_number(trials->seed + trial, strike_ps);
        if (watch.rig->setup.spec.size.halves > 1)
            outcomes[trial].fault.half = (uint8_t)random_below(&watch.seed, 2);
        if (trial >= trials->processes)
            wait(NULL);
        if (fork() == 0)
            run_trial(&watch, &outcomes[trial]);
    }
    while (wait(NULL) > 0)
        continue;
    rig_stop(watch.rig);

    const struct healing_result result = sum_up(
        trials, sim_setup_text(&watch.rig->setup.spec, (char[SIM_SETUP_TEXT_BYTES]){0}), outcomes);

    munmap(outcomes, outcome_bytes);
    return result;
}
