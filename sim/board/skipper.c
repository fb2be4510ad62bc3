#include "sim/board/skipper.h"

#include "sim/common/messages.h"

#include <stdlib.h>
#include <string.h>

enum {
    US_CYCLES = 12,
    /* The data lines and the registers behind them take two reads to settle. */
    POLLING_WAIT_CYCLES = 3 * US_CYCLES,
    /* Trials grow rarer while they keep failing. */
    EAGER_FAILURES = 4,
    PATIENT_WAIT_CYCLES = 8 * US_CYCLES,
    SKIPS_AN_AUDIT = 256,
};

void skipper_init(struct skipper *skipper, struct fpga *fpga, bool may_skip)
{
    *skipper = (struct skipper){.fpga = fpga, .wait_cycles = US_CYCLES};
    fpga_find_layout(fpga, &skipper->layout);
    if (may_skip && skipper->layout.timer_count)
        skipper->state_before = malloc(skipper->layout.state.count);
    skipper->stage = skipper->state_before ? SKIPPER_WAITING : SKIPPER_OFF;
}

void skipper_free(struct skipper *skipper)
{
    free(skipper->state_before);
    skipper->state_before = NULL;
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint32_t count_of(const struct fpga_timer *timer)
{
    const void *count = timer->count.first;

    return timer->count.count == sizeof(uint8_t)    ? *(const uint8_t *)count
           : timer->count.count == sizeof(uint16_t) ? *(const uint16_t *)count
                                                    : *(const uint32_t *)count;
}

static void move_timer(const struct fpga_timer *timer, int64_t distance)
{
    const uint32_t value = (count_of(timer) + (uint32_t)distance) & timer->most_count;
    void *count = timer->count.first;

    if (timer->count.count == sizeof(uint8_t))
        *(uint8_t *)count = (uint8_t)value;
    else if (timer->count.count == sizeof(uint16_t))
        *(uint16_t *)count = (uint16_t)value;
    else
        *(uint32_t *)count = value;
}

static void move_timers(const struct skipper *skipper, int64_t periods)
{
    for (size_t at = 0; at < skipper->layout.timer_count; at++)
        move_timer(&skipper->layout.timers[at], periods * skipper->steps[at]);
}

/* The state before the large memory `at`, or after the last. */
static struct fpga_bytes between_memories(const struct fpga_layout *layout, size_t at)
{
    const struct fpga_bytes *memories = layout->memories;
    uint8_t *first = at ? memories[at - 1].first + memories[at - 1].count : layout->state.first;
    const uint8_t *end =
        at < layout->memory_count ? memories[at].first : layout->state.first + layout->state.count;

    return (struct fpga_bytes){first, (size_t)(end - first)};
}

static uint8_t *copy_of(const struct skipper *skipper, struct fpga_bytes bytes)
{
    return skipper->state_before + (bytes.first - skipper->layout.state.first);
}

static void keep(const struct skipper *skipper, struct fpga_bytes bytes)
{
    memcpy(copy_of(skipper, bytes), bytes.first, bytes.count);
}

static bool is_as_kept(const struct skipper *skipper, struct fpga_bytes bytes)
{
    return memcmp(copy_of(skipper, bytes), bytes.first, bytes.count) == 0;
}

static bool only_timers_moved(const struct skipper *skipper)
{
    const struct fpga_layout *layout = &skipper->layout;
    bool is_same = true;

    move_timers(skipper, -1);
    for (size_t at = 0; at < layout->timer_count; at++)
        keep(skipper, (struct fpga_bytes){(uint8_t *)layout->timers[at].room, sizeof(uint64_t)});
    for (size_t at = 0; is_same && at <= layout->memory_count; at++)
        is_same = is_as_kept(skipper, between_memories(layout, at));
    move_timers(skipper, 1);
    return is_same;
}

/* Measures the timers' steps since the trial began. Returns how many more periods they allow. */
static uint64_t measure_timers(struct skipper *skipper)
{
    uint64_t periods = UINT32_MAX;

    for (size_t at = 0; at < skipper->layout.timer_count; at++) {
        const struct fpga_timer *timer = &skipper->layout.timers[at];
        const int64_t step = (int64_t)count_of(timer) - skipper->counts_before[at];
        const uint32_t room = (uint32_t)(step > 0 ? *timer->room >> 32 : *timer->room);

        skipper->steps[at] = step;
        if (step)
            periods = least(periods, room / (uint32_t)llabs(step));
    }
    return periods;
}

static void set_rooms(const struct skipper *skipper, uint64_t room)
{
    for (size_t at = 0; at < skipper->layout.timer_count; at++)
        *skipper->layout.timers[at].room = room;
}

/*
 * Only the host's requests write the large memories, so most trials leave them out. Should that
 * ever change, the board stops rather than go on wrongly.
 */
static void audit_memories(const struct skipper *skipper)
{
    for (size_t at = 0; at < skipper->layout.memory_count; at++) {
        if (!is_as_kept(skipper, skipper->layout.memories[at])) {
            sim_complain("a memory that sim/board/public.vlt names changes by itself, so clocks "
                         "cannot be skipped; use --every-clock");
            abort();
        }
    }
}

static void put_off_trial(struct skipper *skipper, uint32_t outputs)
{
    if (skipper->stage == SKIPPER_TRYING)
        set_rooms(skipper, 0);
    skipper->stage = SKIPPER_WAITING;
    skipper->wait_cycles = skipper->failures_in_a_row >= EAGER_FAILURES ? PATIENT_WAIT_CYCLES
                           : outputs & FPGA_RW                          ? POLLING_WAIT_CYCLES
                                                                        : US_CYCLES;
}

static void begin_trial(struct skipper *skipper)
{
    const struct fpga_layout *layout = &skipper->layout;

    for (size_t at = 0; at <= layout->memory_count; at++)
        keep(skipper, between_memories(layout, at));
    for (size_t at = 0; skipper->skips % SKIPS_AN_AUDIT == 0 && at < layout->memory_count; at++)
        keep(skipper, layout->memories[at]);
    for (size_t at = 0; at < layout->timer_count; at++)
        skipper->counts_before[at] = count_of(&layout->timers[at]);
    set_rooms(skipper, UINT64_MAX);
    skipper->stage = SKIPPER_TRYING;
    skipper->period_cycles = 0;
    skipper->pins_rest = true;
}

/* After each microsecond of a trial. Where the pins move, the period may be longer. */
static void judge_trial(struct skipper *skipper, uint32_t outputs)
{
    const uint64_t periods = measure_timers(skipper);

    if (periods && only_timers_moved(skipper)) {
        if (skipper->skips++ % SKIPS_AN_AUDIT == 0)
            audit_memories(skipper);
        set_rooms(skipper, 0);
        skipper->stage = SKIPPER_SKIPPING;
        skipper->allowed_cycles = periods * skipper->period_cycles;
        skipper->failures_in_a_row = 0;
    } else if (!periods || skipper->pins_rest ||
               skipper->period_cycles == SKIPPER_MOST_PERIOD_CYCLES) {
        skipper->failures_in_a_row += skipper->failures_in_a_row < EAGER_FAILURES;
        put_off_trial(skipper, outputs);
    }
}

static uint32_t run_trial(struct skipper *skipper, uint32_t inputs, uint64_t most_cycles,
                          uint32_t *outputs)
{
    const struct skipper_pins before = {inputs, *outputs};
    const uint32_t rest_of_us = US_CYCLES - skipper->period_cycles % US_CYCLES;
    const uint32_t cycles =
        fpga_run(skipper->fpga, inputs, (uint32_t)least(most_cycles, rest_of_us), outputs);

    for (uint32_t cycle = 1; cycle < cycles; cycle++)
        skipper->period[skipper->period_cycles++] = before;
    skipper->period[skipper->period_cycles++] = (struct skipper_pins){inputs, *outputs};
    skipper->pins_rest &= *outputs == before.outputs && inputs == skipper->period[0].inputs;
    if (cycles == rest_of_us)
        judge_trial(skipper, *outputs);
    return cycles;
}

/* Bring the design up to the present: whole periods at once, and then the rest for real. */
static void end_skip(struct skipper *skipper, uint32_t outputs)
{
    const struct skipper_pins *period = skipper->period;
    uint32_t outputs_then = period[skipper->period_cycles - 1].outputs;

    move_timers(skipper, (int64_t)(skipper->owed_cycles / skipper->period_cycles));
    for (uint32_t at = 0; at < skipper->phase_cycles;) {
        uint32_t end = at + 1;

        while (end < skipper->phase_cycles && period[end].inputs == period[at].inputs)
            end++;
        at += fpga_run(skipper->fpga, period[at].inputs, end - at, &outputs_then);
    }
    skipper->skipped_cycles += skipper->owed_cycles - skipper->phase_cycles;
    skipper->owed_cycles = skipper->phase_cycles = 0;
    put_off_trial(skipper, outputs);
}

/* Play the trial's pins again. Returns 0 if the inputs are no longer the trial's. */
static uint64_t skip(struct skipper *skipper, uint32_t inputs, uint64_t most_cycles,
                     uint32_t *outputs)
{
    const uint64_t limit = least(most_cycles, skipper->allowed_cycles - skipper->owed_cycles);
    const uint32_t outputs_before = *outputs;
    uint64_t cycles = 0;

    if (skipper->pins_rest && inputs == skipper->period[0].inputs) {
        cycles = limit;
        skipper->phase_cycles = (uint32_t)((skipper->phase_cycles + cycles) % US_CYCLES);
    }
    for (; cycles < limit && *outputs == outputs_before &&
           inputs == skipper->period[skipper->phase_cycles].inputs;
         cycles++) {
        *outputs = skipper->period[skipper->phase_cycles].outputs;
        if (++skipper->phase_cycles == skipper->period_cycles)
            skipper->phase_cycles = 0;
    }
    skipper->owed_cycles += cycles;
    if (!cycles || skipper->owed_cycles == skipper->allowed_cycles)
        end_skip(skipper, *outputs);
    return cycles;
}

/*
 * Whether a change of pins makes a trial hopeless for now. Only speed depends on it. While R/W is
 * high the engine reads the busy flag, again and again in the same way.
 */
static bool disturbs(uint32_t before, uint32_t after, uint32_t outputs)
{
    return (before ^ after) & ~(outputs & FPGA_RW ? (uint32_t)(FPGA_E | FPGA_E2 | UINT8_MAX) : 0U);
}

uint64_t skipper_run(struct skipper *skipper, uint32_t inputs, uint64_t most_cycles,
                     uint32_t *outputs)
{
    const uint32_t inputs_before = skipper->last_inputs;
    const uint32_t outputs_before = *outputs;
    uint32_t cycles = 0;

    skipper->last_inputs = inputs;
    if (skipper->stage == SKIPPER_OFF)
        return fpga_run(skipper->fpga, inputs, (uint32_t)least(most_cycles, FPGA_MOST_CYCLES_A_RUN),
                        outputs);
    if (skipper->stage == SKIPPER_SKIPPING)
        return skip(skipper, inputs, most_cycles, outputs);
    if (disturbs(inputs_before, inputs, *outputs))
        put_off_trial(skipper, *outputs);
    if (skipper->stage == SKIPPER_TRYING) {
        cycles = run_trial(skipper, inputs, most_cycles, outputs);
    } else {
        cycles = fpga_run(skipper->fpga, inputs, (uint32_t)least(most_cycles, skipper->wait_cycles),
                          outputs);
        skipper->wait_cycles -= cycles;
    }
    if (skipper->stage != SKIPPER_SKIPPING && disturbs(outputs_before, *outputs, *outputs))
        put_off_trial(skipper, *outputs);
    else if (!skipper->wait_cycles && skipper->stage == SKIPPER_WAITING)
        begin_trial(skipper);
    return cycles;
}
