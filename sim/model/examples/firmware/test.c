/*
 * A unit test of firmware. The driver runs unchanged, and its port and its delays are the model's.
 *
 *     $ cc lcd.c test.c $(pkg-config --cflags --libs icelcd-model) -o test && ./test
 */
#include "lcd.h"

#include <icelcd_model.h>
#include <stdio.h>

static struct icelcd_model *model;
static uint64_t now_ps;

void port_write(uint8_t levels)
{
    const uint32_t control =
        (levels & PORT_E ? ICELCD_MODEL_E : 0U) | (levels & PORT_RS ? ICELCD_MODEL_RS : 0U);

    icelcd_model_set_pins(model, now_ps, control, levels, 0xF0);
}

void delay_ns(uint32_t time_ns)
{
    now_ps += time_ns * ICELCD_MODEL_NS;
}

int main(void)
{
    model = icelcd_model_new();
    if (!model || !icelcd_model_set_up(model, "--size 16x2 --osc-khz 190"))
        return 2;

    lcd_init();
    lcd_print(0, "Hello from");
    lcd_print(1, "the firmware");

    const bool is_right = icelcd_model_expect(model, "Hello from\nthe firmware");
    const uint64_t violations = icelcd_model_violation_count(model);

    puts(is_right ? icelcd_model_screen(model) : icelcd_model_message(model));
    for (uint64_t index = 0; icelcd_model_violation(model, index); index++)
        printf("violation %s\n", icelcd_model_violation(model, index));
    icelcd_model_free(model);
    return is_right && violations == 0 ? 0 : 1;
}
