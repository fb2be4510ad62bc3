#!/bin/sh
# test_skipping.c compares far more; this is the option itself.
. "$(dirname "$0")/../support/check.sh"

test_every_clock_gives_the_same_trace() {
    exits 0 icelcd-sim --wiring 4bit-rw --trace skipped.vcd -- icelcd print same
    exits 0 icelcd-sim --wiring 4bit-rw --trace whole.vcd --every-clock -- icelcd print same
    cmp skipped.vcd whole.vcd
}

run_tests
