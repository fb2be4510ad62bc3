#!/bin/sh
# What HUP, INT, TERM and TSTP do to each command that runs for long.
. "$(dirname "$0")/../support/check.sh"

export ICELCD_WAIT_MS=60000

# on_board SCRIPT [SIM_OPTION...]. In the script, `start COMMAND...` makes a job as a terminal's
# shell would, and returns once it has had the board. The FIFO `input` stays open, and silent.
on_board() {
    script=$1
    shift
    mkfifo input
    printf 'YUV4MPEG2 W1 H1 F25:1 Cmono\nFRAME\n\0FRAME\n\377' >clip
    exits 0 timeout 300 icelcd-sim --screen screen "$@" -- bash -ec '
        set -m
        exec 3<>input
        trap "kill -9 \$(jobs -p) 2>/dev/null || :" EXIT
        until_true() { until "$@"; do kill -0 $job; sleep 0.02; done; }
        catches_term() { grep -qE "^Name:.icelcd$" /proc/$job/status &&
            (( 0x$(sed -n "s/^SigCgt:.//p" /proc/$job/status) & 0x4000 )); }
        is_suspended() { grep -q "^State:.T" /proc/$job/status; }
        launch() { env --default-signal=HUP,INT,TERM,TSTP "$@" <input 3>&- & job=$!; }
        start() { launch "$@"; until_true catches_term; }
        # With job control, wait also returns for a job that it last saw suspended.
        ends_with() {
            while kill -0 $job 2>/dev/null; do sleep 0.02; done
            status=0; wait $job || status=$?
            [ $status = $1 ] || { echo "exit status $status, not $1" >&2; exit 1; }
        }
        suspends_and_lets_go() {
            kill -TSTP $job
            until_true is_suspended
            icelcd print --wait-ms 1 --at 3,0 other
            kill -CONT $job
        }
        '"$script"
}

# has_manners STATUS COMMAND [SET_UP]: each of the three signals ends it, unless it came in
# ignored, and suspended it leaves the board to others.
has_manners() {
    on_board "
        for signal in HUP INT TERM; do
            ${3-:}; start icelcd $2; kill -\$signal \$job; ends_with $1
        done
        ${3-:}; start env --ignore-signal=HUP,INT icelcd $2
        kill -HUP \$job; kill -INT \$job
        for _ in 1 2 3 4 5; do suspends_and_lets_go; sleep 0.03; done
        kill \$job; ends_with $1"
    lacks err 'icelcd:'
}

test_keys() { has_manners 0 keys; }
test_term() { has_manners 0 term; }
test_term_with_a_program() { has_manners 143 'term -- env --ignore-signal=HUP sleep 1000'; }
test_demo() { has_manners 0 'demo cube --no-grey'; }
test_play() { has_manners 0 'play --loop clip'; }
test_play_from_a_silent_pipe() { has_manners 0 'play -' 'cat clip >&3'; }

test_serve() {
    has_manners 0 'serve --keys --link port'
    [ ! -L port ]
}

test_bench_dies_of_a_signal_but_lets_go_when_suspended() {
    on_board 'holds_board() { icelcd status --wait-ms 1 2>&1 | grep -q "icelcd bench"; }
        for signal in 1 2 15; do
            launch icelcd bench --frames 1000000
            until_true holds_board
            suspends_and_lets_go
            until_true holds_board
            trap : INT
            kill -$signal $job; ends_with $((128 + signal))
        done'
}

test_the_simulator_passes_a_signal_on_unless_it_came_in_ignored() {
    for signal in 1 2 15; do
        exits $((128 + signal)) env --default-signal=$signal icelcd-sim -- \
            sh -c "kill -$signal \$PPID; exec sleep 1000"
        exits 0 env --ignore-signal=$signal icelcd-sim --run-ms 10 -- \
            sh -c "kill -$signal \$PPID; icelcd print on"
    done
}

test_a_program_may_finish_its_clean_up_though_that_writes_much() {
    cat >program <<'END'
trap 'sleep 0.1; seq 20000; exit 7' TERM
touch ready
while :; do sleep 0.05; done
END
    on_board 'start icelcd term -- sh program
        until_true test -e ready
        kill $job; ends_with 7'
}

test_a_program_that_ignores_term_is_killed_with_its_children() {
    on_board 'start icelcd term -- sh -c "trap \"\" HUP TERM; sleep 1000 & echo \$! >child; wait"
        until_true test -s child
        kill $job; ends_with 137
        while grep -qs "^State:.[RS]" /proc/$(cat child)/status; do sleep 0.02; done'
}

test_a_command_that_waits_for_a_lost_board_is_suspended_and_stopped_as_usual() {
    for command in 'serve --keys --link port' keys 'demo cube --no-grey'; do
        on_board "start icelcd $command
            while icelcd list; do sleep 0.02; done
            kill -TSTP \$job; until_true is_suspended; kill -CONT \$job
            kill \$job; ends_with 0" --fault usb-unplug@400+600000
        [ ! -L port ]
        rm input
    done
}

run_tests
