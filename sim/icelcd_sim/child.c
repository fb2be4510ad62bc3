#include "sim/icelcd_sim/child.h"

#include "host/shared/installed.h"
#include "sim/common/messages.h"
#include "sim/usb/call.h"

#include <errno.h>
#include <spawn.h>
#include <sys/mman.h>
#include <unistd.h>

static bool extend_path_variable(const char *name, const char *folder, bool goes_first)
{
    const char *old = getenv(name);
    char *value = NULL;

    if (!old || !*old)
        return setenv(name, folder, 1) == 0;
    if (asprintf(&value, "%s:%s", goes_first ? folder : old, goes_first ? old : folder) < 0)
        return false;

    const bool is_set = setenv(name, value, 1) == 0;

    free(value);
    return is_set;
}

/* Nothing in the user's home or in /etc may change a run, unless the user names the file. */
static bool hide_settings_files(void)
{
    const char *named = getenv("ICELCD_CONFIG");

    return (named && *named) || setenv("ICELCD_CONFIG", "/dev/null", 1) == 0;
}

/* The file has no name in any folder, and goes when this program does. */
static bool offer_node(void)
{
    const int node = memfd_create("node", MFD_CLOEXEC);
    char path[sizeof "/proc/2147483647/fd/2147483647"];

    snprintf(path, sizeof path, "/proc/%d/fd/%d", (int)getpid(), node);
    return node >= 0 && setenv(USB_NODE_VARIABLE, path, 1) == 0;
}

bool child_prepare_environment(const char *socket_name)
{
    static const char *const shims[] = {INSTALLED_SHIMS "/libusb-1.0.so.0",
                                        INSTALLED_SHIMS "/libusb-0.1.so.4"};
    char path[PATH_MAX] = "";

    /* Without them the real libusb would be loaded, and COMMAND could reach a real board. */
    for (size_t at = 0; at < sizeof shims / sizeof *shims; at++) {
        if (!installed_path(shims[at], path) || access(path, R_OK) != 0) {
            sim_complain("cannot read %s; build or install icelcd again", path);
            return false;
        }
    }
    if (strpbrk(path, ":;$")) {
        sim_complain("the loader cannot use %s; move icelcd to a path without : ; or $", path);
        return false;
    }
    if (installed_path(INSTALLED_SHIMS, path) &&
        extend_path_variable("LD_LIBRARY_PATH", path, true) && installed_path("bin", path) &&
        extend_path_variable("PATH", path, false) &&
        setenv(USB_SOCKET_VARIABLE, socket_name, 1) == 0 && unsetenv("ICELCD_DEVICE") == 0 &&
        hide_settings_files() && offer_node())
        return true;
    sim_complain("cannot set COMMAND's environment: %s", strerror(errno));
    return false;
}

int child_start(char **command, const sigset_t *signal_mask, pid_t *pid)
{
    posix_spawnattr_t attributes;

    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, signal_mask);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    const int error = posix_spawnp(pid, command[0], NULL, &attributes, command, environ);

    posix_spawnattr_destroy(&attributes);
    if (!error)
        return 0;
    sim_complain("cannot run '%s': %s", command[0], strerror(error));
    return error == ENOENT ? CHILD_NOT_FOUND : CHILD_CANNOT_RUN;
}
