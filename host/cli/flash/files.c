#include "host/cli/flash/files.h"

#include <stdio.h>
#include <unistd.h>

bool file_read(const char *path, uint8_t *bytes, size_t most_bytes, size_t *count)
{
    FILE *file = fopen(path, "rbe");

    *count = file ? fread(bytes, 1, most_bytes, file) : 0;
    if (!file)
        return false;

    const bool is_read = !ferror(file);

    return fclose(file) == 0 && is_read;
}

bool file_write(const char *path, const uint8_t *bytes, size_t count)
{
    FILE *file = fopen(path, "wbe");

    if (!file)
        return false;

    const bool is_written =
        fwrite(bytes, 1, count, file) == count && fflush(file) == 0 && fsync(fileno(file)) == 0;

    return fclose(file) == 0 && is_written;
}
