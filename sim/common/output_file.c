#include "sim/common/output_file.h"

#include "sim/common/messages.h"

#include <errno.h>
#include <string.h>

bool output_file_create(const char *path, FILE **file)
{
    *file = path ? fopen(path, "wbe") : NULL;
    if (path && !*file)
        sim_complain("cannot create '%s': %s", path, strerror(errno));
    return !path || *file;
}

bool output_file_close(const char *path, FILE *file, bool is_written)
{
    if (!file)
        return true;

    const bool had_error = !is_written || ferror(file);

    if (fclose(file) == 0 && !had_error)
        return true;
    sim_complain("cannot write '%s': %s", path, strerror(errno));
    return false;
}
