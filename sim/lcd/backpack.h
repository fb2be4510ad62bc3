/* A backpack: a PCF8574 or MCP23008 on I2C, whose port is wired to the LCD. */
#ifndef ICELCD_SIM_BACKPACK_H
#define ICELCD_SIM_BACKPACK_H

#include "sim/lcd/layout.h"
#include "sim/lcd/lcd.h"
#include "sim/lcd/mcp23008.h"

enum {
    /* In place of an address: only listen, and follow the first backpack that takes a byte. */
    LCD_BACKPACK_LISTEN = 0,
};

enum lcd_backpack_phase {
    LCD_BACKPACK_IDLE, /* until the next start */
    LCD_BACKPACK_ADDRESS,
    LCD_BACKPACK_WRITE,
    LCD_BACKPACK_READ,
};

struct lcd_backpack {
    uint8_t address;
    struct lcd_layout layout; /* may be set after lcd_backpack_init(), which gives the usual one */
    bool is_fast;             /* likewise: the chip allows fast mode */
    uint8_t port;             /* a PCF8574's */
    struct mcp23008 expander;
    bool pulls_sda;
    uint64_t port_writes, port_reads;
    uint8_t read_data; /* DB7 to DB4 as the latest read of the port gave them on SDA */

    /* The model's own. */
    struct lcd_monitor *monitor;
    bool only_listens;
    uint8_t inputs; /* 0 for each pin that the LCD pulls low */
    bool sends_port;
    bool scl, sda;
    enum lcd_backpack_phase phase;
    uint8_t called_address;
    uint8_t shifter;
    uint8_t clocks; /* rises of SCL in this byte, 9 with the acknowledge */
    uint64_t scl_rose_ps, scl_fell_ps, sda_changed_ps, start_ps, stop_ps;
};

/* Power on, with the port and both lines high. Violations go to `monitor`, usually the LCD's. */
void lcd_backpack_init(struct lcd_backpack *backpack, uint8_t address, struct lcd_monitor *monitor);

/* A dip in the supply. The address and the layout stay. */
void lcd_backpack_reset(struct lcd_backpack *backpack);

/*
 * Call when the level on either wire changes, also when that is the backpack's own doing:
 * `pulls_sda` changes as SCL falls. True if the port was written, which it is as SCL rises for the
 * acknowledge; pass lcd_backpack_pins() on to the LCD then.
 */
bool lcd_backpack_set_lines(struct lcd_backpack *backpack, uint64_t now_ps, bool scl, bool sda);

/* A PCF8574's high port bit is only a weak pull-up, so it counts as not driven. */
struct lcd_pins lcd_backpack_pins(const struct lcd_backpack *backpack);

/* What the LCD drives on DB7 to DB4 now. A read of the port shows it. */
void lcd_backpack_hear(struct lcd_backpack *backpack, uint8_t lcd_data);

bool lcd_backpack_is_lit(const struct lcd_backpack *backpack);

/* 20-27 for the PCF8574 and MCP23008, 38-3F for the PCF8574A. */
bool lcd_backpack_can_have_address(uint8_t address);

#endif
