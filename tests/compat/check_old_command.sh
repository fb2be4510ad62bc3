#!/bin/sh
# A release's command with today's engine.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/commands_1.0.sh"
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

run_tests
