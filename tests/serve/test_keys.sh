#!/bin/sh
# The board's keys, through icelcd keys and through serve to LCDd.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/commands/tools.sh"

test_keys_prints_each_press_once_and_shares_the_board() {
    exits 0 timeout 100 icelcd-sim --screen screen --press up@300 --press escape@400 \
        --press enter@500 --press down@600 -- sh -ec '
        icelcd keys --count 3 | while read -r key; do icelcd print "$key"; echo "$key"; done
        icelcd keys --count 1'
    rows_are out up escape enter down
    rows_are screen enter
}

test_keys_ends_when_its_reader_does() {
    exits 0 timeout 100 icelcd-sim --press up@300 -- sh -c 'icelcd keys | head -n 1'
    rows_are out up
}

# The simulator is stopped while LCDd starts, so that no press comes too early on a slow machine.
test_lcdd_opens_its_menu_and_moves_through_it() {
    build_tool sharing/top_row
    sed "s|/tmp/icelcd|$PWD/port|; s|^DriverPath=.*|DriverPath=$build/clients/drivers/|" \
        "$root/host/examples/LCDd.conf" >conf
    at_ms=700
    for key in escape enter down down down up enter; do
        presses="${presses-} --press $key@$((at_ms += 100))"
    done
    exits 0 timeout 100 icelcd-sim $presses --screen screen -- sh -ec '
        icelcd serve --link port --keys &
        server=$!
        until [ -c port ]; do sleep 0.01; done
        kill -STOP $PPID
        "$0" -c conf -r 5 -s 0 -p $((20000 + $$ % 10000)) >log 2>&1 &
        trap "kill -9 $! $server; kill -CONT $PPID" EXIT
        until grep -q screenlist_process log; do kill -0 $!; sleep 0.05; done
        kill -CONT $PPID
        until ../top_row | grep -aq TitleSpeed; do sleep 0.1; done' "$build/clients/LCDd"
    holds screen TitleSpeed
}

run_tests
