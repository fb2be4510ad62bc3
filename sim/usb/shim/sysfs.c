/*
 * lsusb asks libusb where a device is, and then reads its names from /sys. This open() answers for
 * those files of the virtual devices, and passes everything else on.
 *
 * A program built for large files calls open64() instead. Both are defined here, so each must keep
 * its own name and its own limit on a file's size.
 */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include "sim/usb/shim/client.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define DEVICES "/sys/bus/usb/devices/"

__attribute__((visibility("default"))) int sysfs_open(const char *path, int flags,
                                                      ...) __asm__("open");
__attribute__((visibility("default"))) int sysfs_open64(const char *path, int flags,
                                                        ...) __asm__("open64");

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

static int open_any(const char *path, int flags, va_list arguments)
{
    const int name = strncmp(path, DEVICES, strlen(DEVICES)) == 0 ? open_name(path) : -1;
    const bool has_mode = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;

    if (name >= 0)
        return name;
    return openat(AT_FDCWD, path, flags, has_mode ? va_arg(arguments, mode_t) : 0);
}

int sysfs_open(const char *path, int flags, ...)
{
    va_list arguments;

    va_start(arguments, flags);

    const int file = open_any(path, flags, arguments);

    va_end(arguments);
    return file;
}

int sysfs_open64(const char *path, int flags, ...)
{
    va_list arguments;

    va_start(arguments, flags);

    const int file = open_any(path, flags | O_LARGEFILE, arguments);

    va_end(arguments);
    return file;
}
