#!/bin/sh
# Fields, bars, big digits, sparklines and glyphs from the shell.
. "$(dirname "$0")/../support/check.sh"

# on_board SCRIPT [SIM_OPTION...]
on_board() {
    script=$1
    shift
    exits 0 icelcd-sim --screen screen --png got.png "$@" -- sh -ec "$script"
}

# looks_like LINE...: the glass has the dots that this text gives.
looks_like() {
    exits 0 icelcd-sim --png wanted.png -- icelcd print "$@"
    cmp got.png wanted.png || fail "$(cat screen)"
}

test_a_field_is_padded_or_quietly_cut() {
    on_board 'icelcd print ACTIVE! 0123456789 0123456789 0123456789
        echo OFF | icelcd print --at 0,0 --width 6
        icelcd print --at 1,2 --width 3 abcdef
        icelcd print --at 2,4 --width rest x
        icelcd print --at 3,1 --width 2 </dev/null'
    rows_are screen 'OFF   !' 01abc56789 0123x '0  3456789'
    lacks err warning
}

test_text_is_aligned_in_its_field_or_the_rest_of_the_row() {
    on_board 'printf "21°\r\nmiddle\r\n" | icelcd print --align center
        icelcd print --at 2,0 --width 5 --align centre a
        icelcd print --at 3,10 --align right end'
    rows_are screen '        21°' '       middle' '  a' '                 end'
}

test_words_wrap_whole_unless_one_is_too_long() {
    on_board 'icelcd print --at 0,2 --width 8 --wrap word "one twö  three abcdefghijk lost"'
    rows_are screen '  one twö' '  three' '  abcdefgh' '  ijk lost'
    on_board 'icelcd print --wrap word --align right "12345678 a bc def"' --size 8x2
    rows_are screen 12345678 'a bc def'
    on_board 'icelcd print --wrap word "aaaa bbbb cccc"' --size 8x2
    holds err '4 characters were cut off'
}

test_colour_codes_and_titles_are_dropped() {
    on_board 'printf "\033[1;38;2;10;200;10;48;5;17mOK\033(B\033[m \033]0;title\a!" | icelcd print
        icelcd print --at 1,0 --width 4 --align right "$(printf "\033[32mup\033[0m")"'
    rows_are screen 'OK !' '  up'
}

test_bars_and_sparklines_are_exact_and_take_numbers_as_people_write_them() {
    on_board 'icelcd spark 1 2,0 3 - 8%
        echo " 50 %" | icelcd bar --at 1,0 --width 4
        icelcd bar --at 2,0 --width 2 140
        icelcd bar --at 2,3 --height 2 62,5%
        icelcd bar --at 3,0 --width 2 -5
        seq 200 | icelcd spark --at 3,5 --width 2 --min 0 --max 400'
    looks_like '▁▂▃ █' ██ '██ ▂' '   █ ▄▅'
}

test_digits_take_the_height_there_is_and_blank_their_width() {
    on_board 'icelcd digits 8888; echo 1,5% | icelcd digits --at 0,0 --width rest'
    sed -n 4p screen | grep -q '%' || fail "$(cat screen)"
    mv got.png first.png
    on_board 'icelcd digits --height 4 1.5; icelcd print --at 3,7 %'
    cmp first.png got.png
    on_board 'icelcd digits 12:34' --size 16x2
    [ "$(grep -c █ screen)" -eq 2 ]
}

test_a_glyph_is_written_in_any_usual_way_and_outlasts_print() {
    on_board 'icelcd glyph 3 0 0 ..... 00000 0x1F, 0b11111 B11111 "#####"
        icelcd print gone; icelcd print a③; icelcd glyph 0 --at 1,0 0,0,0,0,0,0,0,31'
    looks_like a▄ ▁
}

test_glyphs_that_the_text_does_not_name_make_room_for_its_letters() {
    on_board 'for slot in 0 1 2 3 4 5 6 7; do icelcd glyph $slot 0 0 0 0 0 0 31 31; done
        icelcd print é⑦ą'
    lacks err warning
    looks_like é▂ą
}

# moved_cells ROW: how far the alphabet in that row has gone to the left.
moved_cells() { expr index abcdefghijklmnopqrstuvwxyz "$(sed -n "$(($1 + 1))s/^..\(.\).*/\1/p" screen)" - 1; }

test_fields_go_on_scrolling_until_they_are_written_over() {
    on_board 'for row in 0 1 2; do
            icelcd print --at $row,2 --width 5 --scroll --pause-ms 0 abcdefghijklmnopqrstuvwxyz
        done
        icelcd print --at 2,2 --width 5 --scroll --align right fits
        icelcd print --at 0,0 "<"; echo log | icelcd term --rows 3' --run-ms 600
    [ "$(moved_cells 0)" -ge 2 ] && [ "$(moved_cells 1)" -ge 2 ] || fail "$(cat screen)"
    sed -E '1,2s/[a-z]{5}/text/' screen >rest
    rows_are rest '< text' '  text' '   fits' log
}

test_wrong_usage_is_named_and_keeps_the_picture() {
    cat >cases <<'END'
print --width 0 x|--width takes
print --at 0,15 --width 6 x|do not fit
print --align middle x|left, centre or right
print --wrap word --scroll x|one of them
print --wrap line x|takes word
bar 1 2|one percentage
bar 1,2,3|not a number
bar inf|not a number
bar --width 2 --height 2 5|one of them
bar --at 3,0 --height 2 5|do not fit
spark --min 5 --max 1 3|the low one first
digits ab12|cannot be shown
digits 1234567|do not fit
digits --width 3 12|there is room for 3
glyph 8 0|0 to 7
glyph 0 32|no row of a glyph
glyph 0 1 2 3 4 5 6 7 8 9|at most 8 rows
glyph 0|up to 8 rows
END
    on_board 'icelcd print kept
        while IFS="|" read -r command words; do
            icelcd $command 2>said </dev/null && exit 1 || [ $? -eq 2 ]
            grep -qF -- "$words" said || { echo "$command: $(cat said)"; exit 1; }
        done <cases'
    rows_are screen kept ''
}

run_tests
