#!/bin/sh
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/check/traces.sh"

# sampled RATE: as sigrok would have written it.
sampled() { sed "1s/.*/\$comment Acquisition with 7\\/8 channels at $1 \$end/"; }

test_a_clean_trace_gives_the_screen_then_margins_and_verdict() {
    trace $init $hi >t.vcd
    shows Hi --size 8x2
    [ "$(head -n 3 out)" = "$(printf 'Hi      \n        \n')" ] || fail 'not two full rows'
    grep -q '^E pulse width  *1000 ns  *480 ns  *520 ns  ok$' out
    holds out 'violations: 0'
}

test_a_write_during_clear_is_dropped_and_exits_3() {
    trace $init i0 i1 d4 d8 gap=2000000 d6 d9 >t.vcd
    exits 3 icelcd-check t.vcd
    rows_are out i
    holds out 'violations: 2'
    holds out 'access while busy, dropped: execution wait is 100 us, needs 1.53 ms'
}

test_an_early_write_that_ends_in_time_is_a_violation_but_is_kept() {
    trace $init d4 d8 gap=30000 pulse=20000 d6 d9 >t.vcd
    exits 3 icelcd-check t.vcd
    rows_are out Hi
    holds out 'violations: 1'
}

test_what_was_written_off_the_screen_is_reported() {
    exits 3 icelcd-check --size 16x2 "$inputs/address-28.vcd"
    holds out 'off the screen: DDRAM 28: B'
    trace $init i9 i0 $hi >t.vcd
    shows '' --size 16x2
    holds out 'off the screen: DDRAM 10: Hi'
    shows '                Hi'
    lacks out 'off the screen'
}

test_expect_fails_with_the_difference_unless_the_screen_matches() {
    trace $init d4 d7 d7 d2 dF d5 dE d2 d6 d5 >t.vcd
    echo 'Grüße  ' >screen
    shows Grüβe --expect screen
    echo Grüsse >screen
    exits 1 icelcd-check --expect screen t.vcd
    holds err Grüsse
    holds err Grüβe
    exits 1 icelcd-check --expect absent t.vcd
    holds err absent
}

test_the_module_and_oscillator_set_the_limits() {
    trace $init gap=40000 $hi >t.vcd
    exits 3 icelcd-check t.vcd
    shows Hi --module kd2040
    shows Hi --osc-khz=350
    ICELCD_MODULE=kd2040 ICELCD_OSC_KHZ=100 shows Hi
    ICELCD_MODULE=kd2040 exits 3 icelcd-check --module generic t.vcd
}

test_recorded_settings_hold_unless_the_user_gives_others() {
    trace gap=40000000 i3 gap=50000 $init $hi |
        sed '1s/.*/$version icelcd-sim $end $comment --size 8x1 --osc-khz 190 $end/' >t.vcd
    exits 3 icelcd-check t.vcd
    shows Hi --osc-khz 270
    [ "$(head -n 1 out)" = 'Hi      ' ]
}

test_many_violations_are_counted_and_the_log_has_them_all() {
    trace pulse=200 $init $hi $hi $hi $hi >t.vcd
    exits 3 icelcd-check --log t.vcd
    holds out 'and 4 more'
    [ "$(grep -c '^violation at' out)" -eq 24 ]
}

test_the_log_words_each_operation_after_the_report() {
    trace $init i0 i6 i1 i8 i1 i4 i4 i8 d1 d5 iC i0 d0 d1 dD dF s4 s2 i0 i2 gap=2000000 i0 i1 >t.vcd
    shows '' --log
    sed '1,/^log:/d; s/.* ms  //' out >log
    rows_are log '3F  function set: 8 bits, 2 lines, 5x8' '3F  function set: 8 bits, 2 lines, 5x8' \
        '3F  function set: 8 bits, 2 lines, 5x8' '2F  function set: 4 bits, 2 lines, 5x8' \
        '28  function set: 4 bits, 2 lines, 5x8' '0C  display on, cursor off, blink off' \
        '06  entry mode: increment, display shift off' '18  shift display left' \
        '14  move cursor right' '48  set CGRAM address 08' '15  write CGRAM 08: #.#.#' \
        'C0  set DDRAM address 40' '01  write DDRAM 40: glyph 1' "DF  write DDRAM 41: '°'" \
        '42  read status: ready, address 42' '02  return home' '01  clear display'
}

test_a_margin_within_a_sample_is_unsettled_and_no_violation() {
    trace $init pulse=250 $hi | sampled '4 MHz' >t.vcd
    shows Hi
    grep -q '^E pulse width .* unsettled$' out
    exits 3 icelcd-check --sample-ns 0 t.vcd
    trace $init pulse=250 $hi | sampled '8 MHz' >t.vcd
    exits 3 icelcd-check t.vcd
}

test_an_unstated_sample_rate_is_found_from_the_edges() {
    trace gap=100250 pulse=459 $init $hi | awk '
        /^#/ { printf "#%d\n", int(substr($0, 2) * 0.024 + 0.5) / 0.024 + 0.5; next }
        NR > 1' >t.vcd
    shows Hi
    holds out 'sample period: 41.667 ns'
}

test_the_power_on_wait_is_checked_only_when_time_0_is_power_on() {
    trace $init $hi >t.vcd
    shows Hi
    exits 3 icelcd-check --power-on t.vcd
    holds out 'too soon after power-on'
    trace gap=40000000 i3 gap=100000 $init $hi >t.vcd
    shows Hi --power-on
}

test_lines_that_float_high_at_the_start_are_no_access() {
    for start in '#0 1! 1" #500 0" #501' "#0 0! 0\" #10 1! 1\" 1\\& 1' 1( 1) #3000000 0\" #3000001"; do
        trace gap=8000000 i3 gap=100000 $init $hi | sed "s/^#0\$/$start/" >t.vcd
        shows Hi
        lacks out note:
    done
}

test_a_trace_that_starts_mid_stream_is_read_in_either_nibble_phase() {
    for half_a_byte in '' d1; do
        trace $half_a_byte i8 i0 $hi >t.vcd
        shows Hi
        holds out 'starts without an initialisation'
        backpack_trace 0x27 5000 $half_a_byte i8 i0 $hi >t.vcd
        shows Hi
    done
}

test_mid_stream_data_alone_is_paired_by_its_spacing() {
    trace d1 d4 gap=2000 d8 gap=100000 d6 gap=2000 d9 >t.vcd
    shows Hi
}

test_a_busy_flag_on_the_wire_beats_the_models_oscillator() {
    trace $init d4 d8 gap=5000 s8 s0 s0 s1 d6 d9 >t.vcd
    shows Hi
    trace $init d4 d8 gap=5000 s8 s0 s8 s0 d6 d9 >t.vcd
    exits 3 icelcd-check t.vcd
}

test_a_backpack_clocked_at_400_khz_is_a_violation() {
    backpack_trace 0x27 1250 $init $hi >t.vcd
    exits 3 icelcd-check t.vcd
    rows_are out Hi
    grep -q '^I2C clock period .* violations$' out
    holds out '--i2c-khz 400'
    backpack_trace 0x27 1300 $init $hi >t.vcd
    shows Hi --i2c-khz 400
}

test_wrong_usage_exits_2_and_names_the_cure() {
    for usage in '/name a trace' 'a b/one trace at a time' '--nope a/unknown option' \
        'a --module/needs a value' '--module x a/use generic' '--size=24x4 a/24x4' '--timescale 3 a/such as 1ns' \
        '--osc-khz 0 a/whole number' '--signal q=x a/PIN=NAME' '--sample-ns -1 a/whole number'; do
        exits 2 icelcd-check ${usage%/*}
        holds err "${usage#*/}"
    done
    ICELCD_ROM=a01 exits 2 icelcd-check a
    holds err "unknown ICELCD_ROM 'a01'"
}

test_help_and_version_need_no_trace() {
    exits 0 icelcd-check --help
    holds out '--signal PIN=NAME'
    exits 0 icelcd-check --version
    grep -q '^icelcd-check [0-9]' out
}

test_a_report_that_cannot_be_written_is_a_failure() {
    trace $init $hi >t.vcd
    exits 1 sh -c 'icelcd-check t.vcd >/dev/full'
    holds err 'cannot write the report'
    exits 1 sh -c 'icelcd-check --log t.vcd >&-'
    holds err 'cannot write the report'
    exits 1 sh -c 'icelcd-check --log - <&-'
    holds err 'cannot read standard input'
}

run_tests
