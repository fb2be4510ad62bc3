#!/bin/sh
# The scene's rules over random sequences of commands. SEED and STEPS choose other sequences.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/commands/tools.sh"

# keeps_the_rules NUMBER [SIM_OPTION...]
keeps_the_rules() {
    seed=$((${SEED:-1} * 10 + $1))
    shift
    build_tool commands/shown_dots
    exits 0 icelcd-sim "$@" -- sh "$root/tests/commands/random_steps.sh" $seed "${STEPS:-24}"
}

test_on_a_20x4() { keeps_the_rules 0; }
test_on_a_40x4() { keeps_the_rules 1 --size 40x4; }
test_on_an_oled() { keeps_the_rules 2 --module ws0010 --size 16x2; }

run_tests
