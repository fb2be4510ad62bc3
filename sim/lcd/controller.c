#include "sim/lcd/controller.h"

#include <string.h>

enum { DDRAM_CELLS = 80 };

enum lcd_instruction lcd_instruction_of(uint8_t byte)
{
    unsigned bit = LCD_SET_DDRAM_ADDRESS;

    while (bit > byte)
        bit >>= 1;
    return (enum lcd_instruction)bit;
}

uint8_t lcd_controller_line_length(const struct lcd_controller *controller)
{
    const uint8_t cells = controller->is_ws0010 ? LCD_DDRAM_ADDRESSES : DDRAM_CELLS;

    return controller->two_lines ? cells / 2 : cells;
}

bool lcd_controller_is_showing(const struct lcd_controller *controller)
{
    return controller->display_on && !controller->is_graphic && !controller->converter_is_off;
}

bool lcd_controller_has_loaded(const struct lcd_controller *controller, int first_address)
{
    return (uint8_t)(controller->loaded_cgram >> first_address) == UINT8_MAX;
}

void lcd_controller_reset(struct lcd_controller *controller, uint64_t *seed)
{
    *controller = (struct lcd_controller){.eight_bits = true, .is_ws0010 = controller->is_ws0010};
    lcd_controller_execute(controller, LCD_CLEAR);
    for (size_t address = 0; address < LCD_CGRAM_BYTES; address++) {
        *seed = *seed * UINT64_C(2862933555777941757) + UINT64_C(3037000493);
        controller->cgram[address] = (uint8_t)(*seed >> 56);
    }
}

static uint8_t *addressed_byte(struct lcd_controller *controller)
{
    return controller->in_cgram ? &controller->cgram[controller->address % LCD_CGRAM_BYTES]
                                : &controller->ddram[controller->address % LCD_DDRAM_ADDRESSES];
}

static void fetch(struct lcd_controller *controller)
{
    controller->data_register = *addressed_byte(controller);
    controller->read_is_stale = false;
}

static int next_address(const struct lcd_controller *controller, bool upwards)
{
    const int address = controller->address;
    const int stepped = address + (upwards ? 1 : -1);
    const int last_column = lcd_controller_line_length(controller) - 1;
    const int line = controller->two_lines ? address & LCD_SECOND_LINE : 0;
    const int other_line = controller->two_lines ? line ^ LCD_SECOND_LINE : 0;

    if (controller->in_cgram)
        return stepped & (LCD_CGRAM_BYTES - 1);
    if (upwards && address == line + last_column)
        return other_line;
    if (!upwards && address == line)
        return other_line + last_column;
    return stepped & (LCD_DDRAM_ADDRESSES - 1);
}

static void move_address(struct lcd_controller *controller, bool upwards)
{
    controller->address = (uint8_t)next_address(controller, upwards);
}

static void shift_display(struct lcd_controller *controller, bool to_the_left)
{
    const int length = lcd_controller_line_length(controller);

    controller->shift = (uint8_t)((controller->shift + (to_the_left ? 1 : length - 1)) % length);
}

static void shift(struct lcd_controller *controller, uint8_t instruction)
{
    if (controller->is_ws0010 && (instruction & LCD_WS0010_MODE) == LCD_WS0010_MODE) {
        controller->is_graphic = instruction & LCD_WS0010_MODE_GRAPHIC;
        controller->converter_is_off = !(instruction & LCD_WS0010_MODE_POWER);
        return;
    }
    if (instruction & LCD_SHIFT_DISPLAY) {
        shift_display(controller, !(instruction & LCD_SHIFT_RIGHT));
        return;
    }
    move_address(controller, instruction & LCD_SHIFT_RIGHT);
    if (!controller->in_cgram)
        fetch(controller);
}

static void set_address(struct lcd_controller *controller, bool in_cgram, uint8_t address)
{
    controller->in_cgram = in_cgram;
    controller->address = address;
    fetch(controller);
}

static bool ddram_address_exists(const struct lcd_controller *controller)
{
    const int column =
        controller->two_lines ? controller->address % LCD_SECOND_LINE : controller->address;

    return column < lcd_controller_line_length(controller);
}

static void go_home(struct lcd_controller *controller)
{
    controller->in_cgram = false;
    controller->address = 0;
    controller->shift = 0;
    controller->read_is_stale = true;
}

bool lcd_controller_execute(struct lcd_controller *controller, uint8_t instruction)
{
    switch (lcd_instruction_of(instruction)) {
    case LCD_NO_INSTRUCTION:
        break;
    case LCD_CLEAR:
        memset(controller->ddram, ' ', sizeof controller->ddram);
        /* The WS0010's sheet is in two minds on the rest, so a driver must not count on it. */
        if (controller->is_ws0010)
            break;
        controller->increments = true;
        go_home(controller);
        break;
    case LCD_HOME:
        go_home(controller);
        break;
    case LCD_ENTRY_MODE:
        controller->increments = instruction & LCD_ENTRY_INCREMENTS;
        controller->shifts_on_write = instruction & LCD_ENTRY_SHIFTS;
        break;
    case LCD_DISPLAY_CONTROL:
        controller->display_on = instruction & LCD_CONTROL_DISPLAY;
        controller->cursor_on = instruction & LCD_CONTROL_CURSOR;
        controller->blink_on = instruction & LCD_CONTROL_BLINK;
        break;
    case LCD_SHIFT:
        shift(controller, instruction);
        break;
    case LCD_FUNCTION_SET:
        controller->eight_bits = instruction & LCD_FUNCTION_8_BITS;
        controller->two_lines = instruction & LCD_FUNCTION_2_LINES;
        controller->tall_font = instruction & LCD_FUNCTION_5X10;
        controller->font_table = controller->is_ws0010 ? instruction & LCD_WS0010_FONT_TABLE : 0;
        controller->shift %= lcd_controller_line_length(controller);
        break;
    case LCD_SET_CGRAM_ADDRESS:
        set_address(controller, true, instruction % LCD_CGRAM_BYTES);
        break;
    case LCD_SET_DDRAM_ADDRESS:
        set_address(controller, false, instruction % LCD_DDRAM_ADDRESSES);
        return ddram_address_exists(controller);
    }
    return true;
}

bool lcd_controller_write(struct lcd_controller *controller, uint8_t byte)
{
    uint8_t *target = addressed_byte(controller);
    const bool differs = *target != byte;

    if (controller->is_graphic)
        return false;
    /* Nothing is fetched, so a read that follows returns this byte again. */
    *target = controller->data_register = byte;
    controller->read_is_stale = true;
    if (controller->in_cgram)
        controller->loaded_cgram |= UINT64_C(1) << controller->address % LCD_CGRAM_BYTES;
    move_address(controller, controller->increments);
    if (controller->shifts_on_write && !controller->in_cgram)
        shift_display(controller, controller->increments);
    return differs;
}

void lcd_controller_finish_read(struct lcd_controller *controller)
{
    move_address(controller, controller->increments);
    fetch(controller);
}
