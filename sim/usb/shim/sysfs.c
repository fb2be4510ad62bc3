/*
 * lsusb asks libusb where a device is, and then reads its names from /sys. This open() answers for
 * those files of the virtual devices, and passes everything else on.
 */
#include "sim/usb/shim/client.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define DEVICES "/sys/bus/usb/devices/"

__attribute__((visibility("default"))) int sysfs_open(const char *path, int flags,
                                                      ...) __asm__("open");

static int file_holding(const char *text)
{
    const int file = memfd_create("sysfs", MFD_CLOEXEC);

    if (file >= 0 && dprintf(file, "%s\n", text) > 0)
        lseek(file, 0, SEEK_SET);
    return file;
}

/* -1 if it is not one of ours. */
static int open_name(const char *path)
{
    static const char *const files[] = {[STRING_MANUFACTURER] = "manufacturer",
                                        [STRING_PRODUCT] = "product",
                                        [STRING_SERIAL] = "serial"};
    struct usb_identity identities[USB_MOST_DEVICES];
    const size_t count = usb_client_enumerate(identities);

    for (size_t at = 0; at < count; at++) {
        for (unsigned index = STRING_MANUFACTURER; index <= STRING_SERIAL; index++) {
            const char *text = descriptors_string(&identities[at], index);
            char own[sizeof DEVICES "1-255/manufacturer"];

            snprintf(own, sizeof own, DEVICES "1-%u/%s", usb_client_port(&identities[at]),
                     files[index]);
            if (text && strcmp(path, own) == 0)
                return file_holding(text);
        }
    }
    return -1;
}

int sysfs_open(const char *path, int flags, ...)
{
    const int name = strncmp(path, DEVICES, strlen(DEVICES)) == 0 ? open_name(path) : -1;
    mode_t mode = 0;

    if (flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE) {
        va_list arguments;

        va_start(arguments, flags);
        mode = va_arg(arguments, mode_t);
        va_end(arguments);
    }
    return name >= 0 ? name : openat(AT_FDCWD, path, flags, mode);
}
