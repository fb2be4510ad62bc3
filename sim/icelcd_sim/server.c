#include "sim/icelcd_sim/server.h"

#include "sim/common/messages.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { ALARM, LISTENER, FIRST_LINK };
enum { HEADER_BYTES = offsetof(struct usb_call, data) };

bool server_open(struct server *server, struct usb_bus *bus, int alarm_fd)
{
    const int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    socklen_t address_bytes = sizeof address;

    *server = (struct server){
        .bus = bus,
        .sockets = {{.fd = alarm_fd, .events = POLLIN}, {.fd = listener, .events = POLLIN}},
        .socket_count = FIRST_LINK,
    };
    /* Bound with no name, the socket gets a free abstract one. */
    if (listener < 0 || bind(listener, (struct sockaddr *)&address, sizeof(sa_family_t)) != 0 ||
        getsockname(listener, (struct sockaddr *)&address, &address_bytes) != 0 ||
        listen(listener, SERVER_MOST_LINKS) != 0) {
        sim_complain("cannot make the board's socket: %s", strerror(errno));
        return false;
    }
    memcpy(server->name, address.sun_path + 1, sizeof server->name - 1);
    return true;
}

void server_close(struct server *server)
{
    while (server->socket_count > LISTENER)
        close(server->sockets[--server->socket_count].fd);
}

/* An abstract socket has no file permissions, so other users are turned away here. */
static void accept_link(struct server *server)
{
    const int link = accept4(server->sockets[LISTENER].fd, NULL, NULL, SOCK_CLOEXEC);
    struct ucred peer = {0};
    socklen_t peer_bytes = sizeof peer;

    if (link < 0)
        return;
    if (server->socket_count < FIRST_LINK + SERVER_MOST_LINKS &&
        getsockopt(link, SOL_SOCKET, SO_PEERCRED, &peer, &peer_bytes) == 0 &&
        (peer.uid == geteuid() || peer.uid == 0))
        server->sockets[server->socket_count++] = (struct pollfd){.fd = link, .events = POLLIN};
    else
        close(link);
}

/* False once the other end has gone. */
static bool answer(struct server *server, int link)
{
    static struct usb_call call;

    if (recv(link, &call, sizeof call, MSG_DONTWAIT) < HEADER_BYTES)
        return false;
    usb_bus_call(server->bus, link, &call);
    if (server->before_reply)
        server->before_reply(server->context);

    const bool has_data = call.target & USB_TO_HOST && call.result > 0;
    const size_t data_bytes = call.verb == USB_ENUMERATE ? call.data_bytes : (size_t)call.result;

    return send(link, &call, HEADER_BYTES + (has_data ? data_bytes : 0),
                MSG_NOSIGNAL | MSG_DONTWAIT) > 0;
}

/* Links are served oldest first, so a closed one has let go before a newer one asks. */
bool server_serve(struct server *server, long timeout_us)
{
    const struct timespec timeout = {.tv_nsec = timeout_us * 1000};
    size_t kept = FIRST_LINK;

    if (ppoll(server->sockets, server->socket_count, timeout_us < 0 ? NULL : &timeout, NULL) <= 0)
        return false;
    for (size_t at = FIRST_LINK; at < server->socket_count; at++) {
        const struct pollfd link = server->sockets[at];

        if (!link.revents || answer(server, link.fd)) {
            server->sockets[kept++] = link;
        } else {
            usb_bus_drop_link(server->bus, link.fd);
            close(link.fd);
        }
    }
    server->socket_count = kept;
    if (server->sockets[LISTENER].revents)
        accept_link(server);
    return true;
}
