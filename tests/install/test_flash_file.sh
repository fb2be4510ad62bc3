#!/bin/sh
# The virtual board's flash chip, through both programmers and from one run to the next.
. "$(dirname "$0")/../support/check.sh"

bitstream=$build/share/icelcd/icelcd.bin
loader='openFPGALoader --board ice40_generic'

test_the_chip_starts_with_the_shipped_bitstream() {
    exits 0 icelcd-sim -- iceprog -R 4096 start
    head -c 4096 "$bitstream" | cmp - start
    exits 0 icelcd-sim --flash chip -- true
    cmp chip "$bitstream"
}

test_each_programmer_reads_what_the_other_wrote_in_an_earlier_run() {
    seq 300 >one
    seq 300 | tr 0-9 a-j >two
    exits 0 icelcd-sim --flash chip -- iceprog -o 128k one
    exits 0 icelcd-sim --flash chip -- sh -c "$loader --dump-flash -o 131072 --file-size $(wc -c <one) got-one &&
        $loader --write-flash -o 131072 two"
    exits 0 icelcd-sim --flash chip --screen screen -- \
        sh -c "iceprog -o 128k -R $(wc -c <two) got-two && icelcd print alive"
    cmp one got-one
    cmp two got-two
    rows_are screen alive
}

test_another_design_is_left_in_the_file_though_a_saved_screen_lies_behind_it() {
    cp "$build/fpga/counter/counter.bin" chip
    truncate -s 131072 chip
    cat "$root/tests/saved/samples/1.1-still.record" >>chip
    cp chip before
    exits 1 icelcd-sim --flash chip -- icelcd status
    cmp before chip
}

test_a_blank_chip_stays_blank() {
    exits 0 icelcd-sim --board blank --flash chip -- true
    exits 1 icelcd-sim --flash chip -- icelcd status
    holds err 'not configured'
}

test_a_file_that_is_no_chip_is_refused_and_left_alone() {
    truncate -s 17M large
    for file in large /dev/null absent/chip; do
        exits 1 icelcd-sim --flash $file -- touch started
        holds err "cannot keep the flash in '$file'"
    done
    [ ! -e started ] && [ "$(wc -c <large)" -eq 17825792 ]
}

run_tests
