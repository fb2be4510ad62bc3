/* Finds the files that were installed, or built, beside the running program. */
#ifndef ICELCD_INSTALLED_H
#define ICELCD_INSTALLED_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Relative to the folder above the program's, so that an installation may be moved. */
#define INSTALLED_BITSTREAM "share/icelcd/icelcd.bin"
#define INSTALLED_SHIMS "lib/icelcd"

/* Fills in the path whether or not the file is there. False if the program's own is unknown. */
static inline bool installed_path(const char *relative, char path[PATH_MAX])
{
    if (!realpath("/proc/self/exe", path))
        return false;
    for (int level = 0; level < 2 && strrchr(path, '/'); level++)
        *strrchr(path, '/') = '\0';

    const size_t used_bytes = strlen(path);

    return (size_t)snprintf(path + used_bytes, PATH_MAX - used_bytes, "/%s", relative) <
           PATH_MAX - used_bytes;
}

#endif
