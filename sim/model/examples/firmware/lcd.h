/* A microcontroller's driver for a display on four data lines, with R/W grounded. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>
#include <stdint.h>

void lcd_init(void);
void lcd_print(uint8_t row, const char *text);

/* The board supplies these. */
enum { PIN_RS, PIN_E, PIN_DB4, PIN_DB5, PIN_DB6, PIN_DB7 };

void pin_write(int pin, bool level);
void delay_ns(uint32_t time_ns);

#endif
