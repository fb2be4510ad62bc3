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

# row NAME TARGET OPTIONS COMMAND... A shared machine's speed drifts by half within seconds, so the
# two builds take turns, and the pair with the median ratio counts.
row() {
    name=$1 target=$2
    shift 2
    for _ in 1 2 3 4 5; do
        now=$(speed_of "$BUILD/bin" "$@")
        before=$(speed_of "$RELEASE/build/bin" "$@")
        echo "$now $before"
    done >"$scratch/pairs"
    awk '{ print $1 / $2, $1 }' "$scratch/pairs" | LC_ALL=C sort -g |
        awk -v name="$name" -v target="$target" '{ ratio[NR] = $1; speed[NR] = $2 } END {
            met = ratio[3] >= target
            printf "%-24s %10.2f %10.2f %7s  %-6s  %.2f to %.2f\n", name, speed[3], ratio[3], target,
                met ? "met" : "MISSED", ratio[1], ratio[5]
            exit !met
        }' || missed=1
}

if [ ! -e "$RELEASE/built" ]; then
    echo "The virtual board's speed is skipped: $(cat "$RELEASE/skipped")"
    exit 0
fi
echo 'virtual board, times     real time release 1.1 target          five pairs'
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
