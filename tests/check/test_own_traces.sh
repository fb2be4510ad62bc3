#!/bin/sh
# icelcd-check on traces from icelcd-sim.
. "$(dirname "$0")/../support/check.sh"

# agrees STATUS 'SETTINGS' ICELCD_ARGUMENT...: both programs end alike.
agrees() {
    status=$1
    settings=$2
    shift 2
    exits "$status" icelcd-sim $settings --screen live --trace t.vcd -- icelcd "$@"
    mv err live-verdict
    exits "$status" icelcd-check $settings t.vcd
    head -n "$(wc -l <live)" out | cmp - live
}

test_every_wiring_gives_the_live_screen_and_verdict() {
    for wiring in 4bit 8bit 4bit-rw 8bit-rw backpack; do
        agrees 0 "--wiring $wiring" print 'Grüße, 21°C' two three "$wiring"
        holds live "$wiring"
    done
}

test_polled_runs_agree_at_other_oscillators_and_sizes() {
    agrees 0 '--wiring 4bit-rw --osc-khz 190 --size 16x2 --module gmd2040a' print slow clock
    agrees 0 '--wiring 8bit-rw --osc-khz 350 --rom a02' print 'fast é'
}

test_the_newer_displays_agree() {
    agrees 0 '--size 40x4 --wiring 8bit-rw --osc2-khz 200' print one é three ł
    agrees 0 '--size 40x4 --wiring backpack' print one two three four
    agrees 0 '--wiring backpack --backpack adafruit --i2c-khz 400' print fast
    agrees 0 '--module ws0010 --rom ws0010-2 --size 16x2' print Привет
}

test_single_figures_and_a_start_state_travel_with_the_trace() {
    agrees 0 '--wiring 4bit-rw --module st7066u --start-state 0 --data-us 90' print slow
    exits 0 icelcd-check t.vcd
    exits 3 icelcd-check --pulse-ns 900 t.vcd
    holds t.vcd '--start-state 0 --data-us 90'
}

test_a_host_that_is_too_fast_gets_the_live_violations() {
    agrees 3 '--osc-khz 190' --osc-khz 270 print x
    holds live-verdict "$(sed -n 's/^violations: //p' out) violations"
    holds live-verdict "$(sed -n 's/^  first //p' out | head -n 1)"
}

test_the_signals_alone_tell_a_backpack() {
    exits 0 icelcd-sim --wiring backpack --trace t.vcd -- icelcd print x
    exits 0 icelcd-check t.vcd
    holds out 'backpack at 27'
}

run_tests
