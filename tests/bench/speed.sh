#!/bin/sh
# The virtual board's CPU time for each second of board time, beside that of release 1.1.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
missed=0
title='A title that is much too long for its row, and so has to scroll'

# cpu_seconds FILE: the children's user and system time in the output of `times`.
cpu_seconds() { awk -F '[ms ]+' 'NR == 2 { print 60 * ($1 + $3) + $2 + $4 }' "$1"; }

# speed_of FOLDER OPTIONS COMMAND...: seconds of board time for each second of CPU time, the
# command's included. A short run is repeated, since the shell's clock is coarse.
speed_of() (
    folder=$1 options=$2
    shift 2
    : >"$scratch/verdicts"
    until times >"$scratch/times" && [ "$(cpu_seconds "$scratch/times" | cut -d. -f1)" -ge 2 ]; do
        "$folder/icelcd-sim" $options -- "$folder/icelcd" "$@" \
            >/dev/null 2>>"$scratch/verdicts" || { cat "$scratch/verdicts" >&2; exit 1; }
    done
    sed -n 's/.* in \(.*\) ms of board time.*/\1/p' "$scratch/verdicts" |
        awk -v cpu="$(cpu_seconds "$scratch/times")" '{ ms += $1 } END { print ms / 1000 / cpu }'
)

# row NAME TARGET OPTIONS COMMAND...
row() {
    name=$1 target=$2
    shift 2
    now=$(speed_of "$BUILD/bin" "$@")
    before=$(speed_of "$RELEASE/build/bin" "$@")
    awk -v name="$name" -v target="$target" -v now="$now" -v before="$before" 'BEGIN {
        met = now >= target * before
        printf "%-24s %10.2f %10.2f %7s  %s\n", name, now, now / before, target, met ? "met" : "MISSED"
        exit !met
    }' || missed=1
}

if [ ! -e "$RELEASE/built" ]; then
    echo "The virtual board's speed is skipped: $(cat "$RELEASE/skipped")"
    exit 0
fi
echo 'virtual board, times     real time release 1.1 target'
row 'a still screen' 20 '--run-ms 5000' print Hello
row 'a scrolling field' 10 '--run-ms 5000' print --at 0,0 --scroll "$title"
row 'demo cube --detach' 5 '--run-ms 5000' demo cube --detach
row 'bench on 4bit' 2 '--wiring 4bit' bench --frames 200
row 'bench on 8bit-rw' 0.9 '--wiring 8bit-rw' bench --frames 200

speed_of "$BUILD/bin" --grey demo | awk '{
    printf "%-24s %10.2f %18s  %s\n", "the tour of make demo", $1, "real time", ($1 >= 1 ? "met" : "MISSED")
    exit $1 < 1
}' || missed=1
exit $missed
