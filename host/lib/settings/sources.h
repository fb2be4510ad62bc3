/* Where settings come from when the program does not give them. */
#ifndef ICELCD_SOURCES_H
#define ICELCD_SOURCES_H

#include "host/lib/settings/settings.h"

#include <limits.h>

enum { ORIGIN_TEXT_BYTES = PATH_MAX + 16 };

struct warner {
    void (*warn)(const char *message, void *context); /* may be NULL */
    void *context;
};

/* Read the variables and the files, unless that has been done. A failure changes nothing. */
enum icelcd_status sources_load(struct settings *settings, struct warner warner,
                                struct failure *failure);

/* Read them again. True if the files now give other values; files gone bad are ignored. */
bool sources_reload(struct settings *settings);

/*
 * Take over the settings of a board that describe its display or make it slower, except where a
 * stronger source than `overruled` gave a value.
 */
void sources_inherit(struct settings *settings, const struct settings *held,
                     enum icelcd_source overruled);

/* The variable's name, or the file and line; empty for other sources. */
void sources_name_origin(const struct settings *settings, enum setting setting,
                         char text[ORIGIN_TEXT_BYTES]);

#endif
