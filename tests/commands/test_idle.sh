#!/bin/sh
# icelcd idle on the virtual board.
. "$(dirname "$0")/../support/check.sh"

# later SCRIPT [SIM_OPTION...]: the glass 1.1 s after SCRIPT, in `screen` and `got.png`.
later() {
    script=$1
    shift
    exits 0 icelcd-sim --run-ms 1100 --screen screen --png got.png "$@" -- \
        sh -ec "icelcd print fresh; $script"
}

looks_like() {
    exits 0 icelcd-sim --png wanted.png -- sh -ec "$1"
    cmp got.png wanted.png || fail "$(cat screen)"
}

test_with_no_lines_the_light_goes_off() {
    later 'icelcd idle 1'
    looks_like 'icelcd print fresh; icelcd backlight off'
}

test_lines_show_and_leave_the_light_alone() {
    later 'icelcd idle 1 "PC is" down'
    looks_like 'icelcd print "PC is" down'
}

test_off_ends_the_timer() {
    later 'icelcd idle 1 --backlight 10% down; icelcd idle off'
    looks_like 'icelcd print fresh'
}

test_with_keys_a_press_brings_the_picture_back() {
    later 'icelcd idle 1 --keys down' --press enter@1200
    rows_are screen fresh
}

test_lines_get_the_warnings_of_print_and_the_picture_stays() {
    exits 0 icelcd-sim --screen screen -- sh -ec "icelcd print fresh; icelcd idle 9 'down 漢'"
    holds err '1 character was approximated'
    rows_are screen fresh
    exits 0 icelcd-sim -- icelcd idle 9 Жбдя 2 3 4 5
    holds err '1 character was cut off'
    lacks err approximated
}

test_wrong_usage_is_named() {
    for words in '' 0 86401 soon 'off now' '5 --backlight 101'; do
        exits 2 icelcd-sim -- icelcd idle $words
        holds err ' takes '
    done
}

run_tests
