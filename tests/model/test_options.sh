#!/bin/sh
# What icelcd-sim makes of its own options.
. "$(dirname "$0")/../support/check.sh"

test_command_gets_the_settings_and_no_settings_file() {
    exits 0 env -u ICELCD_CONFIG icelcd-sim --module WS0010 --size 012X2 --i2c-khz 400 \
        --backpack 'PCF8574:rs, e2,e,light,db4,db5,db6,db7' -- sh -c 'echo $ICELCD_MODULE $ICELCD_ROM \
        $ICELCD_SIZE $ICELCD_BACKPACK $ICELCD_I2C_KHZ $ICELCD_CONFIG'
    rows_are out 'ws0010 ws0010-0 12x2 pcf8574:rs,e2,e,light,db4,db5,db6,db7 400 /dev/null'
    exits 0 env ICELCD_CONFIG=mine icelcd-sim -- printenv ICELCD_CONFIG
    rows_are out mine
}

test_the_greeting_breaks_no_rule_on_any_display() {
    for display in '--module ws0010' '--module ws0010 --wiring 8bit --osc-khz 190' '--size 40x4'; do
        exits 0 icelcd-sim $display --run-ms 700 -- true
        holds err 'no violations in 800.0 ms of board time'
        lacks err fault
    done
}

test_single_figures_reach_both_the_model_and_the_command() {
    exits 0 icelcd-sim --data-us 100 --expect /dev/null -- icelcd clear
    exits 3 icelcd-sim --data-us 100 -- icelcd --data-us module print hasty
    holds err 'needs 100 us [busy]'
    holds err 'cure: poll the busy flag'
    exits 0 icelcd-sim --data-us 100 --allow busy,early-rise -- icelcd --data-us module print hasty
}

test_the_settings_for_newhavens_slow_oleds_suit_them_on_every_wiring() {
    echo slow >wanted
    for wiring in 4bit 8bit-rw backpack; do
        slow="--module ws0010 --wiring $wiring --instruction-us 600 --data-us 600"
        exits 0 icelcd-sim $slow --run-ms 900 --expect wanted -- icelcd print slow
    done
    exits 3 icelcd-sim --module ws0010 --instruction-us 600 -- icelcd --instruction-us module print slow
}

test_only_a_40x4_has_e2_in_its_trace() {
    exits 0 icelcd-sim --size 40x4 --osc2-khz 200 --trace wide -- true
    holds wide ' e2 $end'
    holds wide '--osc2-khz 200'
    exits 0 icelcd-sim --trace usual -- true
    lacks usual ' e2 $end'
}

test_a_fault_reaches_the_second_half_alone() {
    exits 0 icelcd-sim --size 40x4 --fault e2:instruction=FF@99 -- true
    holds err 'caused by the fault, at 99.000000 ms on e2: invalid DDRAM address'
    holds err '|icelcd'
}

test_expect_fails_with_the_difference() {
    printf 'Grüße\n' >wanted
    exits 0 icelcd-sim --expect wanted -- icelcd print Grüße
    [ ! -s err ]
    exits 1 icelcd-sim --size 8x1 --expect wanted -- icelcd print Grüne
    rows_are err 'icelcd-sim: wanted: the screen is not as expected' '  row 0     |Grüne   |' \
        '  expected  |Grüße   |' '                ^ column 3'
    exits 7 icelcd-sim --expect wanted -- sh -c 'exit 7'
}

test_an_unreadable_expected_screen_stops_the_run_before_it_starts() {
    for file in absent . /dev/zero; do
        exits 1 icelcd-sim --expect $file -- touch started
        holds err "cannot read the expected screen '$file'"
    done
    [ ! -e started ]
}

test_wrong_usage_names_the_cure() {
    while IFS='|' read -r options cure; do
        exits 2 icelcd-sim $options -- true
        holds err "$cure"
    done <<'END'
--size 41x2|two lines have 40 cells each
--backpack pcf8574:rs|each of the eight pins
--fault e2:stray-strobe@1|needs --size 40x4
--size 40x4 --fault e2:lcd-power@1|leave out e2:
--allow speed|knows no kind
--press left@1|up, down, enter or escape
--press up@soon|write KEY@MS
END
}

test_each_bouncing_press_arrives_once() {
    exits 0 icelcd-sim --press escape@400+200 --press Up@200 --press up@300 --press down@700 -- \
        icelcd keys --count 4
    rows_are out up up escape down
}

test_a_press_that_comes_too_late_is_pointed_out() {
    exits 0 icelcd-sim --press up@5000 -- true
    holds err 'before a key press was due'
}

run_tests
