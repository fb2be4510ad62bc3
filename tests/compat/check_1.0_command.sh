#!/bin/sh
# Release 1.0's command after today's, whose loops and newer settings it does not know.
. "$(dirname "$0")/sides.sh"
host=$old
engine=$new

test_its_frame_ends_a_loop() {
    scroll="'$new/bin/icelcd' print --at 0,0 --width 8 --scroll 'round and round it goes'"
    session "$host" "$engine" '' "$scroll" >first
    session "$host" "$engine" '--run-ms 1500' "$scroll" >later
    ! cmp first later || fail "the loop never moves"
    session "$host" "$engine" '' "$scroll; icelcd print --at 1,0 still" >first
    session "$host" "$engine" '--run-ms 1500' "$scroll; icelcd print --at 1,0 still" | diff first -
    holds first still
}

test_its_settings_replace_all_of_a_newer_hosts() {
    session "$old" "$old" '--wiring backpack' 'icelcd print é' >released
    session "$host" "$engine" '--wiring backpack' \
        "'$new/bin/icelcd' --backpack lcm1602 --size 12x2 --rom 0t print Ж
        icelcd status >/dev/null; icelcd print é" | diff released -
    session "$old" "$old" '' 'icelcd print é' >released
    session "$host" "$engine" '' "'$new/bin/icelcd' --size 40x4 print 1 2 3 4; icelcd print é" |
        diff released -
}

run_tests
