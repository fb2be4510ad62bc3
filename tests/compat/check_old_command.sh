#!/bin/sh
# Release 1.0's command with today's engine.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/commands.sh"
host=$old
engine=$new

test_draws_on_every_wiring() { draws_on_every_wiring; }
test_draws_on_every_size_module_and_rom() { draws_on_every_size_module_and_rom; }
test_sets_the_backlight() { sets_the_backlight; }
test_obeys_timing_settings() { obeys_timing_settings; }
test_runs_the_other_commands() { runs_the_other_commands; }
test_serves_a_port() { serves_a_port; }
test_survives_faults() { survives_faults; }
test_names_a_broken_line() { names_a_broken_line; }

test_each_command_keeps_what_the_other_drew() {
    session "$host" "$engine" '' "icelcd print 'old é'; '$new/bin/icelcd' print --at 1,0 'new €'
        icelcd print --at 2,0 'old ł'" >mixed
    session "$old" "$old" '' "icelcd print 'old é' 'new €' 'old ł'" | diff - mixed
}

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
