/* A pseudo-terminal with a link to it, which clients open as a serial port. */
#ifndef ICELCD_PORT_H
#define ICELCD_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct port {
    int fd;      /* never blocks; reads fail with EIO once a client that wrote has gone */
    int held_fd; /* the clients' end, which is kept open between clients, else -1 */
    const char *link_path;
    char device_path[32];
};

/* Says why when it fails. Replaces nothing at link_path but a stale link. */
bool port_open(struct port *port, const char *link_path);

/* Call when bytes arrive, so that their sender's leaving is noticed. Drops older key presses. */
void port_expect_hang_up(struct port *port);

/* Call when a client has gone: undoes its line settings and discards replies that it left. */
bool port_await_client(struct port *port);

/* Dropped if the client has let too many pile up. */
void port_reply(const struct port *port, const uint8_t *bytes, size_t count);

/* Leaves a link alone that something else has replaced. */
void port_close(struct port *port);

#endif
