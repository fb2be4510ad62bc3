/* Big-endian numbers and the CRC, as packets and saved screens hold them. */
#ifndef ICELCD_BYTES_H
#define ICELCD_BYTES_H

#include <stddef.h>
#include <stdint.h>

enum { CRC_BYTES = 4 };

uint32_t get_number(const uint8_t *bytes, size_t count);
void put_number(uint8_t *bytes, size_t count, uint32_t number);

uint32_t packet_crc(const uint8_t *bytes, size_t count);

#endif
