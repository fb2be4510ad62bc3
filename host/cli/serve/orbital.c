#include "host/cli/serve/orbital.h"

#include <string.h>

enum code {
    READ_SERIAL_NUMBER = '5',
    READ_VERSION = '6',
    READ_MODULE_TYPE = '7',
    BACKLIGHT_ON = 'B',
    WRAP_ON = 'C',
    WRAP_OFF = 'D',
    BACKLIGHT_OFF = 'F',
    GO_TO = 'G',
    GO_HOME = 'H',
    UNDERLINE_ON = 'J',
    UNDERLINE_OFF = 'K',
    GO_LEFT = 'L',
    GO_RIGHT = 'M',
    DEFINE_GLYPH = 'N',
    SCROLL_ON = 'Q',
    SCROLL_OFF = 'R',
    BLINK_ON = 'S',
    BLINK_OFF = 'T',
    OUTPUT_OFF = 'V',
    OUTPUT_ON = 'W',
    CLEAR = 'X',
    SET_VFD_BRIGHTNESS = 'Y',
    SAVE_BRIGHTNESS = 0x98,
    SET_BRIGHTNESS = 0x99,
    SET_STARTUP_SCREEN = '@',
    SET_PWM_OR_LOAD_BANK = 0xC0,
    READ_FAN_OR_SAVE_GLYPH = 0xC1,
};

enum { FIRMWARE_VERSION = 0x10, OUTPUT_PINS = 8, VFD_BRIGHTEST = 3 };

struct form {
    uint8_t argument_count;
    bool takes_any_byte; /* otherwise 0xFE among the arguments starts the next command */
};

/* Commands that are dropped are listed too, so that their arguments do not show as text. */
static const struct form forms[UINT8_MAX + 1] = {
    [BACKLIGHT_ON] = {1, true},
    [GO_TO] = {2, false},
    [DEFINE_GLYPH] = {1 + ICELCD_CELL_HEIGHT_DOTS, false},
    [OUTPUT_OFF] = {1, false},
    [OUTPUT_ON] = {1, false},
    [SET_VFD_BRIGHTNESS] = {1, false},
    [SAVE_BRIGHTNESS] = {1, true},
    [SET_BRIGHTNESS] = {1, true},
    ['#'] = {2, false},  /* large digit */
    ['3'] = {1, true},   /* I2C address */
    ['4'] = {2, true},   /* serial number */
    ['9'] = {1, true},   /* baud rate */
    ['='] = {2, false},  /* vertical bar */
    ['P'] = {1, true},   /* contrast */
    ['U'] = {1, true},   /* key debounce time */
    ['o'] = {3, false},  /* medium digit */
    ['|'] = {4, false},  /* horizontal bar */
    ['~'] = {1, false},  /* key repeat */
    [0x91] = {1, true},  /* save contrast */
    [0x93] = {1, false}, /* remember settings */
    [0xC2] = {9, false}, /* save a start-up glyph */
    [0xC3] = {2, false}, /* an output's start-up state */
    [0xD0] = {3, true},  /* Adafruit's backlight colour */
    [0xD1] = {2, false}, /* Adafruit's size */
};

/* The type of a real module of this size, from which lcd4linux learns the size. */
static uint8_t module_type(const struct grid *grid)
{
    static const struct {
        int columns;
        int rows;
        uint8_t type;
    } modules[] = {{8, 2, 0x01},  {16, 2, 0x34}, {16, 4, 0x04}, {20, 2, 0x08},
                   {20, 4, 0x09}, {40, 2, 0x33}, {40, 4, 0x0A}};

    for (size_t at = 0; at < sizeof modules / sizeof *modules; at++)
        if (modules[at].columns == grid->columns && modules[at].rows == grid->rows)
            return modules[at].type;
    return 0;
}

void orbital_init(struct orbital *orbital, int rows, int columns)
{
    *orbital = (struct orbital){.wraps = true,
                                .scrolls = true,
                                .has_new_cursor_style = true,
                                .backlight_percent = ORBITAL_BACKLIGHT_UNSET,
                                .lit_percent = 100};
    grid_init(&orbital->grid, rows, columns);
}

void orbital_resize(struct orbital *orbital, int rows, int columns)
{
    grid_resize(&orbital->grid, rows, columns);
}

/* Rounds up, so that the dimmest level is not off. */
static void set_brightness(struct orbital *orbital, int level, int brightest)
{
    orbital->backlight_percent =
        level >= brightest ? 100 : (level * 100 + brightest - 1) / brightest;
    if (level)
        orbital->lit_percent = orbital->backlight_percent;
}

/* The cursor leaves one corner of the screen for the other. */
static void step_cursor(struct grid *grid, int step_cells)
{
    const int cell_count = grid->rows * grid->columns;
    const int at =
        (grid->row * grid->columns + grid->column + step_cells + cell_count) % cell_count;

    grid_move(grid, at / grid->columns, at % grid->columns);
}

static void new_line(struct orbital *orbital)
{
    if (!orbital->scrolls && orbital->grid.row >= orbital->grid.rows - 1)
        grid_move(&orbital->grid, 0, 0);
    else
        grid_new_line(&orbital->grid);
}

/* Only letters of two bytes count, and none that starts with DF, which is a degree sign. */
static void watch_encoding(struct orbital *orbital, uint8_t byte)
{
    const uint8_t last = orbital->last_text_byte;

    if (!last)
        orbital->has_sent_utf8 = false;
    if (last >= 0xC2 && last < 0xDF && (byte & 0xC0) == 0x80)
        orbital->has_sent_utf8 = true;
    orbital->last_text_byte = byte ? byte : ' ';
}

static void take_text(struct orbital *orbital, uint8_t byte)
{
    struct grid *grid = &orbital->grid;

    if (byte == '\f') {
        grid_init(grid, grid->rows, grid->columns);
    } else if (byte == '\r') {
        grid->column = 0;
    } else if (byte == '\n') {
        new_line(orbital);
    } else if (byte == '\b') {
        step_cursor(grid, -1);
        grid->cells[grid->row * grid->columns + grid->column] = ' ';
    } else if (grid->column < grid->columns || orbital->wraps) {
        if (grid->column == grid->columns)
            new_line(orbital);
        grid_put(grid, byte);
        watch_encoding(orbital, byte);
    }
}

static void change_mode(struct orbital *orbital, uint8_t code)
{
    if (code == UNDERLINE_ON || code == UNDERLINE_OFF || code == BLINK_ON || code == BLINK_OFF)
        orbital->has_new_cursor_style = true;
    if (code == WRAP_ON || code == WRAP_OFF)
        orbital->wraps = code == WRAP_ON;
    else if (code == SCROLL_ON || code == SCROLL_OFF)
        orbital->scrolls = code == SCROLL_ON;
    else if (code == UNDERLINE_ON || code == UNDERLINE_OFF)
        orbital->underline = code == UNDERLINE_ON;
    else if (code == BLINK_ON || code == BLINK_OFF)
        orbital->blink = code == BLINK_ON;
    else if (code == BACKLIGHT_ON || code == BACKLIGHT_OFF)
        orbital->backlight_percent = code == BACKLIGHT_ON ? orbital->lit_percent : 0;
}

static struct orbital_reply obey(struct orbital *orbital)
{
    const uint8_t *arguments = orbital->arguments;

    switch (orbital->code) {
    case READ_SERIAL_NUMBER:
        return (struct orbital_reply){{0, 0}, 2};
    case READ_VERSION:
        return (struct orbital_reply){{FIRMWARE_VERSION}, 1};
    case READ_MODULE_TYPE:
        orbital->has_told_type = true;
        return (struct orbital_reply){{module_type(&orbital->grid)}, 1};
    case CLEAR:
        take_text(orbital, '\f');
        break;
    case GO_TO:
        grid_move(&orbital->grid, arguments[1] - 1, arguments[0] - 1);
        break;
    case GO_HOME:
        grid_move(&orbital->grid, 0, 0);
        break;
    case GO_LEFT:
    case GO_RIGHT:
        step_cursor(&orbital->grid, orbital->code == GO_LEFT ? -1 : 1);
        break;
    case DEFINE_GLYPH:
        if (arguments[0] < ICELCD_GLYPH_SLOTS)
            memcpy(orbital->glyphs[arguments[0]], arguments + 1, ICELCD_CELL_HEIGHT_DOTS);
        break;
    case SET_BRIGHTNESS:
    case SAVE_BRIGHTNESS:
        set_brightness(orbital, arguments[0], UINT8_MAX);
        break;
    case SET_VFD_BRIGHTNESS:
        set_brightness(orbital, arguments[0], VFD_BRIGHTEST);
        break;
    case OUTPUT_ON:
    case OUTPUT_OFF:
        /* Modules with a single output take no pin number. */
        if (arguments[0] > OUTPUT_PINS)
            take_text(orbital, arguments[0]);
        break;
    default:
        change_mode(orbital, orbital->code);
    }
    return (struct orbital_reply){0};
}

/*
 * Two codes mean different things to different modules. lcd4linux, which first asks for the type,
 * drives fans with them. Clients of Adafruit's backpack use them for banks of glyphs.
 */
static struct form form_of(const struct orbital *orbital)
{
    switch (orbital->code) {
    case SET_STARTUP_SCREEN:
        return (struct form){(uint8_t)(orbital->grid.rows * orbital->grid.columns), false};
    case SET_PWM_OR_LOAD_BANK:
        return orbital->has_told_type ? (struct form){2, true} : (struct form){1, false};
    case READ_FAN_OR_SAVE_GLYPH:
        return (struct form){orbital->has_told_type ? 1 : 2 + ICELCD_CELL_HEIGHT_DOTS, false};
    default:
        return forms[orbital->code];
    }
}

struct orbital_reply orbital_take(struct orbital *orbital, uint8_t byte)
{
    const bool wants_argument = orbital->state == ORBITAL_WANTS_ARGUMENT;

    if (byte == ORBITAL_COMMAND && !(wants_argument && form_of(orbital).takes_any_byte)) {
        orbital->state = ORBITAL_WANTS_CODE;
    } else if (orbital->state == ORBITAL_IN_TEXT) {
        take_text(orbital, byte);
    } else {
        if (wants_argument) {
            orbital->arguments[orbital->argument_count++] = byte;
        } else {
            orbital->code = byte;
            orbital->argument_count = 0;
        }
        orbital->state = ORBITAL_WANTS_ARGUMENT;
        if (orbital->argument_count >= form_of(orbital).argument_count) {
            orbital->state = ORBITAL_IN_TEXT;
            return obey(orbital);
        }
    }
    return (struct orbital_reply){0};
}

void orbital_drop_command(struct orbital *orbital)
{
    orbital->state = ORBITAL_IN_TEXT;
    orbital->last_text_byte = 0;
    orbital->has_told_type = false;
}
