#include "sim/icelcd_check/replay.h"

#include "sim/common/messages.h"
#include "sim/icelcd_check/log.h"

#include <string.h>

enum { PROGRESS_SAMPLES = 1 << 18, CGRAM_SEED = 1 };

static void keep_violation(void *context, const struct lcd_violation *violation)
{
    struct replay *replay = context;
    const uint64_t count = replay->lcd.monitor.violations;
    char text[LCD_VIOLATION_BYTES];

    if (count <= REPLAY_KEPT_VIOLATIONS)
        replay->violations[count - 1] = *violation;
    if (replay->log)
        fprintf(replay->log, "violation %s\n", lcd_violation_text(violation, text));
}

static void take_operation(void *context, const struct lcd_operation *operation)
{
    struct replay *replay = context;
    struct lcd_operation as_seen = *operation;

    frame_meter_feed(&replay->meter, operation);
    if (operation->rw && !replay->probe.has_backpack)
        as_seen.byte = replay->wire_byte;
    if (replay->log)
        log_operation(replay->log, &as_seen, replay->setup.glass.rom);
}

/* What icelcd-sim recorded stands in for each setting that the user did not give. */
static bool adopt_recorded_settings(struct replay *replay)
{
    char *words[2 * SIM_SETTING_COUNT + 1] = {0};
    char *rest = NULL;
    struct sim_arguments arguments = {.next = words};
    struct sim_setup recorded = {0};

    for (size_t count = 0; count + 1 < sizeof words / sizeof *words; count++)
        words[count] = strtok_r(count ? NULL : replay->reader.trace.settings, " ", &rest);
    if (replay->reader.trace.writer == TRACE_BY_ICELCD_SIM &&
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

    reader_start_body(&replay->reader);
    while (opening->count < OPENING_SAMPLES &&
           reader_next_sample(&replay->reader, &opening->samples[opening->count]))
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

static void assume_running_display(struct replay *replay)
{
    const struct lcd_size *size = replay->setup.glass.size;
    struct lcd_controller *controller = &replay->lcd.controller;

    controller->eight_bits = replay->start.eight_bits;
    controller->two_lines = size->rows > 1 || size->is_split;
    controller->display_on = true;
}

static void start_model(struct replay *replay)
{
    struct lcd *lcd = &replay->lcd;

    replay->reader.trace.starts_at_power_on |= replay->reader.trace.writer == TRACE_BY_ICELCD_SIM;
    if (!replay->reader.trace.starts_at_power_on)
        replay->start = opening_starting_state(&replay->opening, &replay->reader.trace.signals);
    probe_start(&replay->probe, &replay->reader.trace.signals, &replay->opening.samples[0],
                &lcd->monitor);
    for (size_t index = 1; index <= replay->start.first_sample; index++)
        probe_take(&replay->probe, &replay->opening.samples[index]);
    lcd_init(lcd, replay->setup.datasheet, replay->setup.osc_khz, CGRAM_SEED, replay->probe.pins);
    lcd->on_operation = take_operation;
    lcd->monitor.on_violation = keep_violation;
    lcd->context = lcd->monitor.context = replay;
    lcd->monitor.sample_period_ps = replay->sample_period_ps;
    /* Levels on the data lines do not tell who drives them. */
    if (!replay->probe.has_backpack)
        lcd->monitor.waived_rules |= 1U << LCD_RULE_CONTENTION;
    if (!replay->reader.trace.starts_at_power_on)
        lcd->monitor.waived_rules |= 1U << LCD_RULE_POWER_ON;
    if (replay->start.is_mid_stream)
        assume_running_display(replay);
}

/*
 * A real controller may be faster than the model, so a BF of 0 on the wire ends the execution. It
 * may have ended at any time since BF was last seen at 1, and the driver gets the benefit of the
 * doubt.
 */
static void believe_busy_flag(struct replay *replay, uint64_t now_ps)
{
    struct lcd *lcd = &replay->lcd;
    const bool model_is_exact =
        replay->reader.trace.writer == TRACE_BY_ICELCD_SIM && lcd->execution_end_ps <= now_ps;

    if (lcd->pins.data & LCD_BUSY_FLAG)
        replay->seen_busy_ps = now_ps;
    else if (!model_is_exact)
        lcd_finish_early(lcd, replay->seen_busy_ps);
}

static void watch_strobe_end(struct replay *replay, uint64_t now_ps)
{
    const struct lcd *lcd = &replay->lcd;
    const unsigned matter = 1U << PIN_RS | 1U << PIN_RW | (lcd->pins.rw ? 0U : lcd->strobe.lines);

    replay->unknown_strobes += (replay->unknown_pins & matter) != 0;
    replay->wire_byte = lcd->awaits_low_nibble
                            ? (uint8_t)((replay->wire_byte & PINS_HIGH_DATA) | lcd->pins.data >> 4)
                            : lcd->pins.data;
    if (lcd->pins.rw && !lcd->pins.rs && !lcd->awaits_low_nibble && !replay->probe.has_backpack)
        believe_busy_flag(replay, now_ps);
}

static void play(struct replay *replay, const struct sample *sample)
{
    struct lcd *lcd = &replay->lcd;

    if (probe_take(&replay->probe, sample)) {
        if (lcd->pins.e && !replay->probe.pins.e && lcd->strobe.rise_ps != PS_NEVER)
            watch_strobe_end(replay, sample->time_ps);
        lcd_set_pins(lcd, sample->time_ps, replay->probe.pins);
    }
    replay->unknown_pins = sample->unknown;
}

static bool found_traffic(const struct replay *replay)
{
    const struct signals *signals = &replay->reader.trace.signals;

    if (replay->lcd.counts.strobes || replay->reader.trace.writer == TRACE_BY_ICELCD_SIM)
        return true;
    if (!replay->probe.has_backpack)
        sim_complain("%s: E never pulses; if it is not %s, name it with --signal e=NAME",
                     replay->reader.trace.name, signals->pins[PIN_E].path);
    else if (replay->probe.backpack.port_writes)
        sim_complain("%s: the backpack at %02X never pulses P2, where E is expected",
                     replay->reader.trace.name, replay->probe.backpack.address);
    else
        sim_complain("%s: no backpack acknowledges a byte at 20-27 or 38-3F, with %s as SCL and "
                     "%s as SDA",
                     replay->reader.trace.name, signals->pins[PIN_SCL].path,
                     signals->pins[PIN_SDA].path);
    return false;
}

/* On four lines the others may well stay x. */
static bool found_values(const struct trace *trace)
{
    const unsigned lacking =
        trace->signals.used & ~(trace->valued_pins | PINS_LOW_DATA | 1U << PIN_E2);
    char list[PIN_COUNT * (SIGNAL_PATH_BYTES + 2)] = "";
    const char *latest = "";
    char *end = list;

    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const char *path = trace->signals.pins[pin].path;

        if (lacking >> pin & 1 && strcmp(path, latest) != 0)
            end = stpcpy(stpcpy(end, end == list ? "" : ", "), latest = path);
    }
    if (lacking)
        sim_complain("%s: these signals never get a value of 0 or 1: %.400s; drive and record "
                     "them, or name others with --signal PIN=NAME",
                     trace->name, list);
    return !lacking;
}

/* Times in the wrong unit make any driver slow enough. */
static bool has_credible_times(const struct replay *replay)
{
    const struct trace *trace = &replay->reader.trace;

    if (replay->lcd.monitor.margins[LCD_RULE_PULSE].measured_ps < (int64_t)PS_PER_S ||
        trace->given_tick_fs || (trace->writer != TRACE_BY_SIMULATOR && !trace->unit_is_assumed))
        return true;
    sim_complain("%s: every pulse of E lasts a second or more; %s", trace->name,
                 trace->unit_is_assumed
                     ? "give the time column's unit, as in --timescale 1us"
                     : "start the test bench, and not only the design, with `timescale 1ns/1ps");
    return false;
}

static bool play_all(struct replay *replay)
{
    struct reader *reader = &replay->reader;
    struct sample sample;

    if (!adopt_recorded_settings(replay) || !signals_settle(&reader->trace.signals, &replay->setup))
        return false;
    read_opening(replay);
    if (reader->trace.has_failed || replay->opening.count == 0)
        return !reader->trace.has_failed && found_values(&reader->trace);
    choose_sample_period(replay);
    start_model(replay);
    for (size_t index = replay->start.first_sample; index < replay->opening.count; index++)
        play(replay, &replay->opening.samples[index]);
    for (uint64_t count = 1; reader_next_sample(reader, &sample); count++) {
        play(replay, &sample);
        if (count % PROGRESS_SAMPLES == 0 && replay->on_progress)
            replay->on_progress(replay);
    }
    return !reader->trace.has_failed && found_values(&reader->trace) && found_traffic(replay) &&
           has_credible_times(replay);
}

bool replay_run(struct replay *replay, FILE *file)
{
    const bool is_usable = reader_open(&replay->reader, file) && play_all(replay);

    reader_close(&replay->reader);
    return is_usable;
}
