#include "tests/support/healing.h"

#include "host/lib/handle.h"
#include "host/lib/scene/render.h"
#include "tests/support/sight.h"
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

/* Any step of each moving part will do, but only a whole one. */
static bool holds_scene(const struct rig *rig)
{
    struct icelcd *lcd = rig->lcd;
    const struct drawing *drawing = &lcd->drawing;
    const struct frame glass = rig_glass(rig);
    struct frame wanted = lcd->sent;

    for (size_t at = 0; at < drawing->part_count; at++)
        track_overlay(&drawing->geometry, &drawing->parts[at], &glass, &wanted);
    if (!rig_holds_state(rig, &wanted))
        return false;
    for (size_t at = 0; at < drawing->part_count; at++) {
        const struct track *track =
            render_track(lcd->scene, drawing, &drawing->parts[at], &lcd->sent);
        bool is_a_step = false;

        for (size_t step = 0; !is_a_step && step < track->step_count; step++) {
            struct frame stepped = wanted;

            track_overlay(&drawing->geometry, &drawing->parts[at], &track->frames[step], &stepped);
            is_a_step = rig_holds_ram(rig, &stepped);
        }
        if (!is_a_step)
            return false;
    }
    return true;
}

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
    if (watch->trials->has_parts && holds_scene(watch->rig))
        watch->healed_ps = operation->end_ps;
    for (size_t at = 0; !watch->trials->has_parts && at < RECENT_FRAMES && at < watch->frame_count;
         at++)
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

/* A clip and a text that change their glyphs, a plain text, and pages. */
static void start_parts(struct rig *rig)
{
    struct icelcd *lcd = rig->lcd;

    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS - 2; slot++)
        rig_ok(rig, icelcd_release_glyph(lcd, slot));
    rig_ok(rig, icelcd_set_box(lcd, 1, 0, 2, 1));
    for (int step = 0; step < 5; step++) {
        rig_ok(rig, icelcd_fill_rectangle(lcd, 0, 8, 5, 16, false));
        rig_ok(rig, icelcd_line(lcd, step, 8, 4 - step, 23, true));
        rig_ok(rig, icelcd_loop_add(lcd, 70000));
    }
    rig_ok(rig, icelcd_loop_start(lcd));
    rig_ok(rig, icelcd_scroll_timed(lcd, 0, 2, 12, 50, 100, "A title too long for its field"));
    rig_ok(rig, icelcd_scroll_timed(lcd, 3, 0, 4, 110, 0, "ąćęłńśźż ąćę"));
    rig_ok(rig, icelcd_pages(lcd, 1, 8, 2, 6, ICELCD_LEFT, 170, "one\ntwo\nthree\nfour\nfive"));
    rig_ok(rig, icelcd_send(lcd));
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
    if (watch->trials->has_parts)
        start_parts(rig);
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

const char *healing_activity(const struct healing_trials *trials)
{
    if (trials->has_parts)
        return "moving";
    return trials->is_streaming ? "streaming" : "idle";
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
            print_error("%s, %s: %s%s (%02X) at %.6f ms: %s\n", settings, healing_activity(trials),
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

    const struct healing_result result =
        sum_up(trials, spec_text(&watch.rig->setup.spec, (char[SPEC_TEXT_BYTES]){0}), outcomes);

    munmap(outcomes, outcome_bytes);
    return result;
}
