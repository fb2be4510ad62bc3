#!/bin/sh
# The virtual board's own speed at the full frame rate, beside that of release 1.0.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
missed=0

# speed_of FOLDER WIRING: board time for each second, the best of three runs.
speed_of() {
    for run in 1 2 3; do
        started=$(date +%s.%N)
        "$1/icelcd-sim" --wiring "$2" -- "$1/icelcd" bench --frames 400 2>"$scratch/verdict" >/dev/null
        sed -n 's/.* in \(.*\) ms of board time/\1/p' "$scratch/verdict" |
            awk -v started="$started" -v ended="$(date +%s.%N)" '{ print $1 / 1000 / (ended - started) }'
    done | sort -g | tail -n 1
}

if [ ! -e "$RELEASE/built" ]; then
    echo "The virtual board's speed is skipped: release 1.0 is not in this checkout's history."
    exit 0
fi
for wiring in 4bit 8bit-rw; do
    awk -v wiring=$wiring -v now="$(speed_of "$BUILD/bin" $wiring)" \
        -v before="$(speed_of "$RELEASE/build/bin" $wiring)" 'BEGIN {
        printf "Virtual board, %s: %.2f times real time, %.2f times release 1.0, target 1.5: %s\n",
            wiring, now, now / before, (now >= 1.5 * before ? "met" : "MISSED")
        exit now < 1.5 * before
    }' || missed=1
done
exit $missed
