#!/bin/sh
# icelcd save through the real programmers, into the virtual board's flash.
. "$(dirname "$0")/../support/check.sh"

record_address=131072

# on_board SETTINGS SCRIPT: one run of a board whose flash is the file `chip`.
on_board() {
    XDG_STATE_HOME=$PWD/state exits 0 icelcd-sim $1 --flash chip --screen screen -- sh -ec "$2"
}

# powers_up_with SETTINGS ROW...
powers_up_with() {
    exits 0 icelcd-sim $1 --flash chip --run-ms 100 --screen screen -- true
    shift
    rows_are screen "$@"
}

test_a_screen_outlasts_a_power_cut_and_a_flash() {
    on_board '--size 40x4' 'icelcd print one two three "four €"; icelcd save'
    holds out 'starts with this screen'
    powers_up_with '--size 40x4' one two three 'four ⓪'
    on_board '--size 40x4' 'icelcd status --json; icelcd flash'
    holds out '"greeting": false'
    powers_up_with '--size 40x4' one two three 'four ⓪'
}

# mk/netlist.mk has flashed the sample and unpacked the result. This board's own flash is as shipped.
test_a_patched_bitstream_shows_its_screen_when_it_is_unpacked_and_simulated() {
    exits 0 "$build/netlist-saved/icelcd-sim" --size 16x2 --wiring 8bit-rw --screen screen -- true
    rows_are screen 'Saved by 1.1' 'Grüβe ⓪'
}

test_the_first_releases_record_is_kept_by_flash_and_dropped_by_reset() {
    { head -c $record_address /dev/zero && cat "$root/tests/saved/samples/1.1-scrolling.record"; } >chip
    on_board '--size 16x2 --wiring 8bit-rw' 'icelcd flash --programmer iceprog'
    holds out 'with the saved screen'
    powers_up_with '--size 16x2 --wiring 8bit-rw' 'Saved by 1.1' 'Grüβe ⓪   abc'
    on_board '--size 16x2 --wiring 8bit-rw --run-ms 650' 'icelcd print --at 0,0 Still'
    rows_are screen 'Still by 1.1' 'Grüβe ⓪   cde'
    on_board '' 'icelcd save --reset'
    powers_up_with '' 'icelcd is ready'
}

test_a_write_that_is_cut_short_is_mended_by_the_same_command() {
    mkdir cutting
    printf '#!/bin/sh\nPATH=/usr/bin\nhead -c 9000 "$3" >half.bin; iceprog half.bin; exit 1\n' \
        >cutting/iceprog
    chmod +x cutting/iceprog
    on_board '' 'icelcd print kept; ! PATH=$PWD/cutting:$PATH icelcd save --programmer iceprog'
    holds err "running the same 'icelcd save' command again mends it"
    on_board '' '! icelcd status; icelcd save --programmer iceprog'
    powers_up_with '' kept
    [ -z "$(ls state/icelcd)" ] || fail "the unfinished save was left behind"
}

test_a_save_that_never_touched_the_flash_does_not_come_back() {
    on_board '' 'icelcd print stale; ! env PATH="$(dirname "$(command -v icelcd)")" icelcd save'
    holds err 'found neither'
    [ -z "$(ls state/icelcd)" ] || fail "the save is kept as unfinished"
    mkdir killing
    printf '#!/bin/sh\nkill -KILL $PPID\n' >killing/iceprog
    chmod +x killing/iceprog
    on_board '' 'icelcd print stale; ! PATH=$PWD/killing:$PATH icelcd save --programmer iceprog'
    on_board '' '! icelcd save'
    holds err 'nothing has been drawn'
}

test_with_nothing_drawn_the_flash_is_left_alone() {
    on_board '' '! icelcd save'
    holds err 'nothing has been drawn'
    lacks err CRESET
}

test_a_long_title_pages_and_the_watchdog_are_saved() {
    on_board '' 'icelcd print --at 0,0 --width 4 --scroll --step-ms 200 --pause-ms 0 abcdefghijklmnopqrstuvwxyz
        icelcd print --at 1,0 --height 1 --page-ms 500 one two; icelcd idle 2 silent
        icelcd save; icelcd status'
    lacks err warning
    grep -q '^idle seconds  *2' out
    exits 0 icelcd-sim --flash chip --run-ms 650 --screen screen -- true
    rows_are screen defg two
    exits 0 icelcd-sim --flash chip --run-ms 2200 --screen screen -- true
    rows_are screen silent
}

test_a_loop_that_does_not_fit_is_saved_as_a_still_with_a_warning() {
    on_board '' 'icelcd demo banner --detach; icelcd save; icelcd status --json'
    holds err 'warning: 1 moving part is too large'
    holds out '"looping": false'
    lacks screen 'icelcd is ready'
}

run_tests
