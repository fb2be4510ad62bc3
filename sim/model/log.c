#include "sim/model/log.h"

#include <utf8proc.h>

static const char *on_or_off(unsigned bit)
{
    return bit ? "on" : "off";
}

static void log_instruction(FILE *log, uint8_t byte, bool is_ws0010)
{
    if (is_ws0010 && lcd_instruction_of(byte) == LCD_SHIFT &&
        (byte & LCD_WS0010_MODE) == LCD_WS0010_MODE) {
        fprintf(log, "%s mode, power %s", byte & LCD_WS0010_MODE_GRAPHIC ? "graphic" : "character",
                on_or_off(byte & LCD_WS0010_MODE_POWER));
        return;
    }
    switch (lcd_instruction_of(byte)) {
    case LCD_NO_INSTRUCTION:
        fputs("no instruction", log);
        break;
    case LCD_CLEAR:
        fputs("clear display", log);
        break;
    case LCD_HOME:
        fputs("return home", log);
        break;
    case LCD_ENTRY_MODE:
        fprintf(log, "entry mode: %s, display shift %s",
                byte & LCD_ENTRY_INCREMENTS ? "increment" : "decrement",
                on_or_off(byte & LCD_ENTRY_SHIFTS));
        break;
    case LCD_DISPLAY_CONTROL:
        fprintf(log, "display %s, cursor %s, blink %s", on_or_off(byte & LCD_CONTROL_DISPLAY),
                on_or_off(byte & LCD_CONTROL_CURSOR), on_or_off(byte & LCD_CONTROL_BLINK));
        break;
    case LCD_SHIFT:
        fprintf(log, "%s %s", byte & LCD_SHIFT_DISPLAY ? "shift display" : "move cursor",
                byte & LCD_SHIFT_RIGHT ? "right" : "left");
        break;
    case LCD_FUNCTION_SET:
        fprintf(log, "function set: %s, %s", byte & LCD_FUNCTION_8_BITS ? "8 bits" : "4 bits",
                byte & LCD_FUNCTION_2_LINES ? "2 lines, 5x8"
                : byte & LCD_FUNCTION_5X10  ? "1 line, 5x10"
                                            : "1 line, 5x8");
        if (is_ws0010)
            fprintf(log, ", font table %d", byte & LCD_WS0010_FONT_TABLE);
        break;
    case LCD_SET_CGRAM_ADDRESS:
        fprintf(log, "set CGRAM address %02X", byte % LCD_CGRAM_BYTES);
        break;
    case LCD_SET_DDRAM_ADDRESS:
        fprintf(log, "set DDRAM address %02X", byte % LCD_DDRAM_ADDRESSES);
        break;
    }
}

static void log_data(FILE *log, const struct lcd_operation *operation, enum rom rom)
{
    uint8_t character[5] = {0};

    fprintf(log, "%s %s %02X: ", operation->rw ? "read" : "write",
            operation->in_cgram ? "CGRAM" : "DDRAM", operation->address);
    if (operation->in_cgram) {
        for (int dot = LCD_CELL_WIDTH - 1; dot >= 0; dot--)
            fputc(operation->byte >> dot & 1 ? '#' : '.', log);
    } else if (operation->byte < ROM_FIRST_CODE) {
        fprintf(log, "glyph %d", operation->byte % LCD_GLYPH_SLOTS);
    } else {
        utf8proc_encode_char((int32_t)rom_codepoint(rom, operation->byte), character);
        fprintf(log, "'%s'", (const char *)character);
    }
}

void log_operation(FILE *log, const struct lcd_operation *operation,
                   const struct icelcd_model *display)
{
    const struct lcd_controller *controller = &display->halves[operation->half].controller;

    fprintf(log, "%14.6f ms  %02X  ", (double)operation->start_ps / (double)PS_PER_MS,
            operation->byte);
    if (display->spec.size.halves > 1)
        fputs(operation->half ? "e2  " : "e   ", log);
    if (operation->rs)
        log_data(log, operation, lcd_glass_rom(display->glass, controller));
    else if (operation->rw)
        fprintf(log, "read status: %s, address %02X",
                operation->byte & LCD_BUSY_FLAG ? "busy" : "ready",
                operation->byte % LCD_DDRAM_ADDRESSES);
    else
        log_instruction(log, operation->byte, controller->is_ws0010);
    fputc('\n', log);
}

void log_violation(FILE *log, const struct lcd_violation *violation)
{
    char text[LCD_VIOLATION_BYTES];

    fprintf(log, "%s %s\n", lcd_severity_name(violation->severity),
            lcd_violation_text(violation, text));
}
