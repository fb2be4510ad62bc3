#!/bin/sh
# A release's command with today's engine.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/commands_1.0.sh"
host=$old
engine=$new

test_each_command_keeps_what_the_other_drew() {
    session "$host" "$engine" '' "icelcd print 'old é'; '$new/bin/icelcd' print --at 1,0 'new €'
        icelcd print --at 2,0 'old ł'" >mixed
    session "$old" "$old" '' "icelcd print 'old é' 'new €' 'old ł'" | diff - mixed
}

run_tests "$(dirname "$0")/commands_1.0.sh"
