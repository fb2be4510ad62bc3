#!/bin/sh
# The model as other people get it: from the Debian package, with nothing of the checkout.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/install/installing.sh"

# One package serves all these tests. It is unpacked beside their folders.
unpack() {
    command -v dpkg-shlibdeps >/dev/null || skip "no dpkg-dev"
    usr=$(dirname "$PWD")/package/usr
    if [ ! -d "$usr" ]; then
        make_goal deb DEB_FOLDER="$PWD"
        dpkg-deb --extract icelcd_*.deb ../package
        sed -i "s|^prefix=.*|prefix=$usr|" "$usr"/lib/*/pkgconfig/*.pc
        sed -i "s|/usr/share/|$usr/share/|" "$usr/share/icelcd/rtl/icelcd.f"
    fi
    PKG_CONFIG_PATH=$(echo "$usr"/lib/*/pkgconfig)
    export PKG_CONFIG_PATH LD_LIBRARY_PATH="${PKG_CONFIG_PATH%/*}"
    PATH=${PATH#*:}
    unset MAKELEVEL
    export MAKEFLAGS='OPT_FAST=-O0 OPT_GLOBAL=-O0' # these benches build for longer than they run
    ! grep -rlE "(^|[ =:\"])$root/" "$usr/share" "$usr/include" "$PKG_CONFIG_PATH" ||
        fail "it names the checkout"
}

take_example() {
    unpack
    cp "$usr/share/doc/icelcd/sim/model/examples/$1"/* .
}

# Verilator's $fatal aborts in some versions, and exits with 1 in others.
as_0_or_1() { (ulimit -c 0 && "$@") || return 1; }

# run_example STATUS FILE: with the command that the file's opening comment gives.
run_example() { exits "$1" as_0_or_1 sh -c "$(sed -n '1,9s,^\( \*\|//\|#\)     [$ ],,p' "$2")"; }

shorten_pulse() {
    cp "$1" before
    sed -i 's/PULSE_NS = [0-9]*/PULSE_NS = 120/' "$1"
    ! cmp -s before "$1" || fail "no pulse in $1"
}

test_the_firmware_example_passes_and_fails_with_a_short_pulse() {
    take_example firmware
    run_example 0 test.c
    rows_are out 'Hello from' 'the firmware'
    shorten_pulse lcd.c
    run_example 1 test.c
    holds out 'first at 50.000320 ms: E pulse width is 120 ns, needs 480 ns [pulse]'
}

test_the_firmware_example_finds_a_start_that_works_only_from_power_on() {
    take_example firmware
    sed -i 's/int step = 0/int step = 3/' lcd.c
    run_example 1 test.c
    holds out 'after a restart in state'
}

test_the_python_example_polls_through_a_backpack_and_fails_with_a_hasty_reset() {
    take_example python
    run_example 0 test.py
    rows_are out passed
    sed -i 's/^RESET_WAIT_S = .*/RESET_WAIT_S = 0/' lcd.py
    run_example 1 test.py
    holds out 'reset: 1 violation'
}

test_the_avr_example_passes_and_fails_with_a_short_pulse() {
    command -v avr-gcc >/dev/null || skip "no avr-gcc; scripts/need.sh avr installs it"
    take_example avr
    run_example 0 test.c
    holds out 'Hello from AVR'
    shorten_pulse hello.c
    run_example 1 test.c
    holds out 'E pulse width is 250 ns, needs 480 ns'
}

test_the_firmware_example_links_as_static_cpp_beside_its_own_lcd_init() {
    take_example firmware
    c++ $c_warnings -x c++ lcd.c test.c -o test \
        $(pkg-config --static --cflags --libs icelcd-model | sed 's/-licelcd-model/-l:libicelcd-model.a/')
    exits 0 env -u LD_LIBRARY_PATH ./test
}

test_the_icarus_example_passes_and_fails_with_a_short_pulse() {
    take_example icarus
    run_example 0 bench.v
    holds out passed
    shorten_pulse bench.v
    run_example 1 bench.v
    holds out 'E pulse width is 120 ns, needs 140 ns'
}

test_the_verilator_example_passes_and_fails_with_a_short_pulse() {
    take_example verilator
    run_example 0 bench.sv
    holds out passed
    shorten_pulse bench.sv
    run_example 1 bench.sv
    holds out 'E pulse width is 166.668 ns, needs 480 ns'
}

# module_is_strict COMMAND...: tests/model/bench.v passes, and each of its faults is found.
module_is_strict() {
    printf '\377\3761\0\r\0\r\0\260\0' >wide.txt # in UTF-16, with CR for line ends
    exits 0 "$@" +fault=polls
    holds out 'passed with 0 violations and 1 warnings'
    holds out 'warning at'
    exits 0 "$@"
    holds out 'passed with 0 violations and 0 warnings'
    grep -q '^pulse: [0-9]* allowed' out
    [ "$(head -c 4 packed.png | tail -c 3)" = PNG ]
    for fault in 'fight:both sides drive' 'ones:both sides drive' 'hasty:access while busy' \
        'both:both controllers drive'; do
        exits 1 as_0_or_1 "$@" "+fault=${fault%%:*}"
        holds out "${fault#*:}"
    done
    printf '1\n\n°C\n' >wide.txt
    exits 1 as_0_or_1 "$@"
    holds out 'expected  |°C '
}

test_the_module_reads_both_halves_and_a_backpack_under_icarus() {
    unpack
    iverilog $(pkg-config --variable=iverilog_flags icelcd-model) "$root/tests/model/bench.v" -o bench
    module_is_strict vvp bench
    exits 1 vvp bench +fault=unknown
    holds out 'is x or z as E falls'
}

test_the_module_reads_both_halves_and_a_backpack_under_verilator() {
    unpack
    exits 0 verilator --binary $verilator_warnings $(pkg-config --variable=verilator_flags icelcd-model) \
        "$root/tests/model/bench.v"
    module_is_strict obj_dir/Vbench
}

run_tests
