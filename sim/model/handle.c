/* The installed header's functions, but for those that read the screen. */
#include "sim/model/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r\n"

enum { CGRAM_SEED = 1, MOST_SETTINGS_BYTES = 1024 };

static void power_on(struct icelcd_model *model, struct model_spec spec, struct lcd_pins pins)
{
    model_init(model, &spec, CGRAM_SEED, pins);
}

struct icelcd_model *icelcd_model_new(void)
{
    struct icelcd_model *model = malloc(sizeof *model);

    if (model)
        icelcd_model_set_up(model, "");
    return model;
}

void icelcd_model_free(struct icelcd_model *model)
{
    free(model);
}

const char *icelcd_model_message(const struct icelcd_model *model)
{
    return model->message;
}

static bool refuse(struct icelcd_model *model, const char *subject, const char *reason)
{
    snprintf(model->message, sizeof model->message, "%.64s %s", subject, reason);
    return false;
}

bool icelcd_model_set_up(struct icelcd_model *model, const char *settings)
{
    char words[MOST_SETTINGS_BYTES];
    char *rest = NULL;
    const char *texts[SIM_SETTING_COUNT] = {0};
    const char *const sources[SIM_SETTING_COUNT] = {0};
    struct model_spec spec;

    if ((size_t)snprintf(words, sizeof words, "%s", settings) >= sizeof words)
        return refuse(model, "the settings", "are too long; the limit is 1023 bytes");
    for (const char *option = strtok_r(words, BLANKS "=", &rest); option;
         option = strtok_r(NULL, BLANKS "=", &rest)) {
        enum sim_setting setting = 0;

        while (setting < SIM_SETTING_COUNT && strcmp(spec_option(setting), option) != 0)
            setting++;
        if (setting == SIM_SETTING_COUNT)
            return refuse(model, option, "is no setting; write them as in --size 16x2 --rom a02");
        texts[setting] = strtok_r(NULL, BLANKS, &rest);
        if (!texts[setting])
            return refuse(model, option, "needs a value");
    }
    if (!spec_parse(&spec, texts, sources, model->message))
        return false;
    power_on(model, spec, (struct lcd_pins){0});
    return true;
}

static uint64_t allowed_time(const struct icelcd_model *model, uint64_t time_ps)
{
    if (time_ps < model->now_ps)
        return model->now_ps;
    return time_ps < PS_LATEST ? time_ps : PS_LATEST;
}

void icelcd_model_set_pins(struct icelcd_model *model, uint64_t time_ps, uint32_t control,
                           uint8_t data, uint8_t driven)
{
    const uint64_t now_ps = allowed_time(model, time_ps);
    const struct lcd_pins pins = {.e = control & ICELCD_MODEL_E,
                                  .e2 = control & ICELCD_MODEL_E2,
                                  .rs = control & ICELCD_MODEL_RS,
                                  .rw = control & ICELCD_MODEL_RW,
                                  .data = data,
                                  .driven = driven};

    if (now_ps == 0 && model->halves[0].is_powered)
        power_on(model, model->spec, pins);
    else
        model_set_pins(model, now_ps, pins);
}

bool icelcd_model_set_i2c(struct icelcd_model *model, uint64_t time_ps, bool scl, bool sda)
{
    struct lcd_backpack *backpack = &model->backpack;

    if (model->spec.wiring != SIM_WIRING_BACKPACK) {
        model->spec.wiring = SIM_WIRING_BACKPACK;
        power_on(model, model->spec, (struct lcd_pins){0});
    }
    model->now_ps = allowed_time(model, time_ps);
    if (!model->halves[0].is_powered)
        return false;
    /* The backpack's answer may change SDA again. */
    for (int round = 0; round < 2; round++) {
        const bool wire_sda = sda && !backpack->pulls_sda;

        if (model->now_ps == 0) {
            backpack->scl = scl;
            backpack->sda = wire_sda;
        } else if (lcd_backpack_set_lines(backpack, model->now_ps, scl, wire_sda)) {
            model_set_pins(model, model->now_ps, lcd_backpack_pins(backpack));
        }
    }
    return backpack->pulls_sda;
}

void icelcd_model_set_power(struct icelcd_model *model, uint64_t time_ps, bool is_on)
{
    model->now_ps = allowed_time(model, time_ps);
    model_scan_until(model, model->now_ps);
    for (int half = 0; half < model->spec.size.halves; half++)
        lcd_set_power(&model->halves[half], model->now_ps, is_on);
    if (!is_on && model->spec.wiring == SIM_WIRING_BACKPACK) {
        lcd_backpack_reset(&model->backpack);
        model_set_pins(model, model->now_ps, lcd_backpack_pins(&model->backpack));
    }
}

uint8_t icelcd_model_driven(const struct icelcd_model *model, uint64_t time_ps)
{
    return model_output_at(model, allowed_time(model, time_ps)).driven;
}

uint8_t icelcd_model_data(const struct icelcd_model *model, uint64_t time_ps)
{
    return model_output_at(model, allowed_time(model, time_ps)).data;
}

uint64_t icelcd_model_next_change(const struct icelcd_model *model, uint64_t time_ps)
{
    const uint64_t first_ps = lcd_next_output_ps(&model->halves[0], allowed_time(model, time_ps));
    const uint64_t second_ps = lcd_next_output_ps(&model->halves[1], allowed_time(model, time_ps));

    return first_ps < second_ps ? first_ps : second_ps;
}

uint64_t icelcd_model_violation_count(const struct icelcd_model *model)
{
    return model->monitor->violations;
}

const char *icelcd_model_violation(struct icelcd_model *model, uint64_t index)
{
    if (index >= model->monitor->violations || index >= ICELCD_MODEL_KEPT_VIOLATIONS)
        return NULL;
    return lcd_violation_text(&model->violations[index], model->text);
}
