/* What an HD44780 holds and what its instructions do, with no pins and no time. */
#ifndef ICELCD_SIM_CONTROLLER_H
#define ICELCD_SIM_CONTROLLER_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LCD_DDRAM_ADDRESSES = 128,
    LCD_CGRAM_BYTES = 64,
    LCD_GLYPH_SLOTS = 8,
    LCD_BUSY_FLAG = 0x80,   /* in the status byte, above AC */
    LCD_SECOND_LINE = 0x40, /* its first address in two-line mode */
};

/* An instruction is named by its highest set bit; the bits below are its arguments. */
enum lcd_instruction {
    LCD_NO_INSTRUCTION = 0x00,
    LCD_CLEAR = 0x01,
    LCD_HOME = 0x02,
    LCD_ENTRY_MODE = 0x04,
    LCD_DISPLAY_CONTROL = 0x08,
    LCD_SHIFT = 0x10,
    LCD_FUNCTION_SET = 0x20,
    LCD_SET_CGRAM_ADDRESS = 0x40,
    LCD_SET_DDRAM_ADDRESS = 0x80,
};

enum {
    LCD_ENTRY_INCREMENTS = 0x02,
    LCD_ENTRY_SHIFTS = 0x01,
    LCD_CONTROL_DISPLAY = 0x04,
    LCD_CONTROL_CURSOR = 0x02,
    LCD_CONTROL_BLINK = 0x01,
    LCD_SHIFT_DISPLAY = 0x08,
    LCD_SHIFT_RIGHT = 0x04,
    LCD_FUNCTION_8_BITS = 0x10,
    LCD_FUNCTION_2_LINES = 0x08,
    LCD_FUNCTION_5X10 = 0x04,

    /* A WS0010 takes a shift that ends in two ones as its mode and power instruction. */
    LCD_WS0010_MODE = 0x03,
    LCD_WS0010_MODE_GRAPHIC = 0x08,
    LCD_WS0010_MODE_POWER = 0x04,
    LCD_WS0010_FONT_TABLE = 0x03, /* in a function set */
};

struct lcd_controller {
    uint8_t ddram[LCD_DDRAM_ADDRESSES]; /* by address, so a change of N moves nothing */
    uint8_t cgram[LCD_CGRAM_BYTES];
    uint64_t loaded_cgram; /* bit n: byte n has been written since power-on */
    uint8_t address;       /* AC */
    bool in_cgram;
    uint8_t data_register; /* what the next read returns */
    bool read_is_stale;    /* nothing has been fetched into it from AC */
    uint8_t shift;         /* cells to the left, below lcd_controller_line_length() */

    bool eight_bits, two_lines, tall_font; /* DL, N, F */
    bool increments, shifts_on_write;      /* I/D, S */
    bool display_on, cursor_on, blink_on;  /* D, C, B */

    bool is_ws0010; /* the rest is the WS0010's alone */
    bool is_graphic, converter_is_off;
    uint8_t font_table;
};

enum lcd_instruction lcd_instruction_of(uint8_t byte);

/* The internal reset at power-on. It keeps `is_ws0010`, and draws CGRAM from *seed. */
void lcd_controller_reset(struct lcd_controller *controller, uint64_t *seed);

/* False if the instruction set a DDRAM address that does not exist. */
bool lcd_controller_execute(struct lcd_controller *controller, uint8_t instruction);

/* True if the RAM held something else there. */
bool lcd_controller_write(struct lcd_controller *controller, uint8_t byte);

/* What follows a data read: AC moves, and the next byte is fetched. */
void lcd_controller_finish_read(struct lcd_controller *controller);

/* Whether the eight rows of CGRAM from this address on have all been written since power-on. */
bool lcd_controller_has_loaded(const struct lcd_controller *controller, int first_address);

/* Whether characters show at all. The WS0010's graphic mode is not modelled, and shows nothing. */
bool lcd_controller_is_showing(const struct lcd_controller *controller);

/* 40 or 80 cells; on a WS0010, 64 or 128. */
uint8_t lcd_controller_line_length(const struct lcd_controller *controller);

#endif
