#include "lcd.h"

enum { SETUP_NS = 200, PULSE_NS = 500, REST_NS = 600, US = 1000, MS = 1000000 };

static void send_nibble(uint8_t rs, uint8_t nibble)
{
    const uint8_t levels = (uint8_t)(nibble << 4 | rs);

    port_write(levels);
    delay_ns(SETUP_NS);
    port_write(levels | PORT_E);
    delay_ns(PULSE_NS);
    port_write(levels);
    delay_ns(REST_NS);
}

static void send(uint8_t rs, uint8_t byte)
{
    send_nibble(rs, byte >> 4);
    send_nibble(rs, byte & 0x0F);
    delay_ns(65 * US);
}

void lcd_init(void)
{
    delay_ns(50 * MS);
    for (int step = 0; step < 4; step++) {
        send_nibble(0, step < 3 ? 0x3 : 0x2);
        delay_ns(5 * MS);
    }
    send(0, 0x28); /* four lines of data, two of text */
    send(0, 0x0C); /* display on */
    send(0, 0x01); /* clear */
    delay_ns(3 * MS);
}

void lcd_print(uint8_t row, const char *text)
{
    send(0, row ? 0xC0 : 0x80);
    while (*text)
        send(PORT_RS, (uint8_t)*text++);
}
