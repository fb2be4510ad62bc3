#include "host/lib/settings/settings.h"

#include "host/lib/display/geometry.h"
#include "host/lib/settings/backpack.h"
#include "host/lib/settings/modules.h"
#include "host/shared/rom/rom.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct rule {
    const char *name;
    const char *help;
    const char *(*choice)(size_t position); /* NULL for a number, or for the next two */
    enum icelcd_status (*parse)(const char *text, uint32_t *value, struct failure *failure);
    void (*format)(uint32_t value, char text[BACKPACK_TEXT_BYTES]);
    uint32_t initial;
    uint32_t least;
    uint32_t most;
    uint32_t word_value;
    const char *word; /* accepted beside the numbers, and stands for word_value */
};

static const char *module_choice(size_t position)
{
    return module_at(position) ? module_at(position)->name : NULL;
}

static const char *wiring_choice(size_t position)
{
    static const char *const names[] = {"4bit", "8bit", "4bit-rw", "8bit-rw", "backpack"};

    return position <= WIRING_BACKPACK ? names[position] : NULL;
}

static const char *i2c_khz_choice(size_t position)
{
    static const char *const names[] = {"100", "400"};

    return position < sizeof names / sizeof *names ? names[position] : NULL;
}

static void format_size(uint32_t code, char text[BACKPACK_TEXT_BYTES])
{
    const struct geometry geometry = geometry_of(code);

    snprintf(text, BACKPACK_TEXT_BYTES, "%s", geometry.name);
}

#define FIGURE(name_, help_, least_, most_)                                                        \
    {                                                                                              \
        .name = (name_), .help = (help_), .initial = SETTING_FROM_MODULE, .least = (least_),       \
        .most = (most_), .word = "module", .word_value = SETTING_FROM_MODULE                       \
    }

/* The upper limits keep every figure within its register on the board. */
static const struct rule rules[SETTING_COUNT] = {
    {.name = "module",
     .help = "generic, gdm2004d, gdm2004d-fl, nhd-0420e2z, kd2040, gmd2040a, hd44780, hd44780-3v, "
             "st7066u, ks0066u or ws0010",
     .choice = module_choice},
    {.name = "wiring", .help = "4bit, 8bit, 4bit-rw, 8bit-rw or backpack", .choice = wiring_choice},
    {.name = "size",
     .help = "COLUMNSxROWS, such as 20x4, 16x2, 40x4 or 16x1-split",
     .parse = geometry_parse,
     .format = format_size},
    {.name = "rom",
     .help = "a00, a02, 0b, 0t, ws0010-0, ws0010-1, ws0010-2 or ws0010-3",
     .choice = rom_name},
    {.name = "osc-khz",
     .help = "the slowest LCD oscillator to allow for (190)",
     .initial = 190,
     .least = MODULE_SLOWEST_KHZ,
     .most = 1000},
    {.name = "device", .help = "a board's serial number, or its ID from 'icelcd list'"},
    {.name = "repair-ms",
     .help = "the time between rounds of repair (650), or off",
     .initial = 650,
     .least = 10,
     .most = 60000,
     .word = "off"},
    {.name = "reconnect-ms",
     .help = "how long to wait for a lost board to come back, or off",
     .least = 1,
     .most = 86400000,
     .word = "off"},
    {.name = "i2c-address",
     .help = "the backpack's address, such as 0x27, or auto",
     .least = 0x20,
     .most = 0x3F,
     .word = "auto"},
    FIGURE("cycle-ns", "E cycle time, in place of the module's", 1, 20000),
    FIGURE("pulse-ns", "E high time", 1, 20000),
    FIGURE("setup-ns", "RS and R/W setup before E rises", 0, 20000),
    FIGURE("hold-ns", "RS, R/W and data hold after E falls", 0, 20000),
    FIGURE("data-setup-ns", "data setup before E falls", 0, 20000),
    FIGURE("read-delay-ns", "the delay from E rising to valid read data", 0, 20000),
    FIGURE("instruction-us", "an instruction's execution time at 270 kHz", 1, 1000),
    FIGURE("data-us", "a data write's execution time at 270 kHz", 1, 1000),
    FIGURE("clear-us", "the execution time of Clear and Home at 270 kHz", 1, 15000),
    {.name = "backpack",
     .help = "ywrobot, lcm1602, mjkdz, lcdproc, adafruit or CHIP:JOB,JOB,...",
     .parse = backpack_parse,
     .format = backpack_format,
     .most = 2 * BACKPACK_MCP23008 - 1},
    {.name = "i2c-khz", .help = "100 or 400", .choice = i2c_khz_choice},
    {.name = "wait-ms",
     .help = "how long to wait for a board that is in use (5000), or off",
     .least = 1,
     .most = 86400000,
     .word = "off"},
};

const char *icelcd_setting_name(size_t index)
{
    return index < SETTING_COUNT ? rules[index].name : NULL;
}

const char *icelcd_setting_help(size_t index)
{
    return index < SETTING_COUNT ? rules[index].help : NULL;
}

void settings_init(struct settings *settings)
{
    *settings = (struct settings){0};
    for (size_t setting = 0; setting < SETTING_COUNT; setting++)
        settings->values[setting] = settings->defaults[setting] = rules[setting].initial;
}

enum setting settings_find(const char *name)
{
    enum setting setting = 0;

    while (setting < SETTING_COUNT && strcmp(rules[setting].name, name) != 0)
        setting++;
    return setting;
}

static bool is_valid(enum setting setting, uint32_t value)
{
    const struct rule *rule = &rules[setting];

    if (rule->choice)
        return rule->choice(value) != NULL;
    if (setting == SETTING_SIZE)
        return geometry_of(value).rows != 0;
    if (setting == SETTING_I2C_ADDRESS && value > 0x27 && value < 0x38)
        return false;
    return value >= rule->least && value <= rule->most;
}

static enum icelcd_status parse_choice(enum setting setting, const char *text, uint32_t *value,
                                       struct failure *failure)
{
    const struct rule *rule = &rules[setting];

    for (uint32_t position = 0; rule->choice(position); position++) {
        if (strcasecmp(rule->choice(position), text) == 0) {
            *value = position;
            return ICELCD_OK;
        }
    }
    return failed(failure, ICELCD_ERR_SETTING, "unknown %s '%.64s'; use %s", rule->name, text,
                  rule->help);
}

static enum icelcd_status parse_number(enum setting setting, const char *text, uint32_t *value,
                                       struct failure *failure)
{
    const struct rule *rule = &rules[setting];
    const bool is_address = setting == SETTING_I2C_ADDRESS;
    char *end = NULL;
    const unsigned long long number = strtoull(text, &end, is_address ? 16 : 10);

    if (rule->word &&
        (strcasecmp(text, rule->word) == 0 || (rule->word_value == 0 && strcmp(text, "0") == 0))) {
        *value = rule->word_value;
        return ICELCD_OK;
    }
    if (isdigit((unsigned char)*text) && !*end && number < UINT32_MAX &&
        is_valid(setting, (uint32_t)number)) {
        *value = (uint32_t)number;
        return ICELCD_OK;
    }
    if (is_address)
        return failed(failure, ICELCD_ERR_SETTING,
                      "i2c-address '%.64s' is impossible; use 0x20 to 0x27, 0x38 to 0x3F, or auto",
                      text);
    return failed(failure, ICELCD_ERR_SETTING,
                  "%s '%.64s' is impossible; use a whole number from %u to %u%s%s", rule->name,
                  text, rule->least, rule->most, rule->word ? ", or " : "",
                  rule->word ? rule->word : "");
}

static enum icelcd_status parse(struct settings *settings, enum setting setting, const char *text,
                                struct failure *failure)
{
    if (rules[setting].parse)
        return rules[setting].parse(text, &settings->values[setting], failure);
    if (rules[setting].choice)
        return parse_choice(setting, text, &settings->values[setting], failure);
    if (setting != SETTING_DEVICE)
        return parse_number(setting, text, &settings->values[setting], failure);
    if (strlen(text) >= sizeof settings->device)
        return failed(failure, ICELCD_ERR_SETTING,
                      "the device ID is over %zu bytes long; take one from 'icelcd list'",
                      sizeof settings->device - 1);
    memcpy(settings->device, text, strlen(text) + 1);
    return ICELCD_OK;
}

enum icelcd_status settings_check_name(const char *name, struct failure *failure)
{
    if (settings_find(name) == SETTING_COUNT)
        return failed(failure, ICELCD_ERR_SETTING,
                      "unknown setting '%.64s'; 'icelcd --help' lists the settings", name);
    return ICELCD_OK;
}

/* Not tolower(), which in a Turkish locale does not turn I into i. */
void settings_fold_name(char *name)
{
    for (; *name; name++)
        if (*name == '_' || (*name >= 'A' && *name <= 'Z'))
            *name = (char)(*name == '_' ? '-' : *name - 'A' + 'a');
}

enum icelcd_status settings_set(struct settings *settings, const char *name, const char *text,
                                enum icelcd_source source, struct failure *failure)
{
    const enum setting setting = settings_find(name);
    struct settings changed = *settings;
    const enum icelcd_status status = setting == SETTING_COUNT
                                          ? settings_check_name(name, failure)
                                          : parse(&changed, setting, text, failure);

    if (status)
        return status;
    if (source >= settings->origins[setting].source) {
        changed.origins[setting] = (struct origin){.source = source};
        *settings = changed;
    }
    if (source == ICELCD_FROM_DEFAULT)
        settings->defaults[setting] = changed.values[setting];
    return ICELCD_OK;
}

bool settings_get(const struct settings *settings, const char *name, char text[SETTING_TEXT_BYTES])
{
    const enum setting setting = settings_find(name);

    if (setting == SETTING_COUNT)
        return false;

    const struct rule *rule = &rules[setting];
    const uint32_t value = settings->values[setting];

    if (setting == SETTING_DEVICE)
        snprintf(text, SETTING_TEXT_BYTES, "%s", settings->device);
    else if (rule->format)
        rule->format(value, text);
    else if (rule->choice)
        snprintf(text, SETTING_TEXT_BYTES, "%s", rule->choice(value));
    else if (rule->word && value == rule->word_value)
        snprintf(text, SETTING_TEXT_BYTES, "%s", rule->word);
    else
        snprintf(text, SETTING_TEXT_BYTES, setting == SETTING_I2C_ADDRESS ? "0x%02X" : "%u", value);
    return true;
}

void settings_adopt(struct settings *settings, enum setting setting, uint32_t value)
{
    if (is_valid(setting, value) || (rules[setting].word && value == rules[setting].word_value)) {
        settings->values[setting] = value;
        settings->origins[setting] = (struct origin){.source = ICELCD_FROM_BOARD};
    }
}

void settings_adopt_at_most(struct settings *settings, enum setting setting, uint32_t number)
{
    settings_adopt(settings, setting, number < rules[setting].most ? number : rules[setting].most);
}

void settings_forget(struct settings *settings, enum icelcd_source source)
{
    for (size_t setting = 0; setting < SETTING_COUNT; setting++) {
        if (setting != SETTING_DEVICE && settings->origins[setting].source <= source) {
            settings->values[setting] = settings->defaults[setting];
            settings->origins[setting] = (struct origin){0};
        }
    }
}
