/* One of each kind of display that is not a plain LCD with one controller, variously wired. */
#ifndef ICELCD_TEST_DISPLAYS_H
#define ICELCD_TEST_DISPLAYS_H

#include "tests/support/rig.h"

struct named_display {
    const char *name;
    struct rig_options options;
};

static const struct named_display other_displays[] = {
    {"40x4 4bit", {.size = "40x4", .wiring = "4bit"}},
    {"40x4 8bit-rw", {.size = "40x4", .wiring = "8bit-rw"}},
    {"40x4 backpack", {.size = "40x4", .wiring = "backpack"}},
    {"mjkdz", {.wiring = "backpack", .backpack = "mjkdz"}},
    {"adafruit 400 kHz", {.wiring = "backpack", .backpack = "adafruit", .i2c_khz = "400"}},
    {"ws0010 4bit", {.module = "ws0010", .wiring = "4bit", .rom = "ws0010-2"}},
    {"ws0010 8bit-rw", {.module = "ws0010", .wiring = "8bit-rw", .rom = "ws0010-3"}},
};

#endif
