/* Any bytes as a saved screen's record, with and without a right CRC, and as a bitstream. */
#include "host/lib/link/packets.h"
#include "host/shared/record.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

static struct saved_screen screen;

static void try_record(const uint8_t *bytes, size_t count)
{
    uint8_t again[RECORD_MOST_BYTES];

    if (record_decode(bytes, count, &screen) == RECORD_WHOLE &&
        memcmp(again, bytes, record_encode(&screen, again)) != 0)
        abort();
}

static void try_bitstream(uint8_t *bytes, size_t count)
{
    static struct rom_map map;

    if (bitstream_map_rom(bytes, count, &map))
        bitstream_write_rom(&map, screen.requests, bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    uint8_t *copy = malloc(count + CRC_BYTES);

    if (!copy)
        return 0;
    memcpy(copy, bytes, count);
    put_number(copy + count, CRC_BYTES, packet_crc(bytes, count));
    try_record(bytes, count);
    try_record(copy, count + CRC_BYTES);
    try_bitstream(copy, count + CRC_BYTES);
    free(copy);
    return 0;
}
