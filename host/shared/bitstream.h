/* The start-up ROM of rtl/board/icelcd_startup.v, where it lies in an iCE40's bitstream. */
#ifndef ICELCD_BITSTREAM_H
#define ICELCD_BITSTREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    STARTUP_ROM_COLUMNS = 192,
    STARTUP_ROM_ROWS = 256,
    STARTUP_ROM_BYTES = STARTUP_ROM_COLUMNS * STARTUP_ROM_ROWS / 8,
    BITSTREAM_MOST_BYTES = 0x20000,
    BITSTREAM_RAM_BANKS = 4,
};

struct rom_map {
    size_t row_at[BITSTREAM_RAM_BANKS][STARTUP_ROM_ROWS];
    struct {
        uint8_t bank, bit;
    } columns[STARTUP_ROM_COLUMNS];
    size_t crc_from, crc_at;
};

/* From the bitstream as shipped, whose ROM holds marks. False if they are not all there. */
bool bitstream_map_rom(const uint8_t *shipped, size_t count, struct rom_map *map);

/* These take that bitstream or a patched copy. The ROM's bytes are a stream, high bit first. */
void bitstream_read_rom(const struct rom_map *map, const uint8_t *bitstream,
                        uint8_t rom[STARTUP_ROM_BYTES]);
void bitstream_write_rom(const struct rom_map *map, const uint8_t rom[STARTUP_ROM_BYTES],
                         uint8_t *bitstream);

/*
 * Whether this is an undamaged build of icelcd's design, from any release or tools, whose start-up
 * ROM holds these STARTUP_ROM_BYTES, or with NULL the marks.
 */
bool bitstream_is_icelcd(const uint8_t *bitstream, size_t count, const uint8_t *rom);

#endif
