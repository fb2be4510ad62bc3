#!/bin/sh
# What spark, bar and digits make of numbers as people write them, on the virtual board.
. "$(dirname "$0")/../support/check.sh"

# shows SCRIPT PLAIN_SCRIPT: both leave the same picture. `err` keeps what the first one said.
shows() {
    exits 0 icelcd-sim --png wanted.png -- sh -ec "$2"
    exits 0 icelcd-sim --png got.png -- sh -ec "$1"
    cmp -s wanted.png got.png || fail "'$1' does not look like '$2'"
}

test_thousands_are_peaks_and_the_reading_is_told() {
    shows 'icelcd spark 950 1,200 1,850 980' 'icelcd print ▁▃█▁'
    holds err "'1,200' was read as 1200;"
}

test_lists_take_commas_semicolons_and_words_for_gaps() {
    shows 'icelcd spark 0,25,60,85
        echo "1;2,0;;8" | icelcd spark --at 1,0
        icelcd spark --at 2,0 1 unavailable N/A null — unknown 8
        echo "[1, 2, null, 8]" | icelcd spark --at 3,0
        printf "\"1,0\",\"\",8\r\n" | icelcd spark --at 3,10' \
        'icelcd print ▁▃▆█ "▁▂ █" "▁     █" "▁▂ █      ▁ █"'
    lacks err warning
}

test_a_gap_keeps_its_cell() {
    shows 'icelcd spark 1,2,,8,nan,3' 'icelcd print "▁▂ █ ▃"'
}

test_a_decimal_comma_keeps_working() {
    shows 'icelcd spark 1,5 2,5 8,5; echo 12,5 | icelcd bar --at 1,0 --width 16' \
        'icelcd print ▁▂█ ██'
    lacks err warning
    shows 'icelcd spark 1 2,125 8' 'icelcd print ▁▂█'
    holds err "'2,125' was read as 2.125;"
    shows 'icelcd bar --width 16 12,500' 'icelcd print ██'
    holds err "'12,500' was read as 12.5;"
}

test_a_point_is_decimal_unless_commas_are() {
    shows 'icelcd spark 1.125 2.125 8.125' 'icelcd print ▁▂█'
    lacks err warning
    shows 'icelcd spark 950 1.200 950' 'icelcd print █▁█'
    holds err "'1.200' was read as 1.2;"
    shows 'icelcd spark 950,5 1.200 950,5' 'icelcd print ▁█▁'
    holds err "'1.200' was read as 1200;"
}

test_one_word_that_could_be_a_list_is_told() {
    shows 'icelcd spark 100,200,800' 'icelcd print ▁▂█'
    holds err "'100,200,800' was read as a list"
    exits 0 icelcd-sim -- icelcd spark 1,200.5 2,5
    holds err "'1,200.5' was read as a list"
    exits 0 icelcd-sim -- icelcd spark 10,20
    holds err "'10,20' was read as 10.2;"
}

test_bounds_are_read_like_the_values() {
    shows 'icelcd spark --min 0 --max 7,000 1000 7000' 'icelcd print ▂█'
    holds err "'7,000' was read as 7000;"
    shows 'icelcd spark --min 0 --max 7 1,000 7,000' 'icelcd print ▂█'
}

test_signs_digits_and_thin_spaces_of_other_locales() {
    shows "icelcd spark −1000 ٠ $(printf '6\342\200\257000') 1\\'000" 'icelcd print ▁▂█▃'
    lacks err warning
}

test_a_word_that_is_no_number_is_named_and_keeps_the_picture() {
    exits 2 icelcd-sim --screen screen -- sh -c 'icelcd print kept; icelcd spark 1,2,3x,4'
    holds err "'3x' is not a number"
    rows_are screen kept
    exits 2 icelcd-sim -- icelcd bar unavailable
}

test_digits_take_blank_lines_a_unit_and_an_alignment() {
    shows 'printf "\n−3,5 °C\r\n\r\n \r\n" | icelcd digits --align right' \
        'icelcd digits --at 0,7 -3.5; icelcd print --at 3,18 °C'
    exits 0 icelcd-sim -- icelcd digits 12:34:56
    lacks err warning
}

test_digits_do_not_turn_thousands_into_a_fraction() {
    exits 0 icelcd-sim --png comma.png -- icelcd digits 1,200
    exits 0 icelcd-sim --png point.png -- icelcd digits 1.200
    ! cmp -s comma.png point.png
}

run_tests
