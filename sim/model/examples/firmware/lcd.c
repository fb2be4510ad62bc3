#include "lcd.h"

enum { SETUP_NS = 200, PULSE_NS = 500, REST_NS = 600, US = 1000, MS = 1000000 };

static struct {
    unsigned rs, e, db4;
} pins;

static void send_nibble(bool is_data, uint8_t nibble)
{
    pin_write(pins.rs, is_data);
    for (unsigned line = 0; line < 4; line++)
        pin_write(pins.db4 + line, nibble >> line & 1);
    delay_ns(SETUP_NS);
    pin_write(pins.e, true);
    delay_ns(PULSE_NS);
    pin_write(pins.e, false);
    delay_ns(REST_NS);
}

static void send(bool is_data, uint8_t byte)
{
    send_nibble(is_data, byte >> 4);
    send_nibble(is_data, byte & 0x0F);
    delay_ns(65 * US);
}

void lcd_init(unsigned rs_pin, unsigned e_pin, unsigned db4_pin)
{
    pins.rs = rs_pin;
    pins.e = e_pin;
    pins.db4 = db4_pin;
    delay_ns(50 * MS);
    for (int step = 0; step < 4; step++) {
        send_nibble(false, step < 3 ? 0x3 : 0x2);
        delay_ns(5 * MS);
    }
    send(false, 0x28); /* four lines of data, two of text */
    send(false, 0x0C); /* display on */
    send(false, 0x06); /* left to right */
    send(false, 0x01); /* clear */
    delay_ns(3 * MS);
}

void lcd_print(uint8_t row, const char *text)
{
    send(false, row ? 0xC0 : 0x80);
    while (*text)
        send(true, (uint8_t)*text++);
}
