#include "sim/board/skipper.h"

#include "sim/common/messages.h"

#include <stdlib.h>
#include <string.h>

enum {
    PERIOD_CYCLES = 12,
    /* Trials grow rarer while they keep failing. */
    EAGER_FAILURES = 4,
    PATIENT_CYCLES = 8 * PERIOD_CYCLES,
    SKIPS_AN_AUDIT = 256,
};

void skipper_init(struct skipper *skipper, struct fpga *fpga, bool may_skip)
{
    *skipper = (struct skipper){.fpga = fpga};
    fpga_find_layout(fpga, &skipper->layout);
    if (may_skip && skipper->layout.timer_count)
        skipper->state_before = malloc(skipper->layout.state.count);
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
    bool is_same = true;

    move_timers(skipper, -1);
    for (size_t at = 0; is_same && at <= skipper->layout.memory_count; at++)
        is_same = is_as_kept(skipper, between_memories(&skipper->layout, at));
    move_timers(skipper, 1);
    return is_same;
}

/* Runs a period, or until the outputs change. Returns how many more periods each timer allows. */
static uint64_t watch_timers(struct skipper *skipper, uint32_t *outputs, uint32_t *cycles)
{
    const struct fpga_layout *layout = &skipper->layout;
    uint64_t periods = UINT32_MAX;

    for (size_t at = 0; at < layout->timer_count; at++) {
        skipper->steps[at] = -(int64_t)count_of(&layout->timers[at]);
        *layout->timers[at].room = UINT64_MAX;
    }
    *cycles = fpga_run(skipper->fpga, skipper->inputs, PERIOD_CYCLES, outputs);
    for (size_t at = 0; at < layout->timer_count; at++) {
        const struct fpga_timer *timer = &layout->timers[at];
        const int64_t step = skipper->steps[at] += count_of(timer);
        const uint32_t room = (uint32_t)(step > 0 ? *timer->room >> 32 : *timer->room);

        if (step)
            periods = least(periods, room / (uint32_t)llabs(step));
        *timer->room = 0;
    }
    return periods;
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

static void put_off_trial(struct skipper *skipper)
{
    skipper->cycles_to_trial =
        skipper->failures_in_a_row < EAGER_FAILURES ? PERIOD_CYCLES : PATIENT_CYCLES;
}

static uint32_t run_trial(struct skipper *skipper, uint32_t *outputs)
{
    const struct fpga_layout *layout = &skipper->layout;
    const bool audits = skipper->skips % SKIPS_AN_AUDIT == 0;
    const uint32_t outputs_before = *outputs;
    uint32_t cycles = 0;

    for (size_t at = 0; at <= layout->memory_count; at++)
        keep(skipper, between_memories(layout, at));
    for (size_t at = 0; audits && at < layout->memory_count; at++)
        keep(skipper, layout->memories[at]);

    const uint64_t periods = watch_timers(skipper, outputs, &cycles);

    if (periods && *outputs == outputs_before && only_timers_moved(skipper)) {
        if (audits)
            audit_memories(skipper);
        skipper->quiet_cycles = periods * PERIOD_CYCLES;
        skipper->failures_in_a_row = 0;
        skipper->skips++;
    } else if (skipper->failures_in_a_row < EAGER_FAILURES) {
        skipper->failures_in_a_row++;
    }
    put_off_trial(skipper);
    return cycles;
}

/* Bring the design up to the present. */
static void end_skip(struct skipper *skipper, uint32_t outputs)
{
    const uint32_t odd_cycles = (uint32_t)(skipper->owed_cycles % PERIOD_CYCLES);

    move_timers(skipper, (int64_t)(skipper->owed_cycles / PERIOD_CYCLES));
    if (odd_cycles)
        fpga_run(skipper->fpga, skipper->inputs, odd_cycles, &outputs);
    skipper->skipped_cycles += skipper->owed_cycles - odd_cycles;
    skipper->quiet_cycles = skipper->owed_cycles = 0;
}

uint64_t skipper_run(struct skipper *skipper, uint32_t inputs, uint64_t most_cycles,
                     uint32_t *outputs)
{
    if (!skipper->state_before)
        return fpga_run(skipper->fpga, inputs, (uint32_t)least(most_cycles, FPGA_MOST_CYCLES_A_RUN),
                        outputs);
    if (inputs != skipper->inputs) {
        if (skipper->owed_cycles || skipper->quiet_cycles)
            end_skip(skipper, *outputs);
        skipper->inputs = inputs;
        put_off_trial(skipper);
    }
    if (skipper->quiet_cycles) {
        const uint64_t cycles = least(most_cycles, skipper->quiet_cycles);

        skipper->owed_cycles += cycles;
        skipper->quiet_cycles -= cycles;
        if (!skipper->quiet_cycles)
            end_skip(skipper, *outputs);
        return cycles;
    }
    if (!skipper->cycles_to_trial && most_cycles >= PERIOD_CYCLES)
        return run_trial(skipper, outputs);

    const uint32_t outputs_before = *outputs;
    const uint32_t wait_cycles = skipper->cycles_to_trial;
    const uint32_t cycles = fpga_run(
        skipper->fpga, inputs, (uint32_t)least(most_cycles, wait_cycles ? wait_cycles : PERIOD_CYCLES),
        outputs);

    skipper->cycles_to_trial -= (uint32_t)least(cycles, wait_cycles);
    if (*outputs != outputs_before)
        put_off_trial(skipper);
    return cycles;
}
