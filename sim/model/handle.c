/* The installed header's functions that set a model up, give it its pins, and tell its findings. */
#include "sim/model/recording.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r\n"

enum { CGRAM_SEED = 1, MOST_SETTINGS_BYTES = 1024 };

_Static_assert(ICELCD_MODEL_START_STATES == LCD_START_STATES, "the header must count them all");

/* Back to time 0, with the caller's files still open. */
static void power_on(struct icelcd_model *model, struct model_spec spec, struct lcd_pins pins)
{
    struct recording *recording = model->recording;

    model_init(model, &spec, CGRAM_SEED, pins);
    recording_attach(model, recording);
}

/* Time cannot run backwards in a file. */
static void start_again(struct icelcd_model *model, struct model_spec spec)
{
    if (model->now_ps > 0)
        icelcd_model_close_files(model);
    power_on(model, spec, (struct lcd_pins){0});
}

struct icelcd_model *icelcd_model_new(void)
{
    struct icelcd_model *model = calloc(1, sizeof *model);

    if (model)
        icelcd_model_set_up(model, "");
    return model;
}

void icelcd_model_free(struct icelcd_model *model)
{
    if (model)
        icelcd_model_close_files(model);
    free(model);
}

const char *icelcd_model_message(const struct icelcd_model *model)
{
    return model->message;
}

/* `rest` is where strtok_r() has got to. */
static bool take_option(struct icelcd_model *model, const char *option, char **rest,
                        const char *texts[SIM_SETTING_COUNT], struct lcd_policy *policy)
{
    const bool is_allow = strcmp(option, "--allow") == 0;
    enum sim_setting setting = 0;

    if (strcmp(option, "--strict") == 0)
        return policy->is_strict = true;
    while (setting < SIM_SETTING_COUNT && strcmp(spec_option(setting), option) != 0)
        setting++;
    if (setting == SIM_SETTING_COUNT && !is_allow)
        return model_fail(model, "%.64s is no setting; write them as in --size 16x2 --rom a02",
                          option);

    const char *value = strtok_r(NULL, BLANKS, rest);

    if (!value)
        return model_fail(model, "%s needs a value", option);
    if (is_allow)
        return lcd_policy_allow(policy, value, model->message);
    texts[setting] = value;
    return true;
}

bool icelcd_model_set_up(struct icelcd_model *model, const char *settings)
{
    char words[MOST_SETTINGS_BYTES];
    char *rest = NULL;
    const char *texts[SIM_SETTING_COUNT] = {0};
    const char *const sources[SIM_SETTING_COUNT] = {0};
    struct model_spec spec = {0};

    if ((size_t)snprintf(words, sizeof words, "%s", settings) >= sizeof words)
        return model_fail(model, "the settings are too long; the limit is 1023 bytes");
    for (const char *option = strtok_r(words, BLANKS "=", &rest); option;
         option = strtok_r(NULL, BLANKS "=", &rest))
        if (!take_option(model, option, &rest, texts, &spec.policy))
            return false;
    if (!spec_parse(&spec, texts, sources, model->message))
        return false;
    start_again(model, spec);
    return true;
}

bool icelcd_model_start_in(struct icelcd_model *model, uint32_t state)
{
    struct model_spec spec = model->spec;

    if (state >= LCD_START_STATES)
        return model_fail(model, "start state %u is impossible; use 0 to %d", state,
                          LCD_START_STATES - 1);
    spec.start_state = (struct spec_number){true, state};
    start_again(model, spec);
    return true;
}

static uint64_t allowed_time(const struct icelcd_model *model, uint64_t time_ps)
{
    if (time_ps < model->now_ps)
        return model->now_ps;
    return time_ps < PS_LATEST ? time_ps : PS_LATEST;
}

uint64_t icelcd_model_now(const struct icelcd_model *model)
{
    return model->now_ps;
}

void icelcd_model_wait_ns(struct icelcd_model *model, uint32_t wait_ns)
{
    model->now_ps = allowed_time(model, model->now_ps + wait_ns * PS_PER_NS);
}

void icelcd_model_wait_us(struct icelcd_model *model, uint32_t wait_us)
{
    model->now_ps = allowed_time(model, model->now_ps + wait_us * PS_PER_US);
}

void icelcd_model_set_pins(struct icelcd_model *model, uint64_t time_ps, uint32_t control,
                           uint8_t data, uint8_t driven)
{
    const uint64_t now_ps = allowed_time(model, time_ps);
    const struct lcd_pins pins = {.e = control & ICELCD_MODEL_E,
                                  .e2 = control & ICELCD_MODEL_E2,
                                  .rs = control & ICELCD_MODEL_RS,
                                  .rw = control & ICELCD_MODEL_RW,
                                  .is_unknown = control & ICELCD_MODEL_UNKNOWN,
                                  .data = data,
                                  .driven = driven};

    recording_catch_up(model, now_ps);
    if (now_ps == 0 && model->halves[0].is_powered)
        power_on(model, model->spec, pins);
    else
        model_set_pins(model, now_ps, pins);
    recording_take_levels(model);
    model->driver = (struct model_driver){.control = control, .data = data, .outputs = driven};
}

bool icelcd_model_set_i2c(struct icelcd_model *model, uint64_t time_ps, bool scl, bool sda)
{
    const uint64_t now_ps = allowed_time(model, time_ps);

    if (model->spec.wiring != SIM_WIRING_BACKPACK) {
        model->spec.wiring = SIM_WIRING_BACKPACK;
        power_on(model, model->spec, (struct lcd_pins){0});
    }
    recording_catch_up(model, now_ps);
    model_set_i2c(model, now_ps, scl, sda);
    recording_take_levels(model);
    model->driver = (struct model_driver){.pulls_scl = !scl, .pulls_sda = !sda};
    return model->backpack.pulls_sda;
}

void icelcd_model_set_power(struct icelcd_model *model, uint64_t time_ps, bool is_on)
{
    model->now_ps = allowed_time(model, time_ps);
    recording_catch_up(model, model->now_ps);
    model_scan_until(model, model->now_ps);
    for (int half = 0; half < model->spec.size.halves; half++)
        lcd_set_power(&model->halves[half], model->now_ps, is_on);
    if (!is_on && model->spec.wiring == SIM_WIRING_BACKPACK) {
        lcd_backpack_reset(&model->backpack);
        model_set_pins(model, model->now_ps, lcd_backpack_pins(&model->backpack));
    }
    recording_take_levels(model);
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
    return model_next_output_ps(model, allowed_time(model, time_ps));
}

static const char *kept_text(struct icelcd_model *model, enum lcd_severity severity, uint64_t index)
{
    if (index >= model->findings.counts[severity] || index >= ICELCD_MODEL_KEPT_VIOLATIONS)
        return NULL;
    return lcd_violation_text(&model->kept[severity][index], model->text);
}

uint64_t icelcd_model_violation_count(const struct icelcd_model *model)
{
    return model->findings.counts[LCD_VIOLATION];
}

const char *icelcd_model_violation(struct icelcd_model *model, uint64_t index)
{
    return kept_text(model, LCD_VIOLATION, index);
}

uint64_t icelcd_model_warning_count(const struct icelcd_model *model)
{
    return model->findings.counts[LCD_WARNING];
}

const char *icelcd_model_warning(struct icelcd_model *model, uint64_t index)
{
    return kept_text(model, LCD_WARNING, index);
}

const char *icelcd_model_report(struct icelcd_model *model)
{
    return lcd_findings_report(&model->findings, model->text);
}
