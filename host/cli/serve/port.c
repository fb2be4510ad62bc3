#include "host/cli/serve/port.h"

#include "host/cli/cli.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

static const char pseudo_terminals[] = "/dev/pts/";

static bool link_starts_with(const char *link_path, const char *start, size_t start_bytes)
{
    char target[64] = {0};

    return readlink(link_path, target, sizeof target - 1) > 0 &&
           strncmp(target, start, start_bytes) == 0;
}

static bool link_is_ours(const struct port *port)
{
    return link_starts_with(port->link_path, port->device_path, sizeof port->device_path);
}

/* It leads nowhere, or to a pseudo-terminal whose number has been given out again since. */
static bool link_is_stale(const struct port *port)
{
    struct stat link;
    struct stat target;

    if (lstat(port->link_path, &link) != 0 || !S_ISLNK(link.st_mode))
        return false;
    if (stat(port->link_path, &target) != 0)
        return errno == ENOENT;
    return link_is_ours(port) ||
           (link_starts_with(port->link_path, pseudo_terminals, strlen(pseudo_terminals)) &&
            target.st_ctime > link.st_mtime);
}

static bool make_link(const struct port *port)
{
    struct stat there;

    if (link_is_stale(port))
        unlink(port->link_path);
    if (symlink(port->device_path, port->link_path) == 0)
        return true;
    if (errno == EEXIST && lstat(port->link_path, &there) == 0 && S_ISREG(there.st_mode))
        cli_say("'%s' is a plain file, as '>' leaves one while serve is not running; remove it, "
                "and let scripts test the port with '[ -c PATH ]' before they write",
                port->link_path);
    else if (errno == EEXIST)
        cli_say("'%s' exists and is not a stale link; remove it, or give --link another path",
                port->link_path);
    else
        cli_say("cannot make the link '%s': %s", port->link_path, strerror(errno));
    return false;
}

static void close_ends(struct port *port)
{
    port_expect_hang_up(port);
    if (port->fd >= 0)
        close(port->fd);
}

bool port_open(struct port *port, const char *link_path)
{
    *port = (struct port){.fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC),
                          .held_fd = -1,
                          .link_path = link_path};

    if (port->fd < 0 || grantpt(port->fd) != 0 || unlockpt(port->fd) != 0 ||
        ptsname_r(port->fd, port->device_path, sizeof port->device_path) != 0)
        cli_say("cannot make a pseudo-terminal: %s", strerror(errno));
    else if (port_await_client(port) && make_link(port))
        return true;
    close_ends(port);
    return false;
}

void port_expect_hang_up(struct port *port)
{
    if (port->held_fd >= 0) {
        tcflush(port->held_fd, TCIFLUSH);
        close(port->held_fd);
    }
    port->held_fd = -1;
}

bool port_await_client(struct port *port)
{
    struct termios settings;

    port_expect_hang_up(port);
    /* With no one at the other end, poll() would report the hang-up without pause. */
    port->held_fd = open(port->device_path, O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (port->held_fd < 0 || tcgetattr(port->held_fd, &settings) != 0) {
        cli_say("cannot open %s: %s", port->device_path, strerror(errno));
        return false;
    }
    tcflush(port->held_fd, TCIFLUSH);
    cfmakeraw(&settings);
    tcsetattr(port->held_fd, TCSANOW, &settings);
    return true;
}

void port_reply(const struct port *port, const uint8_t *bytes, size_t count)
{
    const ssize_t written = write(port->fd, bytes, count);

    (void)written;
}

void port_close(struct port *port)
{
    if (link_is_ours(port))
        unlink(port->link_path);
    close_ends(port);
}
