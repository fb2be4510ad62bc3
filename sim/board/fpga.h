/* The Verilated board top, clock by clock. */
#ifndef ICELCD_SIM_FPGA_H
#define ICELCD_SIM_FPGA_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The bits of pads.v. The low byte of both words is DB0 to DB7. */
enum {
    FPGA_IN_SDA = 1 << 8,
    FPGA_IN_SCK = 1 << 9,
    FPGA_IN_MOSI = 1 << 10,
    FPGA_IN_CS_N = 1 << 11,
    FPGA_IN_KEYS_SHIFT = 12, /* four bits, high while pressed: up, down, enter, escape */

    FPGA_DB_DRIVEN_SHIFT = 8,
    FPGA_E = 1 << 16,
    FPGA_RS = 1 << 17,
    FPGA_RW = 1 << 18,
    FPGA_DIR = 1 << 19,
    FPGA_BACKLIGHT = 1 << 20,
    FPGA_SCL_LOW = 1 << 21,
    FPGA_SDA_LOW = 1 << 22,
    FPGA_MISO = 1 << 23,
    FPGA_MISO_DRIVEN = 1 << 24,
    FPGA_WRONGLY_HIGH = 1 << 25, /* an open-drain line */
    FPGA_E2 = 1 << 26,
};

/* As just configured. NULL when out of memory. */
struct fpga *fpga_new(void);

/* Before the first clock: the start-up ROM's bytes, as host/shared/bitstream.h has them. */
void fpga_fill_startup_rom(struct fpga *fpga, const uint8_t *rom);

void fpga_free(struct fpga *fpga);

/* Clock it until the outputs differ from *outputs, or for most_cycles. Returns the cycles run. */
uint64_t fpga_run(struct fpga *fpga, uint32_t inputs, uint64_t most_cycles, uint32_t *outputs);

#ifdef __cplusplus
}
#endif

#endif
