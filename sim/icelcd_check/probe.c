#include "sim/icelcd_check/probe.h"

static bool level(const struct sample *sample, enum pin pin)
{
    return sample->levels >> pin & 1;
}

static struct lcd_pins parallel_pins(const struct sample *sample)
{
    return (struct lcd_pins){.e = level(sample, PIN_E),
                             .e2 = level(sample, PIN_E2),
                             .rs = level(sample, PIN_RS),
                             .rw = level(sample, PIN_RW),
                             .data = (uint8_t)sample->levels,
                             .driven = UINT8_MAX};
}

void probe_start(struct probe *probe, const struct lcd_backpack *backpack,
                 const struct sample *first)
{
    *probe = (struct probe){.has_backpack = backpack != NULL, .pins = parallel_pins(first)};
    if (!backpack)
        return;
    probe->backpack = *backpack;
    probe->backpack.scl = level(first, PIN_SCL);
    probe->backpack.sda = level(first, PIN_SDA);
    probe->pins = lcd_backpack_pins(&probe->backpack);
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
