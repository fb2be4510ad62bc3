#include "sim/icelcd_check/probe.h"

static bool level(const struct sample *sample, enum pin pin)
{
    return sample->levels >> pin & 1;
}

static struct lcd_pins parallel_pins(const struct sample *sample)
{
    return (struct lcd_pins){.e = level(sample, PIN_E),
                             .rs = level(sample, PIN_RS),
                             .rw = level(sample, PIN_RW),
                             .data = (uint8_t)sample->levels,
                             .driven = UINT8_MAX};
}

void probe_start(struct probe *probe, const struct signals *signals, const struct sample *first,
                 struct lcd_monitor *monitor)
{
    probe->has_backpack = signals_use(signals, PIN_SCL);
    lcd_backpack_init(&probe->backpack, LCD_BACKPACK_LISTEN, monitor);
    probe->backpack.scl = level(first, PIN_SCL);
    probe->backpack.sda = level(first, PIN_SDA);
    probe->pins = probe->has_backpack ? lcd_backpack_pins(&probe->backpack) : parallel_pins(first);
}

bool probe_take(struct probe *probe, const struct sample *sample)
{
    if (!probe->has_backpack) {
        probe->pins = parallel_pins(sample);
        return true;
    }
    if (!lcd_backpack_set_lines(&probe->backpack, sample->time_ps, level(sample, PIN_SCL),
                                level(sample, PIN_SDA)))
        return false;
    probe->pins = lcd_backpack_pins(&probe->backpack);
    return true;
}
