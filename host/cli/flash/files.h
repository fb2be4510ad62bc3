/* Whole files of bounded size. Both leave errno set when they fail. */
#ifndef ICELCD_FLASH_FILES_H
#define ICELCD_FLASH_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Reads at most most_bytes. */
bool file_read(const char *path, uint8_t *bytes, size_t most_bytes, size_t *count);

/* Returns once the bytes are on the disk. */
bool file_write(const char *path, const uint8_t *bytes, size_t count);

#endif
