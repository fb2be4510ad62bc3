/*
 * The programmer restarts the FPGA, which loses the picture. So while a save is written, its screen
 * is kept in a file for that board, from which a write that was cut short can be finished.
 */
#ifndef ICELCD_FLASH_UNFINISHED_H
#define ICELCD_FLASH_UNFINISHED_H

#include "host/shared/record.h"

/* Warns if it cannot. */
void unfinished_keep(const char *device, const struct saved_screen *screen);

bool unfinished_recall(const char *device, struct saved_screen *screen);
void unfinished_forget(const char *device);

#endif
