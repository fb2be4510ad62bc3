/* Carries calls to the icelcd-sim that this process runs under, one message each way. */
#include "sim/usb/call.h"

#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { HEADER_BYTES = offsetof(struct usb_call, data), REPLY_DEADLINE_SECONDS = 120 };

int usb_link_open(void)
{
    const char *name = getenv(USB_SOCKET_VARIABLE);
    const struct timeval deadline = {.tv_sec = REPLY_DEADLINE_SECONDS};
    struct sockaddr_un address = {.sun_family = AF_UNIX};

    if (!name || strlen(name) >= sizeof address.sun_path)
        return -1;
    /* An abstract name: it starts with a zero byte, and leaves no file behind. */
    memcpy(address.sun_path + 1, name, strlen(name));

    const size_t address_bytes = offsetof(struct sockaddr_un, sun_path) + 1 + strlen(name);
    const int link = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

    if (link < 0)
        return -1;
    if (setsockopt(link, SOL_SOCKET, SO_RCVTIMEO, &deadline, sizeof deadline) != 0 ||
        connect(link, (const struct sockaddr *)&address, (socklen_t)address_bytes) != 0) {
        close(link);
        return -1;
    }
    return link;
}

void usb_link_call(int link, struct usb_call *call)
{
    const size_t sent_bytes = HEADER_BYTES + (call->target & USB_TO_HOST ? 0 : call->data_bytes);
    ssize_t moved = 0;

    do
        moved = send(link, call, sent_bytes, MSG_NOSIGNAL);
    while (moved < 0 && errno == EINTR);
    if (moved > 0) {
        do
            moved = recv(link, call, sizeof *call, 0);
        while (moved < 0 && errno == EINTR);
    }
    if (moved < HEADER_BYTES) {
        /* A late reply must not be taken for that to a later call. */
        shutdown(link, SHUT_RDWR);
        call->result = USB_ERROR_NO_DEVICE;
    }
}

void usb_link_close(int link)
{
    close(link);
}
