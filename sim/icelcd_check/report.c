#include "sim/icelcd_check/report.h"

#include <inttypes.h>
#include <string.h>

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static const char *on_or_off(bool is_on)
{
    return is_on ? "on" : "off";
}

static void print_glyph(FILE *out, const struct lcd_controller *controller, size_t first_address)
{
    for (size_t address = first_address; address < first_address + LCD_CELL_HEIGHT; address++)
        if (controller->loaded_cgram >> address & 1)
            fprintf(out, " %02X", controller->cgram[address]);
        else
            fputs(" ??", out);
    fputs(lcd_controller_has_loaded(controller, (int)first_address) ? "\n" : " (not loaded)\n",
          out);
}

static void print_controller(FILE *out, const struct lcd_controller *controller, const char *which)
{
    bool is_used[LCD_GLYPH_SLOTS] = {0};

    fprintf(out,
            "state%s: display %s, cursor %s, blink %s, %s, %s, address %s %02X, shifted %d left",
            which, on_or_off(controller->display_on), on_or_off(controller->cursor_on),
            on_or_off(controller->blink_on), controller->eight_bits ? "8 bits" : "4 bits",
            controller->two_lines ? "2 lines" : "1 line", controller->in_cgram ? "CGRAM" : "DDRAM",
            controller->address, controller->shift);
    if (controller->is_ws0010)
        fprintf(out, ", %s mode, power %s, font table %d",
                controller->is_graphic ? "graphic" : "character",
                on_or_off(!controller->converter_is_off), controller->font_table);
    fputc('\n', out);
    for (size_t address = 0; address < LCD_DDRAM_ADDRESSES; address++)
        if (controller->ddram[address] < ROM_FIRST_CODE)
            is_used[controller->ddram[address] % LCD_GLYPH_SLOTS] = true;
    for (size_t slot = 0; slot < LCD_GLYPH_SLOTS; slot++) {
        if (!is_used[slot])
            continue;
        fprintf(out, "glyph %zu%s:", slot, which);
        print_glyph(out, controller, slot * LCD_CELL_HEIGHT);
    }
}

static void print_display(FILE *out, struct icelcd_model *display)
{
    fprintf(out, "%s\n", icelcd_model_screen(display));
    for (int half = 0; half < display->spec.size.halves; half++) {
        struct lcd_controller controller = display->halves[half].controller;
        char text[LCD_TEXT_BYTES];

        print_controller(out, &controller, half ? " on e2" : "");
        if (lcd_controller_is_showing(&controller) || controller.is_graphic)
            continue;
        controller.display_on = true;
        controller.converter_is_off = false;
        fprintf(out, "with the display on, it would show:\n%s",
                lcd_glass_text(display->glass, &controller, text));
    }
    for (const char *run = icelcd_model_off_screen(display); *run; run = strchr(run, '\n') + 1)
        fprintf(out, "off the screen: %.*s\n", (int)strcspn(run, "\n"), run);
}

/* Of the data lines, the top one stands for all. */
static void print_signals(FILE *out, const struct signals *signals)
{
    fputs("signals:", out);
    for (enum pin pin = PIN_D7; pin < PIN_COUNT; pin++) {
        if (!signals_use(signals, pin))
            continue;
        fprintf(out, " %s=", pin_name(pin));
        for (const char *letter = signals->pins[pin].path; *letter; letter++)
            fputc(*letter >= ' ' && *letter <= '~' ? *letter : '?', out);
    }
    fputc('\n', out);
}

static void print_traffic(FILE *out, const struct replay *replay)
{
    const struct signals *signals = &replay->reader.trace.signals;
    const struct lcd_counts *first = &replay->display.halves[0].counts;
    const struct lcd_counts *second = &replay->display.halves[1].counts;
    const uint64_t instructions = first->instructions + second->instructions;
    const uint64_t writes = first->data_writes + second->data_writes;
    const uint64_t reads =
        first->data_reads + first->status_reads + second->data_reads + second->status_reads;

    if (replay->probe.has_backpack)
        fprintf(out, "trace: backpack at %02X", replay->probe.backpack.address);
    else
        fprintf(out, "trace: %d data lines, %s R/W", signals_use(signals, PIN_D0) ? 8 : 4,
                signals_use(signals, PIN_RW) ? "with" : "no");
    fprintf(out, "; %" PRIu64 " instruction%s, %" PRIu64 " data write%s, %" PRIu64 " read%s\n",
            instructions, plural(instructions), writes, plural(writes), reads, plural(reads));
}

static void print_assumptions(FILE *out, const struct replay *replay)
{
    const struct trace *trace = &replay->reader.trace;
    char period[LCD_DURATION_BYTES];

    if (replay->sample_period_ps)
        fprintf(out, "sample period: %s%s\n",
                lcd_duration_text((int64_t)replay->sample_period_ps, period),
                replay->sample_period_is_inferred
                    ? ", judging by the edges' times; --sample-ns 0 takes them as exact"
                    : "");
    if (replay->layout_is_inferred)
        fprintf(out, "note: judging by the traffic, this is --backpack %s\n",
                replay->display.spec.layout.name);
    if (replay->starts[0].is_mid_stream || replay->starts[1].is_mid_stream)
        fputs("note: the trace starts without an initialisation, so the display is taken to be set "
              "up\n      and blank, at address 00; --power-on starts from reset instead\n",
              out);
    if (trace->unit_is_assumed)
        fputs("note: the time column names no unit, and is taken as seconds; --timescale gives "
              "another\n",
              out);
    if (trace->lead_ps)
        fprintf(out, "note: times count from the first row, which is %s before the file's time 0\n",
                lcd_duration_text((int64_t)trace->lead_ps, period));
    if (replay->unknown_strobes)
        fprintf(out, "note: RS, R/W or data was x during %" PRIu64 " strobe%s, and taken as 1\n",
                replay->unknown_strobes, plural(replay->unknown_strobes));
}

static bool is_unsettled(const struct lcd_monitor *monitor, const struct lcd_margin *margin)
{
    return margin->measurements && !margin->breaches &&
           margin->measured_ps - margin->limit_ps < (int64_t)monitor->sample_period_ps;
}

static void print_margin(FILE *out, const struct lcd_monitor *monitor, enum lcd_rule rule)
{
    const struct lcd_margin *margin = &monitor->margins[rule];
    char measured[LCD_DURATION_BYTES];
    char limit[LCD_DURATION_BYTES];
    char spare[LCD_DURATION_BYTES];
    char count[LCD_COUNT_BYTES];

    fprintf(out, "%-19s %12s %12s %12s  ", lcd_rule_name(rule),
            lcd_duration_text(margin->measured_ps, measured),
            lcd_duration_text(margin->limit_ps, limit),
            lcd_duration_text(margin->measured_ps - margin->limit_ps, spare));
    if (margin->breaches)
        fprintf(
            out, "%s\n",
            lcd_count_text(margin->breaches, lcd_policy_severity(monitor->policy, rule), count));
    else
        fputs(is_unsettled(monitor, margin) ? "unsettled\n" : "ok\n", out);
}

static void print_margins(FILE *out, const struct replay *replay)
{
    const struct lcd_monitor *monitor = replay->display.monitor;
    bool any_is_unsettled = false;

    fprintf(out, "\nsmallest margins, for module %s at %u kHz:\n%-19s %12s %12s %12s\n",
            replay->setup.spec.datasheet->name, replay->setup.spec.osc_khz[0], "", "measured",
            "limit", "margin");
    for (enum lcd_rule rule = 0; rule < LCD_TIMED_RULES; rule++) {
        if (monitor->margins[rule].measurements)
            print_margin(out, monitor, rule);
        any_is_unsettled |= is_unsettled(monitor, &monitor->margins[rule]);
    }
    if (any_is_unsettled)
        fputs("unsettled: within a sample period of the limit, so this trace cannot tell\n", out);
}

static void print_findings(FILE *out, const struct replay *replay)
{
    const struct lcd_findings *findings = &replay->display.findings;
    char text[LCD_REPORT_BYTES];

    fprintf(out, "\nviolations: %" PRIu64 "\n", findings->counts[LCD_VIOLATION]);
    if (findings->counts[LCD_WARNING])
        fprintf(out, "warnings: %" PRIu64 "\n", findings->counts[LCD_WARNING]);
    fputs(lcd_findings_report(findings, text), out);
    if (findings->counts[LCD_VIOLATION])
        fprintf(out, "--log lists them all, and --allow KIND excuses a kind%s\n",
                replay->setup.given[SIM_MODULE]
                    ? ""
                    : "\nthese limits are the strictest of all modules; --module names yours");
}

static void print_frame_rate(FILE *out, const struct frame_meter *meter,
                             const struct lcd_size *size)
{
    const double full_rate =
        frame_meter_full_rate(meter, (uint64_t)size->rows * (uint64_t)size->columns);

    if (meter->frames < 2)
        fputs("frame rate: none, with fewer than two frames\n", out);
    else
        fprintf(out, "frame rate: %.1f %sframes a second, over %" PRIu64 " frames\n",
                full_rate > 0 ? full_rate : frame_meter_mean_rate(meter),
                full_rate > 0 ? "full " : "", meter->frames);
}

void report_print(FILE *out, struct replay *replay)
{
    print_display(out, &replay->display);
    print_signals(out, &replay->reader.trace.signals);
    print_traffic(out, replay);
    print_assumptions(out, replay);
    print_margins(out, replay);
    print_findings(out, replay);
    print_frame_rate(out, &replay->meter, &replay->display.spec.size);
}
