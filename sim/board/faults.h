/* Faults to inject, and their written form [e2:]KIND@MS[+MS]. */
#ifndef ICELCD_SIM_FAULTS_H
#define ICELCD_SIM_FAULTS_H

#include "sim/lcd/picoseconds.h"

#include <stdbool.h>

enum fault_kind {
    FAULT_STRAY_STROBE,
    FAULT_LOST_STROBE,
    FAULT_LCD_POWER,
    FAULT_INSTRUCTION,
    FAULT_CORRUPT_RAM,
    FAULT_STUCK_BUSY,
    FAULT_STUCK_LOW,
    FAULT_STUCK_HIGH,
    FAULT_BRIDGE,
    FAULT_SPI_NOISE,
    FAULT_BACKPACK_UNPLUG,
    FAULT_USB_UNPLUG,
    FAULT_FPGA_RESET,
    FAULT_KIND_COUNT
};

struct fault {
    enum fault_kind kind;
    uint32_t argument; /* a byte, a mask of lines, or a rate in 2^32nds */
    uint64_t start_ps;
    uint64_t length_ps; /* PS_NEVER for good */
    uint8_t half;       /* 1 for the second controller of a 40x4 */
};

/* With the kind's usual length. */
struct fault fault_at(enum fault_kind kind, uint32_t argument, uint64_t start_ps);

/* False, after complaining, if the text is wrong. */
bool fault_parse(const char *text, struct fault *fault);

/* A time in ms. Returns what follows it, or NULL. */
const char *fault_read_time(const char *text, uint64_t *time_ps);

const char *fault_name(enum fault_kind kind);

/* One line a kind, for --help. */
void fault_print_help(void);

#endif
