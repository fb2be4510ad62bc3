#include "host/lib/settings/modules.h"

/*
 * `generic` also meets the HD44780U and ST7066U at 2.7 V. The GMD2040A's sheet gives 40 us and
 * 1.64 ms at 250 kHz. The WS0010's gives 6.2 ms for Clear at 250 kHz and no other time; these make
 * the default wait 100 us, which is known to work.
 */
/* clang-format off */
static const struct module modules[] = {
    /*               cycle pulse setup hold d.setup read  instr.   data    clear */
    {"generic",     {1200,  480,  140,  20,   195,  360,  39000, 43000, 1530000}, true,  false},
    {"gdm2004d",    { 500,  300,  100,  10,    60,   90,  39000, 43000, 1530000}, true,  false},
    {"gdm2004d-fl", { 500,  230,   40,  10,    80,  120,  39000, 43000, 1530000}, true,  false},
    {"nhd-0420e2z", { 500,  300,  100,  10,    60,   90,  39000, 43000, 1530000}, true,  false},
    {"kd2040",      {1200,  140,    0,  10,    40,  100,  37000, 37000, 1520000}, false, false},
    {"gmd2040a",    {1000,  450,  140,  10,   195,  320,  37038, 37038, 1518519}, false, false},
    {"ws0010",      { 500,  250,   20,  20,    40,  180,  70000, 70000, 5740741}, false, true},
    {"hd44780",     { 500,  230,   40,  10,    80,  160,  37000, 37000, 1520000}, false, false},
    {"hd44780-3v",  {1000,  450,   60,  20,   195,  360,  37000, 37000, 1520000}, false, false},
    {"st7066u",     {1200,  140,    0,  10,    40,  100,  37000, 37000, 1520000}, false, false},
    {"ks0066u",     { 500,  300,  100,  10,    60,   90,  39000, 43000, 1530000}, true,  false},
};
/* clang-format on */

const struct module *module_at(size_t position)
{
    return position < sizeof modules / sizeof *modules ? &modules[position] : NULL;
}
