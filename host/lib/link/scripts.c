#include "host/lib/link/scripts.h"

enum {
    START = 1 << STEP_START_BIT,
    BOTH = START | 1 << STEP_RESYNC_BIT,
    HOME = 1 << STEP_HOME_BIT,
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

/*
 * On four lines, five zeros bring it into step, and the next nibble completes a Return Home. On
 * eight, three function sets undo the greeting's four-bit mode. Neither changes a healthy picture.
 * The font table is to be chosen with the display off, and Clear may leave the address alone.
 */
void script_for_ws0010(bool eight_bit, bool two_line, unsigned font_table,
                       uint8_t script[SCRIPT_BYTES])
{
    const unsigned function =
        FUNCTION_SET | (unsigned)eight_bit << 4 | (unsigned)two_line << 3 | font_table;
    const unsigned zero = eight_bit ? 0 : BOTH | LONE;
    const unsigned lone_function = BOTH | LONE | function;
    const unsigned steps[SCRIPT_STEPS] = {
        zero,
        zero,
        zero,
        eight_bit ? lone_function : zero,
        eight_bit ? lone_function : zero,
        lone_function,
        BOTH | function,
        START | DISPLAY_OFF,
        START | function,
        BOTH | TEXT_AND_POWER_ON,
        START | SLOW | CLEAR,
        START | HOME | RETURN_HOME,
        BOTH | INCREMENT,
    };

    for (size_t at = 0; at < SCRIPT_STEPS; at++)
        put_number(script + 2 * at, 2, steps[at]);
}
