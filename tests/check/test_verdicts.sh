#!/bin/sh
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/check/traces.sh"
unset ICELCD_STRICT # these are other people's drivers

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
    holds out 'access while busy, dropped: execution wait is 101 us, needs 1.53 ms [busy]'
}

test_an_early_write_that_ends_in_time_is_a_warning_and_fails_only_when_strict() {
    trace $init d4 d8 gap=30000 pulse=20000 d6 d9 >t.vcd
    shows Hi
    holds out 'violations: 0'
    holds out 'early-rise: 1 warning'
    exits 3 icelcd-check --strict t.vcd
    ICELCD_STRICT=1 exits 3 icelcd-check t.vcd
    shows Hi --strict --allow early-rise
}

test_a_hasty_reset_fails_unless_the_chip_has_a_shorter_start() {
    trace gap=45000 i3 i3 i3 i2 i2 i8 i0 iC $hi >t.vcd
    for module in generic hd44780 hd44780-3v; do
        exits 3 icelcd-check --module $module t.vcd
        holds out 'reset: 2 violations'
    done
    shows Hi --module st7066u
    shows Hi --module ks0066u
}

test_findings_are_grouped_by_kind_and_each_kind_can_be_allowed() {
    trace $init pulse=300 d4 d8 pulse=200 d6 d9 pulse=1000 iA i8 >t.vcd
    exits 3 icelcd-check t.vcd
    sed '1,/^violations: 5$/d' out >report
    rows_are report 'pulse: 4 violations' \
        '  first at 5.108300 ms: E pulse width is 300 ns, needs 480 ns [pulse]' \
        '  worst at 5.308800 ms: E pulse width is 280 ns short' '  cure: keep E high for longer' \
        'address: 1 violation'
    exits 3 icelcd-check --allow pulse t.vcd
    shows Hi --allow pulse,address
    shows Hi --allow=address --allow PULSE
    holds out 'pulse: 4 allowed'
    shows Hi --allow address --pulse-ns 200
    exits 3 icelcd-check --allow address --pulse-ns 201 t.vcd
}

test_a_glyph_that_was_never_loaded_fails_the_comparison_unless_the_trace_starts_later() {
    echo ① >screen
    trace $init d0 d1 >t.vcd
    exits 1 icelcd-check --expect screen t.vcd
    holds err 'row 0, column 0 shows glyph 1'
    holds out 'glyph 1: ?? ?? ?? ?? ?? ?? ?? ?? (not loaded)'
    shows ① --expect screen --allow glyph
    trace i8 i0 d0 d1 >t.vcd
    shows ① --expect screen
}

test_expect_reads_the_encodings_and_line_ends_that_print_does() {
    trace $init dF d5 iC i0 $hi >t.vcd
    for form in '\374\rHi\r' '\303\274\r\nHi' '\377\376\374\0\r\0\n\0H\0i\0' \
        '\376\377\0\374\040\050\0H\0i'; do
        printf "$form" >screen
        shows ü --expect screen
    done
}

test_a_start_state_is_played_as_given() {
    trace i2 i2 i8 i0 iC $hi >t.vcd
    shows Hi --start-state 17
    echo Hi >screen
    exits 1 icelcd-check --start-state 16 --expect screen t.vcd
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
    trace wait=40000000 gap=50000 $init $hi |
        sed '1s/.*/$version icelcd-sim $end $comment --size 8x1 --osc-khz 190 $end/' >t.vcd
    exits 3 icelcd-check t.vcd
    shows Hi --osc-khz 270
    [ "$(head -n 1 out)" = 'Hi      ' ]
}

test_many_violations_are_counted_and_the_log_has_them_all() {
    trace pulse=200 $init $hi $hi $hi $hi >t.vcd
    exits 3 icelcd-check --log t.vcd
    holds out 'pulse: 24 violations'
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
    trace wait=40000000 $init $hi >t.vcd
    shows Hi --power-on
}

test_lines_that_float_high_at_the_start_are_no_access() {
    for start in '#0 1! 1" #500 0" #501' "#0 0! 0\" #10 1! 1\" 1\\& 1' 1( 1) #3000000 0\" #3000001"; do
        trace wait=8000000 $init $hi | sed "s/^#0\$/$start/" >t.vcd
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

test_the_busy_flag_is_read_through_a_backpack_too() {
    backpack_trace 0x27 5000 $init i0 i1 s0 s0 d4 d8 >t.vcd
    shows H --osc-khz 100 --log
    holds out '00  read status: ready, address 00'
    backpack_trace 0x27 5000 $init i0 i1 s8 s0 d4 d8 >t.vcd
    exits 3 icelcd-check --osc-khz 100 t.vcd
}

test_a_long_run_of_polls_is_a_warning_only_if_the_wire_says_ready() {
    trace $init $hi $(yes 's0 s2' | head -n 100) >t.vcd
    shows Hi
    holds out 'idle-polls: 1 warning'
    trace $init $hi $(yes 's8 s2' | head -n 100) >t.vcd
    shows Hi --strict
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
        '--osc-khz 0 a/whole number' '--signal q=x a/PIN=NAME' '--sample-ns -1 a/whole number' \
        '--allow pulse,plus a/cycle, pulse, setup' '--pulse-ns 0 a/1 to 20000' '--start-state 18 a/0 to 17'; do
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
