#include "host/shared/bytes.h"

#include "protocol.h"

uint32_t get_number(const uint8_t *bytes, size_t count)
{
    uint32_t number = 0;

    for (size_t at = 0; at < count; at++)
        number = number << 8 | bytes[at];
    return number;
}

void put_number(uint8_t *bytes, size_t count, uint32_t number)
{
    for (; count; number >>= 8)
        bytes[--count] = (uint8_t)number;
}

uint32_t packet_crc(const uint8_t *bytes, size_t count)
{
    uint32_t crc = UINT32_MAX;

    for (size_t at = 0; at < count; at++) {
        crc ^= (uint32_t)bytes[at] << 24;
        for (unsigned bit = 0; bit < 8; bit++)
            crc = crc << 1 ^ (crc >> 31) * PROTOCOL_CRC_POLYNOMIAL;
    }
    return crc;
}
