/* The settings that say which display is modelled, from their text to their values. */
#ifndef ICELCD_SIM_SPEC_H
#define ICELCD_SIM_SPEC_H

#include "sim/lcd/backpack.h"
#include "sim/lcd/glass.h"

enum sim_wiring {
    SIM_WIRING_4BIT,
    SIM_WIRING_8BIT,
    SIM_WIRING_4BIT_RW,
    SIM_WIRING_8BIT_RW,
    SIM_WIRING_BACKPACK,
};

enum sim_setting {
    SIM_MODULE,
    SIM_WIRING,
    SIM_SIZE,
    SIM_ROM,
    SIM_BACKPACK,
    SIM_I2C_KHZ,
    SIM_OSC_KHZ, /* from here on, facts that a host is not told */
    SIM_OSC2_KHZ,
    SIM_I2C_ADDRESS,
    SIM_SETTING_COUNT
};

struct model_spec {
    const struct lcd_datasheet *datasheet;
    enum sim_wiring wiring;
    struct lcd_size size;
    enum rom rom;
    struct lcd_layout layout;
    bool i2c_is_fast; /* the user says that the backpack's chip allows 400 kHz */
    uint32_t osc_khz[LCD_MOST_HALVES];
    uint8_t i2c_address; /* LCD_BACKPACK_LISTEN follows a trace's backpack, and never answers */
};

enum { SPEC_VALUE_BYTES = LCD_LAYOUT_NAME_BYTES, SPEC_REASON_BYTES = 320 };

/* Such as "--module". */
const char *spec_option(enum sim_setting setting);

/*
 * A text of NULL gives the default. False, with the reason, if one is wrong. The reason names the
 * setting by its entry in `sources`, or where that is NULL by its option.
 */
bool spec_parse(struct model_spec *spec, const char *const texts[SIM_SETTING_COUNT],
                const char *const sources[SIM_SETTING_COUNT], char reason[SPEC_REASON_BYTES]);

/* One word, as spec_parse() reads it. Returns `text`. */
const char *spec_value(const struct model_spec *spec, enum sim_setting setting,
                       char text[SPEC_VALUE_BYTES]);

const char *sim_wiring_name(enum sim_wiring wiring);

#endif
