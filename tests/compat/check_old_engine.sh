#!/bin/sh
# Today's command with a release's engine: a user who has not flashed again.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/commands_1.0.sh"
host=$new
engine=$old

run_tests "$(dirname "$0")/commands_1.0.sh"
