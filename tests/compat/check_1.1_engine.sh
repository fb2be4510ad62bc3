#!/bin/sh
# On a board that was not flashed again, today's command can do all that release 1.1's could.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/commands_1.1.sh"
host=$new
engine=$old

run_tests "$(dirname "$0")/commands_1.1.sh"
