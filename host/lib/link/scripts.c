#include "host/lib/link/scripts.h"

#include <string.h>

enum {
    START = 1 << STEP_START_BIT,
    HOME = 1 << STEP_HOME_BIT,
    BOTH = START | 1 << STEP_RESYNC_BIT,
    LONE = 1 << STEP_LONE_BIT,
    SLOW = WAIT_CLEAR << STEP_WAIT_BIT,
};

enum {
    CLEAR = 0x01,
    RETURN_HOME = 0x02,
    INCREMENT = 0x06,
    DISPLAY_OFF = 0x08,
    TEXT_AND_POWER_ON = 0x17,
    FUNCTION_SET = 0x20,
};

enum { STEP_BYTES = 2, SYNCHRONISING_ZEROS = 5, EIGHT_BIT_RESETS = 3 };

struct writer {
    uint8_t *next;
    bool eight_bit;
};

static void put_step(struct writer *writer, unsigned step)
{
    put_number(writer->next, STEP_BYTES, step);
    writer->next += STEP_BYTES;
}

/* The engine never polls after a lone strobe, so this waits for a Clear's time on every wiring. */
static void put_slow_instruction(struct writer *writer, unsigned parts, uint8_t instruction)
{
    if (!writer->eight_bit) {
        put_step(writer, parts | LONE | (instruction & 0xF0U));
        instruction = (uint8_t)(instruction << 4);
    }
    put_step(writer, parts | LONE | SLOW | instruction);
}

/*
 * On four lines, five zeros bring it into step, and the next nibble completes a Return Home. On
 * eight, three function sets undo the greeting's four-bit mode. Neither changes a healthy picture.
 * The font table is to be chosen with the display off, and Clear may leave the address alone.
 *
 * Its datasheet times only Clear, but working drivers wait 1.6 ms after Home and 0.5 ms after the
 * mode instruction, and a look-alike's busy flag hangs if it is read in the first 2 ms of a Clear.
 */
void script_for_ws0010(bool eight_bit, bool two_line, unsigned font_table,
                       uint8_t script[SCRIPT_BYTES])
{
    const unsigned function =
        FUNCTION_SET | (unsigned)eight_bit << 4 | (unsigned)two_line << 3 | font_table;
    struct writer writer = {script, eight_bit};

    memset(script, 0, SCRIPT_BYTES);
    for (int count = eight_bit ? EIGHT_BIT_RESETS : SYNCHRONISING_ZEROS; count > 0; count--)
        put_step(&writer, BOTH | LONE | (eight_bit ? function : 0));
    if (!eight_bit)
        put_step(&writer, BOTH | LONE | SLOW | RETURN_HOME << 4);
    put_step(&writer, BOTH | function);
    put_step(&writer, START | DISPLAY_OFF);
    put_step(&writer, START | function);
    put_slow_instruction(&writer, BOTH, TEXT_AND_POWER_ON);
    put_slow_instruction(&writer, START, CLEAR);
    put_slow_instruction(&writer, START | HOME, RETURN_HOME);
    put_step(&writer, BOTH | INCREMENT);
}
