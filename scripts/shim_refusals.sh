#!/bin/sh
# shim_refusals.sh LIBRARY HEADER, run by mk/shims.mk: print C that defines every function of the
# system's libusb as a refusal, so that any program which loads with that library loads with our shim.
# The definitions are weak, and give way to the functions that the shim really has.
set -eu
library=$($CC -print-file-name="$1")
declarations=$($CC ${CPPFLAGS-} -E -P -include "$2" -x c /dev/null)
symbols=$(nm --dynamic --defined-only "$library")

echo '#include "sim/usb/shim/constant.h"'
for name in $(echo "$symbols" | awk '$2 == "T" && $3 ~ /^(lib)?usb_/ { sub(/@.*/, "", $3); print $3 }'); do
    case $declarations in
    *"*$name("* | *"* $name("*) echo "UNLESS_DEFINED(0, $name)" ;;
    *) echo "UNLESS_DEFINED(USB_ERROR_UNSUPPORTED, $name)" ;;
    esac
done
