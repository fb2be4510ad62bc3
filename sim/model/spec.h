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
    SIM_OSC_KHZ, /* from here on, a host's variables do not describe the model */
    SIM_OSC2_KHZ,
    SIM_I2C_ADDRESS,
    SIM_START_STATE,
    SIM_CYCLE_NS, /* from here on, single figures in place of the module's */
    SIM_PULSE_NS,
    SIM_SETUP_NS,
    SIM_HOLD_NS,
    SIM_DATA_SETUP_NS,
    SIM_READ_DELAY_NS,
    SIM_INSTRUCTION_US,
    SIM_DATA_US,
    SIM_CLEAR_US,
    SIM_SETTING_COUNT
};

/* A setting that has no default. */
struct spec_number {
    bool is_given;
    uint32_t value;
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
    struct spec_number start_state; /* for lcd_start_warm(); else time 0 is power-on */
    struct spec_number figures[SIM_SETTING_COUNT - SIM_CYCLE_NS];
    struct lcd_policy policy; /* no setting of the display, so spec_parse() leaves it alone */
};

enum { SPEC_VALUE_BYTES = LCD_LAYOUT_NAME_BYTES, SPEC_REASON_BYTES = 320, SPEC_TEXT_BYTES = 512 };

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

/* False if this display has no use for the setting, or it is an optional one and not given. */
bool spec_has(const struct model_spec *spec, enum sim_setting setting);

/*
 * The settings that it has as flags, "--module generic ... --osc-khz 270". A trace with this in a
 * $comment is checked with them, unless the user gives others. Returns `text`.
 */
const char *spec_text(const struct model_spec *spec, char text[SPEC_TEXT_BYTES]);

/* The module's datasheet, with the single figures in place. */
struct lcd_datasheet spec_limits(const struct model_spec *spec);

const char *sim_wiring_name(enum sim_wiring wiring);

#endif
