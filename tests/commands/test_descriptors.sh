#!/bin/sh
# Standard streams that are closed or full.
. "$(dirname "$0")/../support/check.sh"

test_closed_streams_are_never_taken_for_the_board_or_a_file() {
    icelcd-sim --screen screen -- sh -ec 'icelcd print ąćęłńóśźż <&- >&- 2>&-
        "$0" <&- >&- 2>&-; icelcd print --at 3,0 end' "$build/examples/hello" 2>&-
    [ "$(wc -l <screen)" -eq 4 ]
    [ "$(tail -n 1 screen | xargs)" = end ]
    exits 1 icelcd-sim -- sh -c 'icelcd print <&-'
    holds err 'cannot read standard input'
}

test_no_program_exits_0_after_a_failed_write() {
    exits 0 icelcd-sim --trace t.vcd -- icelcd print hi
    for output in '>/dev/full' '>&-'; do
        for command in 'icelcd --help' 'icelcd-sim --help' 'icelcd-check --help' 'icelcd-check t.vcd'; do
            exits 1 sh -c "$command $output"
        done
        exits 0 icelcd-sim -- sh -c "for command in status config list; do
            icelcd \$command $output && exit 1; done; true"
        [ "$(grep -c 'cannot write to standard output' err)" -eq 3 ]
    done
}

run_tests
