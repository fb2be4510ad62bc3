/* The board's W25Q128 configuration flash, bit by bit. Programming and erasing take no time. */
#ifndef ICELCD_SIM_FLASH_CHIP_H
#define ICELCD_SIM_FLASH_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FLASH_CHIP_BYTES = 16 << 20 };

struct flash_chip {
    uint8_t *inverted; /* the contents' complement, so that untouched zero pages read as erased */
    bool is_asleep;
    bool was_written;

    /* The chip's own. */
    uint32_t touched_bytes; /* no higher address has ever been programmed */
    bool may_write;
    uint8_t command, in, out;
    unsigned bit;
    uint32_t position; /* of the byte within the command */
    uint32_t address;
};

bool flash_chip_init(struct flash_chip *chip);
void flash_chip_free(struct flash_chip *chip);

/* While selected: the level on DO, and a rising edge of the clock. */
bool flash_chip_output(const struct flash_chip *chip);
void flash_chip_clock(struct flash_chip *chip, bool data_in);
void flash_chip_deselect(struct flash_chip *chip);

/* As its supply fails: it forgets the command in hand, and wakes up. */
void flash_chip_lose_power(struct flash_chip *chip);

/* From outside, as in a factory: these bytes from address 0, and the rest erased. */
void flash_chip_fill(struct flash_chip *chip, const uint8_t *bytes, size_t count);

uint8_t flash_chip_byte(const struct flash_chip *chip, uint32_t address);

/* Everything from this address on is erased. */
uint32_t flash_chip_used_bytes(const struct flash_chip *chip);

bool flash_chip_starts_with(const struct flash_chip *chip, const uint8_t *bytes, size_t count);

/* Whether an iCE40 would find a bitstream's start in it. */
bool flash_chip_holds_a_design(const struct flash_chip *chip);

#endif
