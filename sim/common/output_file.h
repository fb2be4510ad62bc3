/* A file that the user asked for, or none. Both calls complain and give false if they fail. */
#ifndef ICELCD_SIM_OUTPUT_FILE_H
#define ICELCD_SIM_OUTPUT_FILE_H

#include <stdbool.h>
#include <stdio.h>

/* With a NULL path, *file becomes NULL. */
bool output_file_create(const char *path, FILE **file);

/* The file may be NULL. is_written is false if a writer has already failed. */
bool output_file_close(const char *path, FILE *file, bool is_written);

#endif
