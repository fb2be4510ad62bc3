/* Settings by name: their values, defaults and limits. */
#ifndef ICELCD_SETTINGS_H
#define ICELCD_SETTINGS_H

#include "host/shared/failure.h"

enum setting {
    SETTING_MODULE,
    SETTING_WIRING,
    SETTING_SIZE,
    SETTING_ROM,
    SETTING_OSC_KHZ,
    SETTING_DEVICE,
    SETTING_REPAIR_MS,
    SETTING_RECONNECT_MS,
    SETTING_I2C_ADDRESS,
    SETTING_CYCLE_NS, /* this and the next eight are in the order of enum figure */
    SETTING_PULSE_NS,
    SETTING_SETUP_NS,
    SETTING_HOLD_NS,
    SETTING_DATA_SETUP_NS,
    SETTING_READ_DELAY_NS,
    SETTING_INSTRUCTION_US,
    SETTING_DATA_US,
    SETTING_CLEAR_US,
    SETTING_BACKPACK,
    SETTING_I2C_KHZ,
    SETTING_WAIT_MS,
    SETTING_COUNT,
};

enum wiring_choice { WIRING_4BIT, WIRING_8BIT, WIRING_4BIT_RW, WIRING_8BIT_RW, WIRING_BACKPACK };

enum { SETTING_TEXT_BYTES = 128 };

/* The value of a timing figure that the module's profile supplies. */
#define SETTING_FROM_MODULE UINT32_MAX

struct origin {
    enum icelcd_source source;
    unsigned line; /* this and the next are for a file */
    bool is_in_system_file;
};

struct settings {
    uint32_t values[SETTING_COUNT]; /* a number, or a position in the list of choices */
    struct origin origins[SETTING_COUNT];
    uint32_t defaults[SETTING_COUNT];
    uint32_t files_crc; /* of the values that the files gave */
    char device[SETTING_TEXT_BYTES];
    bool is_loaded; /* the variables and files have been read */
};

void settings_init(struct settings *settings);

/* SETTING_COUNT for an unknown name. */
enum setting settings_find(const char *name);
enum icelcd_status settings_check_name(const char *name, struct failure *failure);

/* To small letters, with - for _. */
void settings_fold_name(char *name);

/* The text is checked in any case, but a value from a stronger source stays. */
enum icelcd_status settings_set(struct settings *settings, const char *name, const char *text,
                                enum icelcd_source source, struct failure *failure);
bool settings_get(const struct settings *settings, const char *name, char text[SETTING_TEXT_BYTES]);

/* Take a value that came from a board, unless it is one that this version does not know. */
void settings_adopt(struct settings *settings, enum setting setting, uint32_t value);
void settings_adopt_at_most(struct settings *settings, enum setting setting, uint32_t number);

/* Go back to the default wherever no stronger source than this one gave the value. */
void settings_forget(struct settings *settings, enum icelcd_source source);

#endif
