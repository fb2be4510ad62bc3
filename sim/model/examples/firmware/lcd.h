/* A microcontroller's driver for a display on four data lines, with R/W grounded. */
#ifndef LCD_H
#define LCD_H

#include <stdint.h>

void lcd_init(void);
void lcd_print(uint8_t row, const char *text);

/* The board supplies these. The port's upper four bits are DB4 to DB7. */
enum { PORT_RS = 0x01, PORT_E = 0x02 };

void port_write(uint8_t levels);
void delay_ns(uint32_t time_ns);

#endif
