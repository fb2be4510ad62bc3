/* An expected screen, however it was saved, as composed UTF-8 with LF for each line end. */
#ifndef ICELCD_SIM_EXPECTED_TEXT_H
#define ICELCD_SIM_EXPECTED_TEXT_H

#include <stddef.h>
#include <stdint.h>

/* Yours to free. NULL if memory ran out. */
char *expected_text_of(const uint8_t *bytes, size_t count);

/* The same from a file. Returns why it cannot be read, or NULL. */
const char *expected_text_read(const char *path, char **text);

#endif
