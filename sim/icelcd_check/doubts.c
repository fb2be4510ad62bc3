#include "sim/icelcd_check/doubts.h"

#include "sim/common/messages.h"

#include <string.h>

static bool found_traffic(const struct replay *replay)
{
    const struct signals *signals = &replay->reader.trace.signals;
    const struct lcd *halves = replay->display.halves;

    if (halves[0].counts.strobes || halves[1].counts.strobes ||
        replay->reader.trace.writer == TRACE_BY_MODEL)
        return true;
    if (!replay->probe.has_backpack)
        sim_complain("%s: E never pulses; if it is not %s, name it with --signal e=NAME",
                     replay->reader.trace.name, signals->pins[PIN_E].path);
    else if (replay->probe.backpack.port_writes)
        sim_complain("%s: the backpack at %02X never pulses E; %s", replay->reader.trace.name,
                     replay->probe.backpack.address,
                     replay->probe.backpack.layout.is_mcp23008
                         ? "an MCP23008's pins must first be made outputs"
                         : "name its layout with --backpack");
    else if (replay->setup.given[SIM_I2C_ADDRESS])
        sim_complain("%s: no backpack acknowledges a byte at %02X; leave out --i2c-address",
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

    if (replay->display.monitor->margins[LCD_RULE_PULSE].measured_ps < (int64_t)PS_PER_S ||
        trace->given_tick_fs || (trace->writer != TRACE_BY_SIMULATOR && !trace->unit_is_assumed))
        return true;
    sim_complain("%s: every pulse of E lasts a second or more; %s", trace->name,
                 trace->unit_is_assumed
                     ? "give the time column's unit, as in --timescale 1us"
                     : "start the test bench, and not only the design, with `timescale 1ns/1ps");
    return false;
}

bool doubts_found(const struct replay *replay)
{
    return !found_values(&replay->reader.trace) || !found_traffic(replay) ||
           !has_credible_times(replay);
}
