/* The modules' timing figures. Kept apart from the library's, so that each catches the other. */
#ifndef ICELCD_SIM_DATASHEETS_H
#define ICELCD_SIM_DATASHEETS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct lcd_datasheet {
    const char *name;
    uint32_t cycle_ns; /* from one rise of E to the next */
    uint32_t pulse_ns;
    uint32_t address_setup_ns; /* RS and R/W, before E rises */
    uint32_t address_hold_ns;
    uint32_t data_setup_ns; /* before E falls */
    uint32_t data_hold_ns;
    uint32_t read_delay_ns; /* read data is valid from this long after E rises... */
    uint32_t read_hold_ns;  /* ...until this long after it falls */
    /* In thousandths of the oscillator's period, which is microseconds times kilohertz. */
    uint32_t instruction_milliclocks;
    uint32_t data_milliclocks;
    uint32_t clear_milliclocks; /* Return Home too, but for a WS0010 */
    uint32_t power_on_ms;
    bool needs_half_clock;  /* between BF falling and the next fall of E, when BF is polled */
    bool needs_reset_waits; /* 4.1 ms and 100 us between three function sets at the start */
    bool is_ws0010;
};

/* Entry 0 is `generic`. NULL past the end. */
const struct lcd_datasheet *lcd_datasheet_at(size_t position);

/* In any letter case. NULL if there is none. */
const struct lcd_datasheet *lcd_datasheet_named(const char *name);

#endif
