#!/bin/sh
# The shims stand in for the system's libusb, also for programs that we have never seen.
. "$(dirname "$0")/../support/check.sh"

functions_of() { nm --dynamic --defined-only "$1" | awk '$2 ~ /[TW]/ && $3 ~ /usb_/ { print $3 }' | sed 's/@.*//'; }

test_each_shim_has_every_function_of_the_systems_library() {
    for soname in libusb-1.0.so.0 libusb-0.1.so.4; do
        functions_of "$(cc -print-file-name=$soname)" >real
        holds real usb_claim_interface
        functions_of "$build/lib/icelcd/$soname" >ours
        ! grep -vxFf ours real || fail "the shim $soname lacks the functions above"
    done
}

test_what_the_shim_cannot_do_is_refused_in_libusbs_own_way() {
    cat >client.c <<'END'
#include <libusb.h>
#include <stdio.h>

int main(void)
{
    libusb_context *context;
    libusb_device_handle *handle;

    libusb_init(&context);
    puts(libusb_error_name(libusb_wrap_sys_device(context, 0, &handle)));
    puts(libusb_alloc_transfer(0) ? "a transfer" : "NULL");
}
END
    cc client.c -Wl,-z,now $(pkg-config --cflags --libs libusb-1.0) -o client
    exits 0 icelcd-sim -- ./client
    rows_are out LIBUSB_ERROR_NOT_SUPPORTED NULL
}

test_the_boards_name_is_in_sysfs_for_open_and_open64() {
    cat >client.c <<'END'
#include <fcntl.h>
#include <libusb.h>
#include <stdio.h>
#include <unistd.h>

int main(void)
{
    libusb_device **devices;
    char path[64], name[64] = "";

    libusb_init(NULL);
    libusb_get_device_list(NULL, &devices);
    sprintf(path, "/sys/bus/usb/devices/1-%d/product", libusb_get_port_number(devices[0]));
    return read(open(path, O_RDONLY), name, sizeof name - 1) < 0 || puts(name) < 0;
}
END
    for bits in 32 64; do
        cc -D_FILE_OFFSET_BITS=$bits client.c $(pkg-config --cflags --libs libusb-1.0) -o client
        exits 0 icelcd-sim -- ./client
        holds out iCEBreaker
    done
}

run_tests
