#!/bin/sh
# icelcd chart on the virtual board.
. "$(dirname "$0")/../support/check.sh"

test_chart_shows_the_real_rom_whatever_the_setting() {
    exits 0 icelcd-sim --rom a02 --screen screen -- icelcd --rom a00 chart
    rows_are screen 'ROM ²БJ'
    holds out '--rom ws0010-3'
}

test_no_two_roms_have_the_same_samples() {
    exits 0 icelcd-sim -- icelcd chart
    # Each sample is 19 columns of the four lines under its name.
    sed 's/▀/1/g; s/▄/2/g; s/█/3/g' out | awk '
        /--rom/ { names = NR; block++; next }
        names && NR <= names + 4 {
            for (at = 0; at < 4; at++) art[block, at] = art[block, at] substr($0, 19 * at + 1, 19)
        }
        END { for (rom in art) print art[rom] }' | sort -u >samples
    [ "$(wc -l <samples)" -eq 8 ] || fail "$(cat samples)"
}

test_chart_from_lists_codes_up_to_the_last() {
    exits 0 icelcd-sim --rom a02 --screen screen -- icelcd chart --from e8
    rows_are screen 'E8 èéêëìíîïðñòóôõö÷' 'F8 φùúûüýþÿ' ''
    exits 2 icelcd chart --from 100
}

test_chart_fits_the_smallest_display() {
    exits 0 icelcd-sim --size 1x1 --screen screen -- icelcd chart --from 41
    rows_are screen A
}

run_tests
