#!/bin/sh
# icelcd print and the examples, on the virtual board.
. "$(dirname "$0")/../support/check.sh"

# on_board STATUS SCRIPT [SIM_OPTION...]
on_board() {
    status=$1 script=$2
    shift 2
    exits "$status" icelcd-sim --screen screen "$@" -- sh -c "$script"
}

test_a_shorter_text_leaves_no_leftovers_and_sends_no_clear() {
    on_board 0 'icelcd print "First line"' --trace first.vcd
    on_board 0 'icelcd print "First line"; icelcd print New' --trace both.vcd
    rows_are screen New '' '' ''
    for trace in first both; do icelcd-check --log $trace.vcd | grep -ci clear >$trace.clears; done
    cmp first.clears both.clears
}

test_cr_lf_starts_the_second_row_and_shows_nothing() {
    on_board 0 'printf "a\r\nb" | icelcd print'
    rows_are screen a b '' ''
    lacks err warning
}

test_one_long_line_wraps() {
    on_board 0 'icelcd print ABCDEFGHI' --size 8x2
    rows_are screen ABCDEFGH I
}

test_several_lines_are_cut_with_a_warning() {
    on_board 0 'icelcd print ABCDEFGHI b ccc' --size 8x2
    rows_are screen ABCDEFGH b
    holds err '4 characters were cut off'
}

test_at_keeps_the_rest_of_the_screen_and_its_glyphs() {
    on_board 0 'icelcd print é2345 67890 abcde; icelcd print --at 1,2 Ж yy'
    rows_are screen ⓪2345 67①90 abyye ''
}

test_a_fallback_gets_a_warning() {
    on_board 0 'icelcd print ąćęłńóśźż'
    holds err '1 character was approximated'
}

test_utf16_with_a_mark_is_read_in_any_locale() {
    on_board 0 'printf "\377\3763\0\260\0\r\0\n\0b\0" | LC_ALL=C icelcd print'
    rows_are screen 3° b ''
    lacks err warning
}

test_windows_1252_gets_one_warning() {
    on_board 0 'printf "3\260\n\344" | icelcd print'
    rows_are screen 3° ä
    [ "$(grep -c Windows-1252 err)" -eq 1 ]
}

test_a_position_off_the_screen_keeps_the_picture() {
    on_board 2 'icelcd print kept; icelcd print --at 2,0 a b' --size 16x2
    holds err 'off the 16x2 screen'
    rows_are screen kept ''
}

test_endless_input_is_refused_and_keeps_the_picture() {
    on_board 1 'icelcd print kept; yes | icelcd print'
    holds err 'limit of 1048576 bytes'
    rows_are screen kept ''
}

test_unreadable_input_keeps_the_picture() {
    on_board 1 'icelcd print kept; icelcd print <.'
    holds err 'cannot read standard input'
    rows_are screen kept ''
}

test_a_slow_pipe_does_not_hold_the_board() {
    on_board 0 '{ sleep 0.2; icelcd print first && echo second; } | icelcd print'
    rows_are screen second
}

test_hello_is_short_and_greets() {
    [ "$(wc -l <"$root/host/examples/hello.c")" -lt 15 ]
    exits 0 icelcd-sim --screen screen -- "$build/examples/hello"
    rows_are screen 'Hello, world!' 21.5°C ''
}

test_the_backpack_demo_fills_four_rows() {
    exits 0 icelcd-sim --wiring backpack --screen screen -- "$build/examples/backpack_demo" </dev/null
    rows_are screen '   Hello, world!' '    From icelcd' '20 by 4 line display' ' Type a line: ⓪ ° ①'
}

test_the_backpack_demo_echoes_its_input() {
    printf 'one\n2°\n' >input
    exits 0 icelcd-sim --wiring backpack --screen screen -- "$build/examples/backpack_demo" <input
    rows_are screen 2° '' '' ''
}

run_tests
