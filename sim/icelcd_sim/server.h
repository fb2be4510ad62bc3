/* Answers the USB calls of every process under icelcd-sim, over a socket. */
#ifndef ICELCD_SIM_SERVER_H
#define ICELCD_SIM_SERVER_H

#include "sim/usb/bus.h"

#include <poll.h>

enum { SERVER_MOST_LINKS = 256 };

struct server {
    struct usb_bus *bus;
    void (*before_reply)(void *context);
    void *context;
    char name[16];

    /* The server's own: an alarm, the listening socket, then the links. */
    struct pollfd sockets[2 + SERVER_MOST_LINKS];
    size_t socket_count;
};

/* server_serve() returns early when alarm_fd is readable. False, after complaining, on failure. */
bool server_open(struct server *server, struct usb_bus *bus, int alarm_fd);
void server_close(struct server *server);

/* Wait under a second, or for good if negative, and answer the calls. False if nothing came. */
bool server_serve(struct server *server, long timeout_us);

#endif
