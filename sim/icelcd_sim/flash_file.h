/* What the flash chip holds at the start, and --flash FILE, which keeps it between runs. */
#ifndef ICELCD_SIM_FLASH_FILE_H
#define ICELCD_SIM_FLASH_FILE_H

#include "sim/board/board.h"

/*
 * The file is the chip's bytes from address 0, less the erased ones at the end. If it is new or
 * empty, the chip stays as it is. Both return false, after complaining, on failure.
 */
bool flash_file_load(const char *path, struct board *board);
bool flash_file_save(const char *path, const struct board *board);

#endif
