#include "sim/board/flash_chip.h"

#include <stdlib.h>
#include <string.h>

enum {
    PAGE_PROGRAM = 0x02,
    READ = 0x03,
    WRITE_DISABLE = 0x04,
    READ_STATUS = 0x05,
    WRITE_ENABLE = 0x06,
    FAST_READ = 0x0B,
    ERASE_4K = 0x20,
    ERASE_32K = 0x52,
    READ_ID = 0x9F,
    WAKE = 0xAB,
    SLEEP = 0xB9,
    ERASE_CHIP = 0xC7,
    ERASE_64K = 0xD8,
    IGNORED = 0xFF,
};

enum { ADDRESS_END = 3, PAGE_BYTES = 256, STATUS_WRITE_ENABLED = 0x02 };

bool flash_chip_init(struct flash_chip *chip)
{
    *chip = (struct flash_chip){.inverted = calloc(FLASH_CHIP_BYTES, 1), .out = 0xFF};
    return chip->inverted;
}

void flash_chip_free(struct flash_chip *chip)
{
    free(chip->inverted);
}

uint8_t flash_chip_byte(const struct flash_chip *chip, uint32_t address)
{
    return (uint8_t)~chip->inverted[address % FLASH_CHIP_BYTES];
}

static void program(struct flash_chip *chip, uint32_t address, uint8_t byte)
{
    chip->inverted[address] |= (uint8_t)~byte;
    chip->was_written = true;
    if (address >= chip->touched_bytes)
        chip->touched_bytes = address + 1;
}

void flash_chip_fill(struct flash_chip *chip, const uint8_t *bytes, size_t count)
{
    memset(chip->inverted, 0, chip->touched_bytes);
    for (uint32_t address = 0; address < count; address++)
        program(chip, address, bytes[address]);
}

uint32_t flash_chip_used_bytes(const struct flash_chip *chip)
{
    uint32_t used_bytes = chip->touched_bytes;

    while (used_bytes && !chip->inverted[used_bytes - 1])
        used_bytes--;
    return used_bytes;
}

void flash_chip_lose_power(struct flash_chip *chip)
{
    chip->position = 0;
    flash_chip_deselect(chip);
    chip->is_asleep = chip->may_write = false;
}

/* Takes the byte at `position`, and returns the one to send during the next. */
static uint8_t take_byte(struct flash_chip *chip, uint8_t byte)
{
    static const uint8_t identity[] = {0xEF, 0x70, 0x18};

    if (chip->position == 0)
        chip->command = chip->is_asleep && byte != WAKE ? IGNORED : byte;
    else if (chip->position <= ADDRESS_END)
        chip->address = (chip->address << 8 | byte) % FLASH_CHIP_BYTES;

    switch (chip->command) {
    case READ_ID:
        return chip->position < sizeof identity ? identity[chip->position] : 0;
    case READ_STATUS:
        return chip->may_write ? STATUS_WRITE_ENABLED : 0;
    case READ:
        return chip->position >= ADDRESS_END ? flash_chip_byte(chip, chip->address++) : 0xFF;
    case FAST_READ:
        return chip->position > ADDRESS_END ? flash_chip_byte(chip, chip->address++) : 0xFF;
    case PAGE_PROGRAM:
        if (chip->position > ADDRESS_END && chip->may_write) {
            const uint32_t offset = (chip->address + chip->position - ADDRESS_END - 1) % PAGE_BYTES;

            program(chip, chip->address / PAGE_BYTES * PAGE_BYTES + offset, byte);
        }
        return 0xFF;
    default:
        return chip->command == IGNORED ? 0xFF : 0;
    }
}

bool flash_chip_output(const struct flash_chip *chip)
{
    return chip->out >> (7 - chip->bit) & 1;
}

void flash_chip_clock(struct flash_chip *chip, bool data_in)
{
    chip->in = (uint8_t)(chip->in << 1 | data_in);
    if (++chip->bit == 8) {
        chip->out = take_byte(chip, chip->in);
        chip->bit = 0;
        chip->position++;
    }
}

static void erase(struct flash_chip *chip, uint32_t block_bytes)
{
    if (chip->may_write) {
        memset(chip->inverted + (chip->address & ~(block_bytes - 1)), 0, block_bytes);
        chip->was_written = true;
    }
    chip->may_write = false;
}

void flash_chip_deselect(struct flash_chip *chip)
{
    const uint8_t command = chip->position && !chip->bit ? chip->command : IGNORED;

    if (command == ERASE_4K || command == ERASE_32K || command == ERASE_64K)
        erase(chip, command == ERASE_4K ? 4096 : command == ERASE_32K ? 32768 : 65536);
    else if (command == ERASE_CHIP)
        erase(chip, FLASH_CHIP_BYTES);
    else if (command == SLEEP || command == WAKE)
        chip->is_asleep = command == SLEEP;
    else if (command == WRITE_ENABLE || command == WRITE_DISABLE || command == PAGE_PROGRAM)
        chip->may_write = command == WRITE_ENABLE;
    chip->position = chip->address = chip->bit = 0;
    chip->out = 0xFF;
}

bool flash_chip_starts_with(const struct flash_chip *chip, const uint8_t *bytes, size_t count)
{
    for (uint32_t at = 0; at < count; at++)
        if (flash_chip_byte(chip, at) != bytes[at])
            return false;
    return count > 0;
}

bool flash_chip_holds_a_design(const struct flash_chip *chip)
{
    static const uint32_t sync_word = 0x7EAA997E;
    uint32_t word = 0;

    for (uint32_t at = 0; at < PAGE_BYTES && word != sync_word; at++)
        word = word << 8 | flash_chip_byte(chip, at);
    return word == sync_word;
}
