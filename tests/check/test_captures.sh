#!/bin/sh
# Traces of other drivers, from the folder that CAPTURES names.
. "$(dirname "$0")/../support/check.sh"
unset ICELCD_STRICT

captures=${CAPTURES:+$(cd "$CAPTURES" && pwd || echo "$CAPTURES")}

# checked STATUS NAME [OPTION]...
checked() {
    [ -n "$captures" ] || skip 'CAPTURES is not set'
    status=$1
    file=$captures/$2.vcd
    shift 2
    exits "$status" icelcd-check "$@" "$file"
}

test_a_real_full_screen_is_read() {
    checked 0 real-20x4
    rows_are out "0123456789!'\"\$%&/()=" abcdefghijklmnopqrst uvwxyzABCDEFGHIJKLMN 'OPQRSTUVWXYZ,;.:-_+*'
}

test_a_real_blinking_cursor_is_read() {
    checked 0 real-blink
    rows_are out 'hello, world!' '' '' ''
    holds out 'cursor off, blink on'
}

test_a_real_display_that_is_off_is_blank_but_its_text_is_given() {
    checked 0 real-display-off
    rows_are out '' '' '' ''
    holds out 'display off'
    holds out 'hello, world!'
}

test_real_glyphs_are_read() {
    checked 0 real-glyphs
    rows_are out 'I ⓪ Arduino! ①' '    ③' '' ''
    holds out 'glyph 0: 00 0A 1F 1F 1F 0E 04 00'
}

test_a_real_scroll_is_read_and_its_one_sample_pulses_are_unsettled() {
    checked 0 real-scroll
    rows_are out 'd!' '' '         hello, worl' ''
    holds out 'shifted 11 left'
    grep -q '^E pulse width .* unsettled$' out
}

test_the_peers_pass_at_270_khz_with_their_known_frame_rates() {
    for peer in liquidcrystal-4bit/39.9 liquidcrystal-8bit/64.8 hd44780-4bit/113.2; do
        for module in generic kd2040; do
            checked 0 "peer-${peer%/*}" --module $module
            rows_are out '=>?@ABCDEFGHIJKLMNOP'
            holds out "frame rate: ${peer#*/} full frames a second, over 14 frames"
        done
    done
}

test_at_190_khz_the_two_4_bit_peers_write_while_busy() {
    for peer in liquidcrystal-4bit hd44780-4bit; do
        checked 3 peer-$peer --module kd2040 --osc-khz 190
        holds out 'access while busy'
    done
    checked 0 peer-liquidcrystal-8bit --module kd2040 --osc-khz 190
}

run_tests
