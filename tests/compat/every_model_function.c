/* Calls every function of release 1.1's model, and prints what no later library may change. */
#include <icelcd_model.h>
#include <stdio.h>
#include <string.h>

#define SHOW(call) printf("%s = %lld\n", #call, (long long)(call))

enum { PULSE_NS = 600, SHORT_PULSE_NS = 100, REST_US = 5000, HALF_CLOCK_US = 5 };

static struct icelcd_model *model;
static uint64_t now_ps;

static void set_pins(uint64_t delay_ns, uint32_t control, uint8_t data)
{
    now_ps += delay_ns * ICELCD_MODEL_NS;
    icelcd_model_set_pins(model, now_ps, control, data, control & ICELCD_MODEL_RW ? 0 : 0xFF);
}

static void write_byte(uint32_t control, uint8_t value, uint64_t pulse_ns)
{
    set_pins(REST_US * UINT64_C(1000), control, value);
    set_pins(PULSE_NS, control | ICELCD_MODEL_E, value);
    set_pins(pulse_ns, control, value);
}

static void use_pins(void)
{
    static const uint8_t start[] = {0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06, 0x8F};

    now_ps = 50 * ICELCD_MODEL_MS;
    for (size_t at = 0; at < sizeof start; at++)
        write_byte(0, start[at], PULSE_NS);
    write_byte(ICELCD_MODEL_RS, 'a', PULSE_NS);
    write_byte(ICELCD_MODEL_RS, 'b', PULSE_NS);
    set_pins(REST_US * UINT64_C(1000), ICELCD_MODEL_RW, 0);
    set_pins(PULSE_NS, ICELCD_MODEL_RW | ICELCD_MODEL_E, 0);
    SHOW(icelcd_model_next_change(model, now_ps) - now_ps);
    SHOW(icelcd_model_driven(model, now_ps + PULSE_NS * ICELCD_MODEL_NS));
    SHOW(icelcd_model_data(model, now_ps + PULSE_NS * ICELCD_MODEL_NS));
    set_pins(PULSE_NS, ICELCD_MODEL_RW, 0);
}

static void use_results(void)
{
    puts(icelcd_model_screen(model));
    puts(icelcd_model_off_screen(model));
    SHOW(icelcd_model_expect(model, "               a"));
    SHOW(icelcd_model_expect(model, "other"));
    SHOW(icelcd_model_write_png(model, "model.png"));
    SHOW(icelcd_model_violation_count(model));
    write_byte(ICELCD_MODEL_RS, 'c', SHORT_PULSE_NS);
    SHOW(icelcd_model_violation_count(model));
    SHOW(strstr(icelcd_model_violation(model, 0), "E pulse width is 100 ns") != NULL);
    SHOW(icelcd_model_violation(model, 1) == NULL);
    icelcd_model_set_power(model, now_ps + ICELCD_MODEL_MS, false);
    puts(icelcd_model_screen(model));
}

static bool set_i2c(bool scl, bool sda)
{
    now_ps += HALF_CLOCK_US * ICELCD_MODEL_US;
    return icelcd_model_set_i2c(model, now_ps, scl, sda);
}

static bool is_acknowledged(unsigned address)
{
    bool is_pulled_low = false;

    set_i2c(true, true);
    set_i2c(true, false);
    set_i2c(false, false);
    for (unsigned bit = 9; bit-- > 0;) {
        const bool level = (address << 2 | 1) >> bit & 1;

        set_i2c(false, level);
        is_pulled_low = set_i2c(true, level);
        set_i2c(false, level);
    }
    set_i2c(false, false);
    set_i2c(true, false);
    return is_pulled_low;
}

int main(void)
{
    model = icelcd_model_new();
    SHOW(icelcd_model_set_up(model, "--size enormous"));
    SHOW(strstr(icelcd_model_message(model), "enormous") != NULL);
    SHOW(icelcd_model_set_up(model, "--size 16x2 --osc-khz 190"));
    use_pins();
    use_results();
    SHOW(icelcd_model_set_up(model, "--wiring backpack"));
    now_ps = 50 * ICELCD_MODEL_MS;
    SHOW(is_acknowledged(0x27));
    SHOW(is_acknowledged(0x3F));
    icelcd_model_free(model);
    return 0;
}
