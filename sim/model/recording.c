#include "sim/model/recording.h"

#include "sim/model/log.h"
#include "sim/model/trace.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct recording {
    FILE *log, *vcd;
    struct trace trace; /* begun only once time moves, when the wiring and first levels are known */
    uint64_t traced_ps;
};

static void take_operation(void *context, const struct lcd_operation *operation)
{
    const struct icelcd_model *model = context;

    if (model->recording->log)
        log_operation(model->recording->log, operation, model);
}

static void take_violation(void *context, const struct lcd_violation *violation)
{
    const struct icelcd_model *model = context;

    if (model->recording->log)
        log_violation(model->recording->log, violation);
}

void recording_attach(struct icelcd_model *model, struct recording *recording)
{
    model->recording = recording;
    model->on_operation = recording ? take_operation : NULL;
    model->on_violation = recording ? take_violation : NULL;
    model->context = model;
}

static uint32_t levels_at(const struct icelcd_model *model, uint64_t now_ps)
{
    struct lcd_pins pins = model->halves[0].pins;

    pins.data &= model_output_at(model, now_ps).data;
    return trace_levels(pins, model->backpack.scl, model->backpack.sda);
}

static void begin_trace(struct icelcd_model *model)
{
    struct recording *recording = model->recording;
    struct model_spec spec = model->spec;

    /* The library follows all the parallel lines, whatever the wiring is called. */
    if (spec.wiring != SIM_WIRING_BACKPACK)
        spec.wiring = SIM_WIRING_8BIT_RW;
    if (!recording->trace.file)
        trace_begin(&recording->trace, recording->vcd, "icelcd-model", &spec, levels_at(model, 0));
}

void recording_catch_up(struct icelcd_model *model, uint64_t now_ps)
{
    struct recording *recording = model->recording;

    if (!recording || !recording->vcd || now_ps == 0)
        return;
    begin_trace(model);
    for (uint64_t change_ps = model_next_output_ps(model, recording->traced_ps); change_ps < now_ps;
         change_ps = model_next_output_ps(model, change_ps))
        trace_set(&recording->trace, change_ps, levels_at(model, change_ps));
    recording->traced_ps = now_ps;
}

void recording_take_levels(struct icelcd_model *model)
{
    if (model->recording && model->recording->trace.file)
        trace_set(&model->recording->trace, model->now_ps, levels_at(model, model->now_ps));
}

static bool start_file(struct icelcd_model *model, const char *path, bool is_vcd)
{
    if (!model->recording)
        recording_attach(model, calloc(1, sizeof *model->recording));
    if (!model->recording)
        return model_fail(model, "out of memory");

    FILE **file = is_vcd ? &model->recording->vcd : &model->recording->log;

    if (*file)
        return model_fail(model, "a %s is already being written", is_vcd ? "VCD" : "log");
    *file = fopen(path, "wbe");
    return *file || model_fail(model, "cannot create %s: %s", path, strerror(errno));
}

bool icelcd_model_start_log(struct icelcd_model *model, const char *path)
{
    if (!start_file(model, path, false))
        return false;
    /* A driver that hangs is killed, and its last lines are the ones that matter. */
    setvbuf(model->recording->log, NULL, _IOLBF, BUFSIZ);
    return true;
}

bool icelcd_model_start_vcd(struct icelcd_model *model, const char *path)
{
    if (model->now_ps > 0)
        return model_fail(model, "a VCD must start at time 0; ask for it before the driver runs");
    return start_file(model, path, true);
}

static bool close_file(struct icelcd_model *model, FILE *file, const char *name)
{
    if (!file)
        return true;

    const bool had_error = ferror(file);

    if (fclose(file) != 0)
        return model_fail(model, "cannot write the %s: %s", name, strerror(errno));
    return !had_error || model_fail(model, "cannot write all of the %s", name);
}

bool icelcd_model_close_files(struct icelcd_model *model)
{
    struct recording *recording = model->recording;

    if (!recording)
        return true;
    begin_trace(model);
    recording_catch_up(model, model->now_ps);
    trace_end(&recording->trace, model->now_ps);

    const bool log_is_whole = close_file(model, recording->log, "log");
    const bool vcd_is_whole = close_file(model, recording->vcd, "VCD");

    free(recording);
    recording_attach(model, NULL);
    return log_is_whole && vcd_is_whole;
}
