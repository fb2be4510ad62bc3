#include "host/shared/bitstream.h"

#include <string.h>

/* A command's high nibble is one of these, and its low nibble the length of its argument. */
enum { ACT = 0, SET_BANK = 1, CHECK_CRC = 2, SET_LAST_COLUMN = 6, SET_HEIGHT = 7, SET_ROW = 8 };
enum { WRITE_LOGIC = 1, WRITE_RAM = 3, RESET_CRC = 5 };
enum { NUMBER_ROWS = 8, MOST_RAM_WIDTH_BITS = 256, CRC_POLYNOMIAL = 0x1021 };

struct walk {
    size_t registers[16]; /* each command's last argument */
    size_t widths_bits[BITSTREAM_RAM_BANKS];
    size_t ram_rows[BITSTREAM_RAM_BANKS];
};

/* Returns how many bytes of data follow the command, or SIZE_MAX if they cannot be. */
static size_t act(struct walk *walk, size_t data_at, size_t count, struct rom_map *map)
{
    const size_t action = walk->registers[ACT], bank = walk->registers[SET_BANK];
    const size_t width_bits = walk->registers[SET_LAST_COLUMN] + 1;
    const size_t height = walk->registers[SET_HEIGHT], first_row = walk->registers[SET_ROW];
    const size_t data_bytes = width_bits * height / 8 + 2;

    if (action == RESET_CRC)
        map->crc_from = data_at;
    if (action != WRITE_LOGIC && action != WRITE_RAM)
        return 0;
    if (data_bytes > count - data_at)
        return SIZE_MAX;
    if (action == WRITE_LOGIC)
        return data_bytes;
    if (bank >= BITSTREAM_RAM_BANKS || first_row != walk->ram_rows[bank] ||
        first_row + height > STARTUP_ROM_ROWS || width_bits > MOST_RAM_WIDTH_BITS ||
        (first_row && width_bits != walk->widths_bits[bank]))
        return SIZE_MAX;
    for (size_t row = 0; row < height; row++)
        map->row_at[bank][first_row + row] = data_at + row * width_bits / 8;
    walk->widths_bits[bank] = width_bits;
    walk->ram_rows[bank] += height;
    return data_bytes;
}

static bool find_rams_and_crc(const uint8_t *bytes, size_t count, struct walk *walk,
                              struct rom_map *map)
{
    static const uint8_t opening[] = {0x7E, 0xAA, 0x99, 0x7E};
    const uint8_t *start = memmem(bytes, count, opening, sizeof opening);

    for (size_t at = start ? (size_t)(start - bytes) + sizeof opening : count; at < count;) {
        const unsigned command = bytes[at] >> 4;
        const size_t argument_bytes = bytes[at++] & 0x0FU;

        if (argument_bytes > 2 || argument_bytes > count - at)
            return false;
        if (command == CHECK_CRC) {
            map->crc_at = at;
            return argument_bytes == 2 && map->crc_from;
        }
        walk->registers[command] = 0;
        for (size_t taken = 0; taken < argument_bytes; taken++)
            walk->registers[command] = walk->registers[command] << 8 | bytes[at++];

        const size_t data_bytes = command == ACT ? act(walk, at, count, map) : 0;

        if (data_bytes == SIZE_MAX)
            return false;
        at += data_bytes;
    }
    return false;
}

static size_t whole_columns(const struct walk *walk, size_t bank)
{
    return walk->ram_rows[bank] == STARTUP_ROM_ROWS ? walk->widths_bits[bank] : 0;
}

static bool bit_of(const uint8_t *bytes, size_t bit)
{
    return bytes[bit / 8] >> (7 - bit % 8) & 1;
}

static void set_bit(uint8_t *bytes, size_t bit, bool level)
{
    const unsigned mask = 0x80U >> bit % 8;

    bytes[bit / 8] = (uint8_t)(level ? bytes[bit / 8] | mask : bytes[bit / 8] & ~mask);
}

/* The number of the ROM's column that this is, or -1. */
static int marked_column(const uint8_t *bytes, const size_t row_at[STARTUP_ROM_ROWS], size_t bit)
{
    int number = 0;

    for (size_t row = 0; row < STARTUP_ROM_ROWS; row++) {
        const bool level = bit_of(bytes + row_at[row], bit);

        if (row < NUMBER_ROWS)
            number |= level << row;
        else if (level != (row * row % 13 > 3))
            return -1;
    }
    return number < STARTUP_ROM_COLUMNS ? number : -1;
}

bool bitstream_map_rom(const uint8_t *shipped, size_t count, struct rom_map *map)
{
    struct walk walk = {0};
    uint8_t sightings[STARTUP_ROM_COLUMNS] = {0};

    memset(map, 0, sizeof *map);
    if (!find_rams_and_crc(shipped, count, &walk, map))
        return false;
    for (size_t bank = 0; bank < BITSTREAM_RAM_BANKS; bank++) {
        for (size_t bit = 0; bit < whole_columns(&walk, bank); bit++) {
            const int column = marked_column(shipped, map->row_at[bank], bit);

            if (column < 0)
                continue;
            if (sightings[column]++)
                return false;
            map->columns[column].bank = (uint8_t)bank;
            map->columns[column].bit = (uint8_t)bit;
        }
    }
    return !memchr(sightings, 0, sizeof sightings);
}

static size_t position_of(const struct rom_map *map, size_t rom_bit)
{
    const size_t column = rom_bit / STARTUP_ROM_ROWS;

    return 8 * map->row_at[map->columns[column].bank][rom_bit % STARTUP_ROM_ROWS] +
           map->columns[column].bit;
}

void bitstream_read_rom(const struct rom_map *map, const uint8_t *bitstream,
                        uint8_t rom[STARTUP_ROM_BYTES])
{
    memset(rom, 0, STARTUP_ROM_BYTES);
    for (size_t bit = 0; bit < (size_t)STARTUP_ROM_BYTES * 8; bit++)
        set_bit(rom, bit, bit_of(bitstream, position_of(map, bit)));
}

/* Of the checked part, up to that byte. With the stored CRC included, it is 0. */
static uint16_t crc_until(const struct rom_map *map, const uint8_t *bitstream, size_t end)
{
    uint16_t crc = UINT16_MAX;

    for (size_t bit = 8 * map->crc_from; bit < 8 * end; bit++)
        crc = (uint16_t)(crc << 1 ^ ((crc >> 15) != bit_of(bitstream, bit) ? CRC_POLYNOMIAL : 0));
    return crc;
}

void bitstream_write_rom(const struct rom_map *map, const uint8_t rom[STARTUP_ROM_BYTES],
                         uint8_t *bitstream)
{
    for (size_t bit = 0; bit < (size_t)STARTUP_ROM_BYTES * 8; bit++)
        set_bit(bitstream, position_of(map, bit), bit_of(rom, bit));

    const uint16_t crc = crc_until(map, bitstream, map->crc_at);

    bitstream[map->crc_at] = (uint8_t)(crc >> 8);
    bitstream[map->crc_at + 1] = (uint8_t)crc;
}

static bool has_column(const uint8_t *bitstream, const struct walk *walk, const struct rom_map *map,
                       const uint8_t *column)
{
    for (size_t bank = 0; bank < BITSTREAM_RAM_BANKS; bank++) {
        for (size_t bit = 0; bit < whole_columns(walk, bank); bit++) {
            size_t row = 0;

            while (row < STARTUP_ROM_ROWS &&
                   bit_of(bitstream + map->row_at[bank][row], bit) == bit_of(column, row))
                row++;
            if (row == STARTUP_ROM_ROWS)
                return true;
        }
    }
    return false;
}

bool bitstream_is_icelcd(const uint8_t *bitstream, size_t count, const uint8_t *rom)
{
    struct walk walk = {0};
    struct rom_map map = {0};

    if (!find_rams_and_crc(bitstream, count, &walk, &map) ||
        crc_until(&map, bitstream, map.crc_at + 2) != 0)
        return false;
    if (!rom)
        return bitstream_map_rom(bitstream, count, &map);
    for (size_t column = 0; column < STARTUP_ROM_COLUMNS; column++)
        if (!has_column(bitstream, &walk, &map, rom + column * STARTUP_ROM_ROWS / 8))
            return false;
    return true;
}
