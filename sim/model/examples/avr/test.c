/*
 * Runs an AVR program, unchanged, under simavr, with the model on its port. On Debian this needs
 * gcc-avr, avr-libc, libsimavr-dev and libelf-dev.
 *
 *     $ avr-gcc -std=gnu11 -Os -mmcu=atmega328p hello.c -o hello.elf &&
 *           cc test.c $(pkg-config --cflags --libs icelcd-model) -lsimavr -o test && ./test
 */
#include <icelcd_model.h>
#include <simavr/avr_ioport.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>

enum { CLOCK_HZ = 16000000, CYCLE_PS = 62500, MOST_CYCLES = CLOCK_HZ };

static struct icelcd_model *model;
static avr_t *avr;

static void on_port_d(avr_irq_t *irq, uint32_t port, void *context)
{
    const uint32_t control =
        (port & 0x04 ? ICELCD_MODEL_RS : 0) | (port & 0x08 ? ICELCD_MODEL_E : 0);

    icelcd_model_set_pins(model, avr->cycle * CYCLE_PS, control, (uint8_t)port, 0xF0);
}

int main(void)
{
    static elf_firmware_t firmware;

    model = icelcd_model_new();
    avr = avr_make_mcu_by_name("atmega328p");
    if (!model || !icelcd_model_set_up(model, "--size 16x2 --osc-khz 190") || !avr ||
        avr_init(avr) != 0 || elf_read_firmware("hello.elf", &firmware) != 0)
        return 2;
    firmware.frequency = CLOCK_HZ;
    avr_load_firmware(avr, &firmware);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), IOPORT_IRQ_PIN_ALL),
                            on_port_d, NULL);
    while (avr->cycle < MOST_CYCLES && avr_run(avr) == cpu_Running)
        continue;

    const bool is_right = icelcd_model_expect(model, "Hello from AVR");

    puts(is_right ? icelcd_model_screen(model) : icelcd_model_message(model));
    fputs(icelcd_model_report(model), stdout);
    return is_right && icelcd_model_violation_count(model) == 0 ? 0 : 1;
}
