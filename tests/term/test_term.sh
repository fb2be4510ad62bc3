#!/bin/sh
# icelcd term on the virtual board.
. "$(dirname "$0")/../support/check.sh"

test_a_flood_ends_on_its_newest_lines_in_little_memory() {
    # 47 MB of input, and 32 MB for data, the reader's stack included.
    seq 6000000 | exits 0 icelcd-sim --screen screen -- sh -c 'ulimit -d 32768; exec icelcd term'
    rows_are screen 5999997 5999998 5999999 6000000
}

test_the_writer_goes_on_while_the_board_is_unplugged() {
    exits 0 icelcd-sim --realtime --fault usb-unplug@500+600000 -- sh -c '
        mkfifo pipe
        icelcd term <pipe &
        timeout 20 sh -c "for i in \$(seq 75); do echo \$i; sleep 0.02; done; seq 500000" >pipe
        status=$?
        kill -9 $!
        exit $status'
    lacks err 'was due'
}

test_the_picture_comes_back_after_a_reset_while_idle() {
    { echo still here; sleep 2.5; } | exits 0 icelcd-sim --realtime --fault fpga-reset@600 --screen screen -- icelcd term
    rows_are screen 'still here' ''
}

test_windows_1252_gets_one_warning() {
    { printf '1\260\n'; sleep 0.3; printf '2\260'; } | exits 0 icelcd-sim --screen screen -- icelcd term
    rows_are screen 1° 2°
    [ "$(grep -c Windows-1252 err)" -eq 1 ]
}

test_unreadable_input_keeps_the_picture() {
    exits 1 icelcd-sim --screen screen -- sh -c 'icelcd print kept; icelcd term <. || icelcd term <&-'
    [ "$(grep -c 'cannot read standard input' err)" -eq 2 ]
    rows_are screen kept
}

test_a_deleted_character_closes_up() {
    exits 0 icelcd-sim --screen screen -- icelcd term <"$root/tests/term/samples/term-delete-char.bin"
    rows_are screen 'T=99.5 C' ''
}

test_a_program_gets_a_terminal_of_its_rows_and_gives_its_status() {
    LINES=50 exits 7 icelcd-sim --screen screen -- sh -c 'icelcd print title
        icelcd term --rows 1-3 --cut -- sh -c "tput lines; stty size </dev/tty; seq -s , 99 >&2; exit 7"'
    rows_are screen title 3 '3 20' 1,2,3,4,5,6,7,8,9,10
}

test_a_program_is_told_where_the_cursor_is() {
    exits 0 icelcd-sim -- icelcd term -- sh -c 'stty raw -echo; printf "ab\033[6n"; head -c 6 >answer'
    printf '\033[1;3R' | cmp - answer
}

test_a_program_that_is_missing_killed_or_leaves_a_child_behind() {
    exits 127 icelcd-sim --screen screen -- sh -c 'icelcd print kept; icelcd term -- no-such-program'
    rows_are screen kept
    exits 137 icelcd-sim -- icelcd term -- sh -c 'kill -9 $$'
    exits 0 timeout 60 icelcd-sim --screen screen -- icelcd term -- sh -c \
        'trap "" HUP; sleep 100 & echo $! >child; echo bye'
    kill "$(cat child)"
    rows_are screen bye
}

test_stopping_term_stops_its_program() {
    exits 143 timeout 60 icelcd-sim --screen screen -- sh -c '
        icelcd term -- sh -c "echo up; echo \$\$ >pid; exec sleep 100" &
        until [ -s pid ]; do sleep 0.02; done
        kill $!; wait $!'
    rows_are screen up
    ! kill -0 "$(cat pid)" 2>/dev/null || fail 'it still runs'
}

run_tests
