/* A file of `name = value` lines, however an editor saved it. */
#ifndef ICELCD_SETTINGS_FILE_H
#define ICELCD_SETTINGS_FILE_H

#include "host/lib/settings/settings.h"

#include <limits.h>

enum { SETTINGS_FILE_MAX_BYTES = 65536 };

struct settings_file {
    char path[PATH_MAX];
    bool is_named; /* by ICELCD_CONFIG */
    bool exists;
    char *text; /* UTF-16 has become UTF-8 */
};

struct settings_line {
    unsigned number;
    const char *start;
    const char *comment; /* where it starts, with the blanks before it; else the same as `end` */
    const char *end;     /* before the line end */
    const char *next;
    bool is_malformed;
    char name[64]; /* in small letters with dashes; empty on a line with no setting */
    char value[2 * SETTING_TEXT_BYTES];
};

/* The user's file or the system's, not yet read. False if the user has no home. */
bool settings_file_locate(struct settings_file *file, bool is_system);

/* A missing file reads as empty. Whatever the result, the caller frees file->text. */
enum icelcd_status settings_file_read(struct settings_file *file, struct failure *failure);

/* Step to the next line, or from a zeroed one to the first. False at the end. */
bool settings_file_next(const struct settings_file *file, struct settings_line *line);

/* Give a setting this value in the file, or with NULL take it out. */
enum icelcd_status settings_file_store(bool is_system, const char *name, const char *value,
                                       struct failure *failure);

#endif
