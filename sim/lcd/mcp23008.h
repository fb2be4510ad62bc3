/* The registers of an MCP23008, byte by byte. Its interrupts are not modelled. */
#ifndef ICELCD_SIM_MCP23008_H
#define ICELCD_SIM_MCP23008_H

#include <stdbool.h>
#include <stdint.h>

enum mcp23008_register {
    MCP23008_IODIR = 0x00,
    MCP23008_IPOL = 0x01,
    MCP23008_IOCON = 0x05,
    MCP23008_GPPU = 0x06,
    MCP23008_INTF = 0x07,
    MCP23008_INTCAP = 0x08,
    MCP23008_GPIO = 0x09,
    MCP23008_OLAT = 0x0A,
    MCP23008_REGISTERS
};

struct mcp23008 {
    uint8_t registers[MCP23008_REGISTERS];
    uint8_t pointer;
    bool awaits_pointer;
};

void mcp23008_reset(struct mcp23008 *chip);

/* Once it is addressed, the first byte written names a register. */
void mcp23008_start(struct mcp23008 *chip);
void mcp23008_write(struct mcp23008 *chip, uint8_t byte);
uint8_t mcp23008_read(struct mcp23008 *chip, uint8_t pin_levels);

uint8_t mcp23008_outputs(const struct mcp23008 *chip);
uint8_t mcp23008_inverted_inputs(const struct mcp23008 *chip);

/* An input without its pull-up takes its level from `resting_levels`. */
uint8_t mcp23008_levels(const struct mcp23008 *chip, uint8_t resting_levels);

#endif
