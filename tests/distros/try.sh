#!/bin/sh
# try.sh SYSTEM: what must work there. run.sh runs this in that system's root.
set -eu
system=$1

# A released system's tools must give no warning. Those of testing change by the day.
[ "$system" = testing ] || export WERROR=yes

# The root is thrown away, so dpkg need not wait for the disk.
set_up() { eatmydata scripts/need.sh "$@"; }

# name_tools PACKAGE...
name_tools() {
    versions=$(dpkg-query -W -f '${source:Package} ${source:Upstream-Version}, ' "$@")
    echo "tools: $(${CC:-cc} -dumpmachine) gcc $(${CC:-cc} -dumpfullversion), ${versions%, }"
}

plays_the_demo() {
    make demo >demo.out 2>&1 || { tail -n 40 demo.out && return 1; }
    tail -n 6 demo.out | grep 'violations'
}

passes_the_tests() {
    set_up host sim fpga flash vpi unit test avr
    name_tools verilator yosys nextpnr-ice40 iverilog openfpgaloader libusb-1.0-0-dev libcmocka-dev
    make lint-verilog >/dev/null
    make test
}

installs_its_package() {
    make deb
    eatmydata apt-get -qq -y install ./build/icelcd_*.deb
    status=0
    shows_text /usr/bin/icelcd-sim /usr/bin/icelcd || status=$?
    eatmydata apt-get -qq -y purge icelcd
    return $status
}

# shows_text SIMULATOR COMMAND
shows_text() {
    echo '21.5°C' >/tmp/screen.txt
    $1 --expect /tmp/screen.txt -- $2 print '21.5°C'
}

# passes_under_qemu TRIPLET EMULATOR: the tests in C that need no part of the virtual board, and one
# run with it.
passes_under_qemu() {
    export CC="$1-gcc" CXX="$1-g++" AR="$1-ar" PKG_CONFIG_LIBDIR="/usr/lib/$1/pkgconfig" EMULATOR="$2"
    libraries=$(awk -v suffix=":$system" '$1 ~ /^(host|sim|unit)$/ && $2 != "program" { print $4 suffix }' \
        scripts/packages.txt)
    apt-get -qq update
    DEBIAN_FRONTEND=noninteractive eatmydata apt-get -qq -y --no-install-recommends \
        install "g++-$1" binutils pkg-config verilator qemu-user "libstdc++6:$system" $libraries >/dev/null
    name_tools verilator qemu-user libcmocka-dev
    tests=$(grep -L 'rig_[a-z]' tests/*/test_*.c | grep -v '/scene/\|/view/' | sed 's|^|build/|; s|\.c$||')
    make -s -j"$(nproc)" SANITIZERS= host-programs sim-programs $tests
    BUILD=build tests/support/run.sh $tests
    shows_text "$2 build/bin/icelcd-sim" "$2 build/bin/icelcd"
}

case $system in
debian12 | debian13)
    set_up host sim
    plays_the_demo
    passes_the_tests
    installs_its_package
    ;;
testing) passes_the_tests ;;
i386)
    set_up host sim
    name_tools verilator
    make host
    plays_the_demo
    ;;
armhf) passes_under_qemu arm-linux-gnueabihf qemu-arm ;;
arm64) passes_under_qemu aarch64-linux-gnu qemu-aarch64 ;;
esac
