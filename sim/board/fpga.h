/* The Verilated board top, clock by clock. */
#ifndef ICELCD_SIM_FPGA_H
#define ICELCD_SIM_FPGA_H

#include <stddef.h>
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

enum { FPGA_MOST_CYCLES_A_RUN = 4096, FPGA_MOST_TIMERS = 32, FPGA_MOST_MEMORIES = 8 };

struct fpga_bytes {
    uint8_t *first;
    size_t count;
};

/* A count with a timer_watch on it. Both may be written between runs. */
struct fpga_timer {
    struct fpga_bytes count; /* an integer of 1, 2 or 4 bytes */
    uint32_t most_count;
    uint64_t *room;
};

/* Where the design keeps its state. A netlist has neither timers nor memories to be found. */
struct fpga_layout {
    struct fpga_bytes state; /* all of it, with the next two inside */
    struct fpga_timer timers[FPGA_MOST_TIMERS];
    struct fpga_bytes memories[FPGA_MOST_MEMORIES]; /* the large ones, in order of address */
    size_t timer_count, memory_count;
};

/* As just configured. NULL when out of memory. */
struct fpga *fpga_new(void);

/* Before the first clock: the start-up ROM's bytes, as host/shared/bitstream.h has them. */
void fpga_fill_startup_rom(struct fpga *fpga, const uint8_t *rom);

void fpga_free(struct fpga *fpga);

void fpga_find_layout(struct fpga *fpga, struct fpga_layout *layout);

/*
 * Clock it until the outputs differ from *outputs, or for most_cycles, which is from 1 to
 * FPGA_MOST_CYCLES_A_RUN. Returns the cycles run.
 */
uint32_t fpga_run(struct fpga *fpga, uint32_t inputs, uint32_t most_cycles, uint32_t *outputs);

#ifdef __cplusplus
}
#endif

#endif
