/*
 * A unit test of firmware. The driver runs unchanged, and its pins and its delays are the model's.
 *
 *     $ cc lcd.c test.c $(pkg-config --cflags --libs icelcd-model) -o test && ./test
 */
#include "lcd.h"

#include <icelcd_model.h>
#include <stdio.h>

static struct icelcd_model *model;

void pin_write(unsigned pin, bool level)
{
    icelcd_model_set_pin(model, pin, level);
}

void delay_ns(uint32_t time_ns)
{
    icelcd_model_wait_ns(model, time_ns);
}

static bool driver_passes(void)
{
    lcd_init(ICELCD_MODEL_PIN_RS, ICELCD_MODEL_PIN_E, ICELCD_MODEL_PIN_DB4);
    lcd_print(0, "Hello from");
    lcd_print(1, "the firmware");
    fputs(icelcd_model_report(model), stdout);
    if (icelcd_model_expect(model, "Hello from\nthe firmware"))
        return icelcd_model_violation_count(model) == 0;
    puts(icelcd_model_message(model));
    return false;
}

int main(void)
{
    model = icelcd_model_new();
    if (!model || !icelcd_model_set_up(model, "--size 16x2 --osc-khz 190"))
        return 2;

    bool has_passed = driver_passes();

    /* That was from power-on. A restart can find the display in any of these states. */
    for (uint32_t state = 0; has_passed && state < ICELCD_MODEL_START_STATES; state++) {
        has_passed = icelcd_model_start_in(model, state) && driver_passes();
        if (!has_passed)
            printf("after a restart in state %u\n", state);
    }
    if (has_passed)
        fputs(icelcd_model_screen(model), stdout);
    icelcd_model_free(model);
    return has_passed ? 0 : 1;
}
