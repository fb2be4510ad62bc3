/* A microcontroller's driver for a display on four data lines, with R/W grounded. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>
#include <stdint.h>

/* DB5 to DB7 are on the pins that follow DB4's. */
void lcd_init(unsigned rs_pin, unsigned e_pin, unsigned db4_pin);
void lcd_print(uint8_t row, const char *text);

/* The board supplies these. */
void pin_write(unsigned pin, bool level);
void delay_ns(uint32_t time_ns);

#endif
