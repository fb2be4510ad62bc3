#include "sim/lcd/mcp23008.h"

enum { IOCON_BYTE_MODE = 0x20 };

void mcp23008_reset(struct mcp23008 *chip)
{
    *chip = (struct mcp23008){.registers[MCP23008_IODIR] = UINT8_MAX};
}

void mcp23008_start(struct mcp23008 *chip)
{
    chip->awaits_pointer = true;
}

static void advance(struct mcp23008 *chip)
{
    if (!(chip->registers[MCP23008_IOCON] & IOCON_BYTE_MODE))
        chip->pointer = chip->pointer == MCP23008_OLAT ? 0 : (uint8_t)(chip->pointer + 1);
}

void mcp23008_write(struct mcp23008 *chip, uint8_t byte)
{
    const uint8_t target = chip->pointer == MCP23008_GPIO ? MCP23008_OLAT : chip->pointer;

    if (chip->awaits_pointer) {
        chip->awaits_pointer = false;
        chip->pointer = byte;
        return;
    }
    if (target < MCP23008_REGISTERS && target != MCP23008_INTF && target != MCP23008_INTCAP)
        chip->registers[target] = byte;
    advance(chip);
}

uint8_t mcp23008_read(struct mcp23008 *chip, uint8_t pin_levels)
{
    const uint8_t source = chip->pointer;

    advance(chip);
    if (source == MCP23008_GPIO)
        return pin_levels ^ mcp23008_inverted_inputs(chip);
    return source < MCP23008_REGISTERS ? chip->registers[source] : 0;
}

uint8_t mcp23008_outputs(const struct mcp23008 *chip)
{
    return (uint8_t)~chip->registers[MCP23008_IODIR];
}

uint8_t mcp23008_inverted_inputs(const struct mcp23008 *chip)
{
    return chip->registers[MCP23008_IPOL] & chip->registers[MCP23008_IODIR];
}

uint8_t mcp23008_levels(const struct mcp23008 *chip, uint8_t resting_levels)
{
    const uint8_t inputs = chip->registers[MCP23008_IODIR];

    return (uint8_t)((chip->registers[MCP23008_OLAT] & ~inputs) |
                     ((chip->registers[MCP23008_GPPU] | resting_levels) & inputs));
}
