#include "sim/icelcd_check/replay.h"

#include "sim/model/log.h"

#include <string.h>

enum { PROGRESS_SAMPLES = 1 << 18, CGRAM_SEED = 1 };

static void take_violation(void *context, const struct lcd_violation *violation)
{
    const struct replay *replay = context;

    if (replay->log)
        log_violation(replay->log, violation);
}

static void take_operation(void *context, const struct lcd_operation *operation)
{
    struct replay *replay = context;

    frame_meter_feed(&replay->meter, operation);
    if (replay->log)
        log_operation(replay->log, operation, &replay->display);
}

/* What the model recorded stands in for each setting that the user did not give. */
static bool adopt_recorded_settings(struct replay *replay)
{
    char *words[2 * SIM_SETTING_COUNT + 1] = {0};
    char *rest = NULL;
    struct sim_arguments arguments = {.next = words};
    struct sim_setup recorded = {0};

    for (size_t count = 0; count + 1 < sizeof words / sizeof *words; count++)
        words[count] = strtok_r(count ? NULL : replay->reader.trace.settings, " ", &rest);
    if (replay->reader.trace.writer == TRACE_BY_MODEL &&
        replay->reader.trace.signals.pins[PIN_SCL].rank)
        recorded.given[SIM_WIRING] = sim_wiring_name(SIM_WIRING_BACKPACK);
    while (*arguments.next && sim_setup_take(&recorded, &arguments))
        continue;
    for (enum sim_setting setting = 0; setting < SIM_SETTING_COUNT; setting++)
        if (!replay->setup.given[setting])
            replay->setup.given[setting] = recorded.given[setting];
    return (!arguments.has_failed && sim_setup_finish(&replay->setup)) ||
           trace_fail(&replay->reader.trace, "the settings recorded in the header are wrong");
}

static void read_opening(struct replay *replay)
{
    struct opening *opening = &replay->opening;

    trace_file_start_body(&replay->reader);
    while (opening->count < OPENING_SAMPLES &&
           trace_file_next_sample(&replay->reader, &opening->samples[opening->count]))
        opening->count++;
}

static void choose_sample_period(struct replay *replay)
{
    const struct trace *trace = &replay->reader.trace;

    if (replay->has_sample_period)
        return;
    replay->sample_period_is_inferred =
        !trace->sample_period_ps && trace->writer == TRACE_BY_UNKNOWN;
    replay->sample_period_ps = replay->sample_period_is_inferred
                                   ? opening_sample_period_ps(&replay->opening, trace->tick_fs)
                                   : trace->sample_period_ps;
}

/* What nobody has said, the traffic may tell. */
static bool infer_settings(struct replay *replay)
{
    struct sim_setup *setup = &replay->setup;
    const bool has_backpack = signals_use(&replay->reader.trace.signals, PIN_SCL);

    if (!setup->given[SIM_SIZE] && opening_has_e2(&replay->opening))
        setup->given[SIM_SIZE] = "40x4";
    if (has_backpack && !setup->given[SIM_BACKPACK]) {
        setup->given[SIM_BACKPACK] =
            opening_likeliest_layout(&replay->opening, setup->spec.size.halves);
        replay->layout_is_inferred = strcmp(setup->given[SIM_BACKPACK], lcd_layout_name_at(0)) != 0;
    }
    if (has_backpack)
        setup->given[SIM_WIRING] = sim_wiring_name(SIM_WIRING_BACKPACK);
    else if (!setup->given[SIM_WIRING] && signals_use(&replay->reader.trace.signals, PIN_D0))
        setup->given[SIM_WIRING] = sim_wiring_name(SIM_WIRING_8BIT);
    return sim_setup_finish(setup);
}

static void assume_running_display(struct replay *replay, int half)
{
    const struct model_spec *spec = &replay->display.spec;
    struct lcd_controller *controller = &replay->display.halves[half].controller;

    replay->display.monitor->waived_rules |= 1U << LCD_RULE_GLYPH;
    replay->display.halves[half].awaits_reset = controller->read_is_stale = false;
    controller->eight_bits = replay->starts[half].eight_bits;
    controller->two_lines = spec->size.rows > 1 || spec->size.is_split;
    controller->display_on = controller->increments = true;
    if (controller->is_ws0010 && spec->rom >= ROM_WS0010_0)
        controller->font_table = (uint8_t)(spec->rom - ROM_WS0010_0);
}

static void start_model(struct replay *replay)
{
    const struct trace *trace = &replay->reader.trace;
    const bool start_is_known = trace->starts_at_power_on || trace->writer == TRACE_BY_MODEL ||
                                replay->setup.spec.start_state.is_given;
    struct icelcd_model *display = &replay->display;
    struct model_spec spec = replay->setup.spec;

    spec.i2c_address = LCD_BACKPACK_LISTEN;
    probe_start(&replay->probe, NULL, &replay->opening.samples[0]);
    model_init(display, &spec, CGRAM_SEED, replay->probe.pins);
    if (replay->setup.given[SIM_I2C_ADDRESS])
        display->backpack.address = replay->setup.spec.i2c_address;
    if (spec.wiring == SIM_WIRING_BACKPACK) {
        if (!start_is_known)
            opening_prepare_backpack(&replay->opening, &display->backpack);
        probe_start(&replay->probe, &display->backpack, &replay->opening.samples[0]);
    }
    display->on_operation = take_operation;
    display->on_violation = take_violation;
    display->context = replay;
    display->monitor->sample_period_ps = replay->sample_period_ps;
    /* Levels on the data lines do not tell who drives them. */
    if (!replay->probe.has_backpack)
        display->monitor->waived_rules |= 1U << LCD_RULE_CONTENTION;
    if (trace->has_greeting)
        model_allow_greeting(display, PS_PER_MS);
    if (start_is_known)
        return;
    for (int half = 0; half < spec.size.halves; half++) {
        lcd_start_warm(&display->halves[half], LCD_LEFT_IN_8_BITS);
        replay->starts[half] = opening_starting_state(&replay->opening, &replay->probe, half);
        if (replay->starts[half].is_mid_stream)
            assume_running_display(replay, half);
    }
}

/*
 * A real controller may be faster than the model, so a BF of 0 on the wire ends the execution. It
 * may have ended at any time since BF was last seen at 1, and the driver gets the benefit of the
 * doubt.
 */
static void believe_busy_flag(struct replay *replay, int half, uint64_t now_ps)
{
    struct lcd *lcd = &replay->display.halves[half];
    const bool model_is_exact =
        replay->reader.trace.writer == TRACE_BY_MODEL && lcd->execution_end_ps <= now_ps;

    if (lcd->strobe.seen_data & LCD_BUSY_FLAG)
        replay->seen_busy_ps[half] = now_ps;
    else if (!model_is_exact)
        lcd_finish_early(lcd, replay->seen_busy_ps[half]);
}

/* Through a backpack, a read is seen only if the driver read the port while E was high. */
static void watch_strobe_end(struct replay *replay, int half, uint64_t now_ps)
{
    struct lcd *lcd = &replay->display.halves[half];
    const unsigned matter = 1U << PIN_RS | 1U << PIN_RW | (lcd->pins.rw ? 0U : lcd->strobe.lines);

    replay->unknown_strobes += (replay->unknown_pins & matter) != 0;
    if (!replay->probe.has_backpack)
        lcd_see_read(lcd, lcd->pins.data);
    if (lcd->pins.rw && !lcd->pins.rs && !lcd->awaits_low_nibble && lcd->strobe.is_seen)
        believe_busy_flag(replay, half, now_ps);
}

/* A controller sees no E before its first sample. */
static void play(struct replay *replay, const struct sample *sample, uint64_t index)
{
    const struct lcd_backpack *backpack = &replay->probe.backpack;
    const uint64_t earlier_reads = backpack->port_reads;

    if (probe_take(&replay->probe, sample)) {
        struct lcd_pins pins = replay->probe.pins;

        pins.e &= index >= replay->starts[0].first_sample;
        pins.e2 &= index >= replay->starts[1].first_sample;
        for (int half = 0; half < replay->display.spec.size.halves; half++) {
            const struct lcd *lcd = &replay->display.halves[half];

            if (lcd->pins.e && !probe_e(&replay->probe, half) && lcd->strobe.rise_ps != PS_NEVER)
                watch_strobe_end(replay, half, sample->time_ps);
        }
        model_set_pins(&replay->display, sample->time_ps, pins);
    }
    if (backpack->port_reads > earlier_reads)
        model_see_read(&replay->display, backpack->read_data);
    replay->unknown_pins = sample->unknown;
}

static bool play_all(struct replay *replay)
{
    struct trace_file *reader = &replay->reader;
    struct sample sample;
    uint64_t index = 0;

    if (!adopt_recorded_settings(replay) || !signals_settle(&reader->trace.signals, &replay->setup))
        return false;
    read_opening(replay);
    if (reader->trace.has_failed || !infer_settings(replay))
        return false;
    choose_sample_period(replay);
    start_model(replay);
    for (; index < replay->opening.count; index++)
        play(replay, &replay->opening.samples[index], index);
    for (; trace_file_next_sample(reader, &sample); index++) {
        play(replay, &sample, index);
        if (index % PROGRESS_SAMPLES == 0 && replay->on_progress)
            replay->on_progress(replay);
    }
    return !reader->trace.has_failed;
}

bool replay_run(struct replay *replay, FILE *file)
{
    const bool is_usable = trace_file_open(&replay->reader, file) && play_all(replay);

    trace_file_close(&replay->reader);
    return is_usable;
}
