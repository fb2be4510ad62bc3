#!/bin/sh
# Fail if a part includes a header of a part above it, or if files include each other's headers.
set -eu
cd "$(dirname "$0")/.."

# Lowest first. Both sides may use host/include and host/shared; neither may use the other.
library='failure display settings link drawing compose handle cells text widgets canvas scene connection'
host="$(printf 'host/lib/%s ' $library) host/cli host/examples"
sim='sim/lcd sim/model sim/common sim/view sim/board sim/usb sim/icelcd_check sim/icelcd_sim'

includes() { grep -r --include='*.[ch]' --include='*.cpp' '^#include "\(host\|sim\)/' "$1"; }

# check FOLDER PARTS
check() {
    includes "$1" | awk -F'[:"]' -v order="host/include host/shared $2" '
        function layer(path,    at) {
            for (at = count; at > 0 && path !~ "^" parts[at] "[/.]"; at--);
            return at
        }
        BEGIN { count = split(order, parts, " ") }
        !layer($3) || layer($3) > layer($1) { print $1 " may not include " $3; failed = 1 }
        END { exit failed }'
    includes "$1" | sed -E 's/\.[a-z]+:#include "/ /; s/\.h".*//' | tsort >/dev/null
}

check host "$host"
if grep -r --include='*.[ch]' '^#include "\(host/lib/\|protocol\.h\)' host/cli host/examples; then
    echo 'The command and the examples may use only icelcd.h and host/shared.'
    exit 1
fi
check sim "$sim"
