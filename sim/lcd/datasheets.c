#include "sim/lcd/datasheets.h"

#include <strings.h>

/* Execution times in microseconds, as a sheet gives them for one oscillator. */
#define AT_KHZ(khz, instruction, data, clear) (khz) * (instruction), (khz) * (data), (khz) * (clear)

/*
 * `generic` takes the strictest figure of these LCDs and of the ST7066U and SPLC780D at either
 * supply. The parts that allow 2.7 V need 40 ms after power-on.
 *
 * The HD44780U's figures are Hitachi's. Those of the ST7066U and KS0066U come from the sheets of
 * modules that use them, and the KS0066U's 30 ms from drivers that cite such sheets.
 *
 * The WS0010's sheet prints 0 for every execution time but Clear's, and no read hold. It gets an
 * HD44780's ten clocks, which the blind waits that are known to work exceed, and the shortest hold.
 */
/* clang-format off */
static const struct lcd_datasheet datasheets[] = {
    /*                    E       address     data       read              execution   power half  Hitachi's
     * name         cycle pulse setup hold setup hold delay hold        instr data clear  on clock  reset  WS0010 */
    {"generic",      1200, 480, 140,  20,  195,  10,  360,  5, AT_KHZ(270, 39, 43, 1530), 40, true,  true,  false},
    {"gdm2004d",      500, 300, 100,  10,   60,  10,   90, 20, AT_KHZ(270, 39, 43, 1530), 15, true,  false, false},
    {"gdm2004d-fl",   500, 230,  40,  10,   80,  10,  120,  5, AT_KHZ(270, 39, 43, 1530), 15, true,  false, false},
    {"nhd-0420e2z",   500, 300, 100,  10,   60,  10,   90, 20, AT_KHZ(270, 39, 43, 1530), 15, true,  false, false},
    {"kd2040",       1200, 140,   0,  10,   40,  10,  100, 10, AT_KHZ(270, 37, 37, 1520), 40, false, false, false},
    {"gmd2040a",     1000, 450, 140,  10,  195,  10,  320, 20, AT_KHZ(250, 40, 40, 1640), 15, false, false, false},
    {"hd44780",       500, 230,  40,  10,   80,  10,  160,  5, AT_KHZ(270, 37, 37, 1520), 15, false, true,  false},
    {"hd44780-3v",   1000, 450,  60,  20,  195,  10,  360,  5, AT_KHZ(270, 37, 37, 1520), 40, false, true,  false},
    {"st7066u",      1200, 140,   0,  10,   40,  10,  100, 10, AT_KHZ(270, 37, 37, 1520), 40, false, false, false},
    {"ks0066u",       500, 300, 100,  10,   60,  10,   90, 20, AT_KHZ(270, 39, 43, 1530), 30, true,  false, false},
    {"ws0010",        500, 250,  20,   0,   40,  20,  180,  5, AT_KHZ(250, 40, 40, 6200), 10, false, false, true},
};
/* clang-format on */

const struct lcd_datasheet *lcd_datasheet_at(size_t position)
{
    return position < sizeof datasheets / sizeof *datasheets ? &datasheets[position] : NULL;
}

const struct lcd_datasheet *lcd_datasheet_named(const char *name)
{
    size_t position = 0;

    while (lcd_datasheet_at(position) && strcasecmp(datasheets[position].name, name) != 0)
        position++;
    return lcd_datasheet_at(position);
}
