/* For an ATmega328P at 16 MHz, with RS on PD2, E on PD3 and DB4 to DB7 on PD4 to PD7. */
#define F_CPU 16000000UL

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

enum { RS = 1 << PD2, E = 1 << PD3, DATA = 0xF0 };
enum { SETUP_NS = 150, PULSE_NS = 500, REST_NS = 600 };

static void send_nibble(uint8_t levels)
{
    PORTD = levels;
    _delay_us(SETUP_NS / 1000.0);
    PORTD |= E;
    _delay_us(PULSE_NS / 1000.0);
    PORTD &= (uint8_t)~E;
    _delay_us(REST_NS / 1000.0);
}

static void send(uint8_t rs, uint8_t byte)
{
    send_nibble(rs | (byte & DATA));
    send_nibble(rs | (uint8_t)(byte << 4));
    _delay_us(65);
}

int main(void)
{
    DDRD = RS | E | DATA;
    _delay_ms(50);
    for (uint8_t step = 0; step < 4; step++) {
        send_nibble(step < 3 ? 0x30 : 0x20);
        _delay_ms(5);
    }
    send(0, 0x28); /* four lines of data, two of text */
    send(0, 0x0C); /* display on */
    send(0, 0x06); /* left to right */
    send(0, 0x01); /* clear */
    _delay_ms(3);
    for (const char *letter = "Hello from AVR"; *letter; letter++)
        send(RS, (uint8_t)*letter);

    cli();
    for (;;)
        sleep_mode();
}
