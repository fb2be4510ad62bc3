/* Today's library calls these two. Every real libusb has them, but the releases' shims do not. */
#include <stddef.h>

#pragma GCC visibility push(default)
#include <libusb.h>
#pragma GCC visibility pop

const struct libusb_pollfd **libusb_get_pollfds(libusb_context *ctx)
{
    (void)ctx;
    return NULL;
}

void libusb_free_pollfds(const struct libusb_pollfd **pollfds)
{
    (void)pollfds;
}
