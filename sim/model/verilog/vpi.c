/* The model's functions as Icarus system tasks, for icelcd_model.sv. Results go to the last
 * arguments. */
#include "sim/model/icelcd_model.h"

#include <iverilog/vpi_user.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MODELS = 256 };

/* Verilog holds a model's position here. */
static struct icelcd_model *models[MOST_MODELS];
static uint32_t model_count;

static uint64_t take_number(vpiHandle arguments)
{
    vpiHandle argument = vpi_scan(arguments);
    s_vpi_value value = {.format = vpiVectorVal};

    vpi_get_value(argument, &value);

    const uint32_t low = (uint32_t)value.value.vector[0].aval;
    const uint32_t high =
        vpi_get(vpiSize, argument) > 32 ? (uint32_t)value.value.vector[1].aval : 0;

    return (uint64_t)high << 32 | low;
}

/* It lasts until the next value is taken. */
static const char *take_text(vpiHandle arguments)
{
    s_vpi_value value = {.format = vpiStringVal};

    vpi_get_value(vpi_scan(arguments), &value);
    return value.value.str;
}

static void give_number(vpiHandle arguments, uint64_t number)
{
    s_vpi_vecval words[] = {{.aval = (int32_t)(uint32_t)number}, {.aval = (int32_t)(number >> 32)}};
    s_vpi_value value = {.format = vpiVectorVal, .value.vector = words};

    vpi_put_value(vpi_scan(arguments), &value, NULL, vpiNoDelay);
}

static void give_text(vpiHandle arguments, const char *text)
{
    char *copy = strdup(text ? text : "");
    s_vpi_value value = {.format = vpiStringVal, .value.str = copy};

    if (copy)
        vpi_put_value(vpi_scan(arguments), &value, NULL, vpiNoDelay);
    free(copy);
}

static void set_up(struct icelcd_model *model, vpiHandle arguments)
{
    give_number(arguments, icelcd_model_set_up(model, take_text(arguments)));
}

static void message(struct icelcd_model *model, vpiHandle arguments)
{
    give_text(arguments, icelcd_model_message(model));
}

static void set_pins(struct icelcd_model *model, vpiHandle arguments)
{
    const uint64_t now_ps = take_number(arguments);
    const uint32_t control = (uint32_t)take_number(arguments);
    const uint8_t data = (uint8_t)take_number(arguments);

    icelcd_model_set_pins(model, now_ps, control, data, (uint8_t)take_number(arguments));
    give_number(arguments, icelcd_model_driven(model, now_ps));
    give_number(arguments, icelcd_model_data(model, now_ps));
    give_number(arguments, icelcd_model_next_change(model, now_ps));
}

static void set_i2c(struct icelcd_model *model, vpiHandle arguments)
{
    const uint64_t now_ps = take_number(arguments);
    const bool scl = take_number(arguments) & 1;

    give_number(arguments, icelcd_model_set_i2c(model, now_ps, scl, take_number(arguments) & 1));
}

static void expect(struct icelcd_model *model, vpiHandle arguments)
{
    give_number(arguments, icelcd_model_expect(model, take_text(arguments)));
}

static void expect_file(struct icelcd_model *model, vpiHandle arguments)
{
    give_number(arguments, icelcd_model_expect_file(model, take_text(arguments)));
}

static void row(struct icelcd_model *model, vpiHandle arguments)
{
    give_text(arguments, icelcd_model_row(model, (uint32_t)take_number(arguments)));
}

static void start_in(struct icelcd_model *model, vpiHandle arguments)
{
    give_number(arguments, icelcd_model_start_in(model, (uint32_t)take_number(arguments)));
}

static void write_png(struct icelcd_model *model, vpiHandle arguments)
{
    give_number(arguments, icelcd_model_write_png(model, take_text(arguments)));
}

static void counts(struct icelcd_model *model, vpiHandle arguments)
{
    give_number(arguments, icelcd_model_violation_count(model));
    give_number(arguments, icelcd_model_warning_count(model));
    give_number(arguments, icelcd_model_write_count(model));
}

/* For a bench that keeps its own copy of release 1.1's module. */
static void violation_count(struct icelcd_model *model, vpiHandle arguments)
{
    give_number(arguments, icelcd_model_violation_count(model));
}

static void violation(struct icelcd_model *model, vpiHandle arguments)
{
    give_text(arguments, icelcd_model_violation(model, take_number(arguments)));
}

static void warning(struct icelcd_model *model, vpiHandle arguments)
{
    give_text(arguments, icelcd_model_warning(model, take_number(arguments)));
}

static void report(struct icelcd_model *model, vpiHandle arguments)
{
    give_text(arguments, icelcd_model_report(model));
}

static struct task {
    char name[32];
    void (*run)(struct icelcd_model *model, vpiHandle arguments);
} tasks[] = {
    {"$icelcd_model_set_up", set_up},
    {"$icelcd_model_message", message},
    {"$icelcd_model_set_pins", set_pins},
    {"$icelcd_model_set_i2c", set_i2c},
    {"$icelcd_model_expect", expect},
    {"$icelcd_model_write_png", write_png},
    {"$icelcd_model_expect_file", expect_file},
    {"$icelcd_model_row", row},
    {"$icelcd_model_start_in", start_in},
    {"$icelcd_model_counts", counts},
    {"$icelcd_model_violation_count", violation_count},
    {"$icelcd_model_violation", violation},
    {"$icelcd_model_warning", warning},
    {"$icelcd_model_report", report},
};

static struct icelcd_model *new_model(vpiHandle arguments)
{
    struct icelcd_model *model = model_count < MOST_MODELS ? icelcd_model_new() : NULL;

    if (!model) {
        vpi_printf("icelcd_model: out of memory, or more than %d displays\n", MOST_MODELS);
        exit(EXIT_FAILURE);
    }
    give_number(arguments, model_count);
    return models[model_count++] = model;
}

static PLI_INT32 call(PLI_BYTE8 *name)
{
    const struct task *task = tasks;
    vpiHandle arguments = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, NULL));

    while (task->name != name)
        task++;
    task->run(task->run == set_up ? new_model(arguments)
                                  : models[take_number(arguments) % MOST_MODELS],
              arguments);
    vpi_free_object(arguments);
    return 0;
}

static void register_tasks(void)
{
    for (struct task *task = tasks; task < tasks + sizeof tasks / sizeof *tasks; task++)
        vpi_register_systf(&(s_vpi_systf_data){
            .type = vpiSysTask, .tfname = task->name, .calltf = call, .user_data = task->name});
}

__attribute__((visibility("default"))) void (*vlog_startup_routines[])(void) = {register_tasks,
                                                                                NULL};
