#!/bin/sh
# HUP, INT, TERM and TSTP never cut a write of the flash short, and never lock other programs out.
. "$(dirname "$0")/../support/check.sh"

export ICELCD_WAIT_MS=60000

# on_board SCRIPT. The programmer is a stand-in that touches no board. During the step `read` or
# `write` that $during names, it sends $signal to the whole job, as a terminal does.
on_board() {
    mkdir -p bin tmp
    cat >bin/iceprog <<'END'
#!/bin/bash
step=write
[ "$1" != -o ] || { step=read; head -c "$4" /dev/zero >"$7"; }
[ $step != "$during" ] || kill -"$signal" 0
echo $step >>steps
END
    chmod +x bin/iceprog
    TMPDIR=$PWD/tmp XDG_STATE_HOME=$PWD/state PATH=$PWD/bin:$PATH \
        exits 0 timeout 300 icelcd-sim -- bash -ec '
        set -m
        trap : INT
        trap "kill -9 \$(jobs -p) 2>/dev/null || :" EXIT
        export signal during
        start() {
            : >steps
            env --default-signal=HUP,INT,TERM,TSTP "$@" --programmer iceprog & job=$!
        }
        until_true() { until "$@"; do kill -0 $job; sleep 0.02; done; }
        is_suspended() { grep -q "^State:.T" /proc/$job/status; }
        # ends_with STATUS STEPS
        ends_with() {
            while kill -0 $job 2>/dev/null; do sleep 0.02; done
            status=0; wait $job || status=$?
            [ "$status $(xargs <steps)" = "$1 $2" ] ||
                { echo "$signal: exit status $status after: $(cat steps)" >&2; exit 1; }
        }
        icelcd print screen
        '"$1"
    [ -z "$(find . -path './tmp/icelcd-*.bin' -o -name 'unfinished-*')" ] || fail "a file was left"
}

# has_manners COMMAND STEPS
has_manners() {
    on_board "during=write
        for signal in 1 2 15; do
            start icelcd $1; ends_with \$((128 + signal)) '$2'
            start env --ignore-signal=\$signal icelcd $1; ends_with 0 '$2'
        done
        signal=TSTP; start icelcd $1; until_true is_suspended
        grep -q write steps; icelcd print --wait-ms 1 other
        kill -CONT \$job; ends_with 0 '$2'"
}

test_flash_finishes_its_write_first() { has_manners flash 'read write'; }
test_save_finishes_its_write_first() { has_manners save write; }

test_a_signal_before_the_write_prevents_or_delays_it() {
    on_board 'during=read
        signal=INT; start icelcd flash; ends_with 130 read
        signal=TSTP; start icelcd flash; until_true is_suspended
        ! grep -q write steps || exit 1
        icelcd print --wait-ms 1 other
        kill -CONT $job; ends_with 0 "read write"'
}

test_a_signal_ends_the_wait_for_a_board_that_is_in_use() {
    on_board 'icelcd bench --frames 1000000 &
        until icelcd status --wait-ms 1 2>&1 | grep -q "icelcd bench"; do sleep 0.02; done
        blocks_term() { grep -qE "^Name:.icelcd$" /proc/$job/status &&
            (( 0x$(sed -n "s/^SigBlk:.//p" /proc/$job/status) & 0x4000 )); }
        for command in flash save; do
            start icelcd $command --wait-ms 86400000; until_true blocks_term
            kill $job; ends_with 143 ""
        done'
}

run_tests
