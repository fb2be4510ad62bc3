#!/bin/sh
# What release 1.1's command added, with today's engine.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/commands_1.1.sh"
host=$old
engine=$new

run_tests "$(dirname "$0")/commands_1.1.sh"
