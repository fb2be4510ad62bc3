#!/bin/sh
# The link that icelcd serve makes, on the virtual board.
. "$(dirname "$0")/../support/check.sh"

# serving STATUS SCRIPT [SIM_OPTION...]: run SCRIPT once the port is there, then stop the server.
serving() {
    status=$1 script=$2
    shift 2
    exits "$status" timeout 60 icelcd-sim --screen screen "$@" -- sh -c '
        icelcd serve --link "my lcd" &
        until [ -c "my lcd" ]; do kill -0 $! || exit 9; sleep 0.02; done
        '"$script"'
        kill $!
        wait $!'
}

test_what_was_written_shows_and_the_link_goes_on_exit() {
    serving 0 'printf "\fone\n" >"my lcd"; printf "two\337" >"my lcd"'
    rows_are screen one twoβ
    [ ! -L 'my lcd' ]
}

test_a_letter_that_the_client_cut_in_half_is_a_blank() {
    export sample="$root/tests/serve/samples/serve-cut-utf8.bin"
    serving 0 'cat "$sample" >"my lcd"' --png served.png
    exits 0 icelcd-sim --png printed.png -- icelcd print 'Пётр     Чайко'
    cmp served.png printed.png
}

test_a_stale_link_is_replaced() {
    ln -s /dev/pts/999999 'my lcd'
    serving 0 'printf new >"my lcd"'
    rows_are screen new
}

test_the_link_of_a_killed_server_is_replaced() {
    serving 137 'kill -9 $!'
    [ -L 'my lcd' ]
    exits 124 icelcd-sim -- timeout 2 icelcd serve --link 'my lcd'
    [ ! -L 'my lcd' ]
}

test_a_file_or_a_live_link_is_left_alone() {
    echo precious >file
    ln -s file link
    for path in file link; do
        exits 1 icelcd-sim --screen screen -- sh -c "icelcd print kept; icelcd serve --link $path"
        grep -q -e "'file' is a plain file.*remove it" -e "'link' exists and is not a stale" err
        holds $path precious
        rows_are screen kept
    done
}

test_a_file_that_took_the_place_of_the_link_is_not_removed() {
    serving 0 'rm "my lcd"; echo precious >"my lcd"'
    holds 'my lcd' precious
}

test_the_link_goes_even_while_the_board_is_unplugged() {
    exits 0 timeout 60 icelcd-sim --realtime --fault usb-unplug@500+600000 -- sh -c '
        icelcd serve --link lcd &
        until [ -c lcd ]; do sleep 0.02; done
        for i in $(seq 75); do printf $i >lcd; sleep 0.02; done
        kill $!
        wait'
    lacks err 'was due'
    [ ! -L lcd ]
}

# lcd4linux refuses a module whose type is not its Model's. The output drives a fan at half speed.
lcd4linux_fills_the_last_cell() {
    mkdir "$1" && cd "$1"
    umask 077
    cat >conf <<END
Display lcd {
    Driver 'MatrixOrbital'
    Model '$2'
    Port '$PWD/port$$-$1'
    Speed 19200
}
Widget Mark {
    class 'Text'
    expression '@'
    width 1
}
Widget Fan {
    class 'GPO'
    expression 65
    update 100
}
Layout Corner {
    Row${1#*x} {
        Col${1%x*} 'Mark'
    }
    GPO1 'Fan'
}
Display 'lcd'
Layout 'Corner'
END
    exits 0 timeout 100 icelcd-sim --size "$1" --screen screen -- sh -ec '
        icelcd serve --link "$1" &
        server=$!
        until [ -c "$1" ]; do sleep 0.02; done
        stdbuf -oL "$0" -F -q -vv -f conf >log 2>&1 &
        until grep -q "starting main loop" log; do kill -0 $! || exit 9; sleep 0.02; done
        sleep 0.3
        kill $server; wait $server
        kill $!; wait $! || :' "$build/clients/lcd4linux" "port$$-$1"
    [ "$(tr -d ' \n' <screen)" = @ ] && tail -n 1 screen | grep -q '@$' || fail "$1: $(cat screen)"
}

test_lcd4linux_takes_each_size_for_which_it_has_a_model() {
    [ -e "$build/clients/lcd4linux" ] || skip "this system has no lcd4linux"
    for pair in 8x2:LCD0821 16x2:LK162-12 16x4:LCD1641 20x2:LK202-25 20x4:LK204-25 40x2:LK402-12 \
        40x4:LK404-55; do
        (lcd4linux_fills_the_last_cell "${pair%:*}" "${pair#*:}") &
        jobs="${jobs-} $!"
    done
    for job in $jobs; do wait "$job"; done
}

test_wrong_usage_is_named() {
    exits 2 icelcd-sim -- icelcd serve
    holds err 'needs --link'
    exits 2 icelcd-sim -- icelcd serve --link lcd --charset ebcdic
    holds err 'text or a00'
    exits 1 icelcd-sim -- icelcd serve --link no/such/folder
    holds err 'cannot make the link'
}

run_tests
