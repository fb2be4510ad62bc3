#include "host/cli/flash/unfinished.h"

#include "host/cli/cli.h"
#include "host/cli/flash/files.h"
#include "host/shared/bytes.h"

#include <errno.h>
#include <limits.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The name has a checksum of the board's ID, which may hold any character. */
static void name_file(const char *device, char path[PATH_MAX])
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    const struct passwd *user = getpwuid(geteuid());
    const bool has_state = state && *state == '/';

    if (!home || *home != '/')
        home = user ? user->pw_dir : "/nonexistent";
    snprintf(path, PATH_MAX, "%s%s/icelcd/unfinished-save-%08x", has_state ? state : home,
             has_state ? "" : "/.local/state", packet_crc((const uint8_t *)device, strlen(device)));
}

void unfinished_keep(const char *device, const struct saved_screen *screen)
{
    uint8_t bytes[RECORD_MOST_BYTES];
    char path[PATH_MAX];

    name_file(device, path);
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    if (!file_write(path, bytes, record_encode(screen, bytes)))
        cli_say("cannot write %s: %s; if this is cut short, run 'icelcd flash' and draw the "
                "picture again",
                path, strerror(errno));
}

bool unfinished_recall(const char *device, struct saved_screen *screen)
{
    uint8_t bytes[RECORD_MOST_BYTES];
    char path[PATH_MAX];
    size_t count = 0;

    name_file(device, path);
    return file_read(path, bytes, sizeof bytes, &count) &&
           record_decode(bytes, count, screen) == RECORD_WHOLE;
}

void unfinished_forget(const char *device)
{
    char path[PATH_MAX];

    name_file(device, path);
    unlink(path);
}
