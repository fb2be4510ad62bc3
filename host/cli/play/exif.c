#include "host/cli/play/exif.h"

#include <string.h>

enum { TIFF_HEADER_BYTES = 8, ENTRY_BYTES = 12, VALUE_OFFSET = 8, ORIENTATION_TAG = 0x0112 };

struct tiff {
    const uint8_t *bytes;
    size_t count;
};

/* In the byte order that the header names; 0 past the end. */
static uint32_t number_at(struct tiff tiff, uint64_t offset, size_t width_bytes)
{
    uint32_t number = 0;

    for (size_t at = 0; offset + width_bytes <= tiff.count && at < width_bytes; at++)
        number =
            number << 8 | tiff.bytes[offset + (tiff.bytes[0] == 'M' ? at : width_bytes - 1 - at)];
    return number;
}

bool exif_read_turn(const uint8_t *segment, size_t count, struct turn *turn)
{
    static const uint8_t signature[] = {'E', 'x', 'i', 'f', 0, 0};
    static const struct turn turns[] = {
        {false, false, false}, {false, true, false}, {false, true, true}, {false, false, true},
        {true, false, false},  {true, true, false},  {true, true, true},  {true, false, true},
    };

    if (count < sizeof signature + TIFF_HEADER_BYTES ||
        memcmp(segment, signature, sizeof signature) != 0)
        return false;

    const struct tiff tiff = {segment + sizeof signature, count - sizeof signature};
    const uint64_t directory = number_at(tiff, 4, 4);

    for (uint64_t at = 0; at < number_at(tiff, directory, 2); at++) {
        const uint64_t entry = directory + 2 + at * ENTRY_BYTES;
        const uint32_t value = number_at(tiff, entry + VALUE_OFFSET, 2);

        if (number_at(tiff, entry, 2) == ORIENTATION_TAG && value >= 1 &&
            value <= sizeof turns / sizeof *turns) {
            *turn = turns[value - 1];
            return true;
        }
    }
    return false;
}
