#!/bin/sh
# Full frames a second, as icelcd-check finds them in traces.
set -eu
PATH=$(cd "$BUILD/bin" && pwd):$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
missed=0

# rate_in TRACE [SETTINGS]: nothing if the trace breaks the datasheet.
rate_in() {
    icelcd-check "$@" >"$scratch/report" && awk '/^frame rate:/ { print $3 }' "$scratch/report"
}

# row NAME MODULE KHZ RATE LIMIT [TARGET PERCENT]
row() {
    awk -v name="$1" -v module="$2" -v khz="$3" -v rate="$4" -v limit="$5" -v target="${6-}" 'BEGIN {
        share = 100 * rate / limit
        printf "%-31s %-8s %4d %9.1f %6.1f %5.1f%%", name, module, khz, rate, limit, share
        print target == "" ? "" : sprintf(" %5d%%  %s", target, share >= target ? "met" : "MISSED")
        exit share < target + 0
    }' || missed=1
}

# limit MODULE KHZ: 80 data writes, each as long as the datasheet says at 270 kHz.
limit() {
    awk -v module="$1" -v khz="$2" 'BEGIN { print 1e6 / (80 * (module == "kd2040" ? 37 : 43) * 270 / khz) }'
}

# ours NAME WIRING MODULE KHZ TARGET [HOST SETTINGS]
ours() {
    frames=500 most=$(limit "$3" "$4")
    # Four port writes of nine clocks each make a byte.
    [ "$2" != backpack ] || frames=100 most=$(awk 'BEGIN { print 100000 / (80 * 4 * 9) }')
    icelcd-sim --wiring "$2" --module "$3" --osc-khz "$4" --trace "$scratch/ours.vcd" -- \
        icelcd ${6-} bench --frames $frames >/dev/null
    row "$1" "$3" "$4" "$(rate_in "$scratch/ours.vcd")" "$most" "$5"
}

# other NAME DISPLAY HOST-SETTINGS TARGET
other() {
    icelcd-sim $2 --trace "$scratch/ours.vcd" -- icelcd $3 bench --frames 300 >/dev/null
    awk -v name="$1" -v rate="$(rate_in "$scratch/ours.vcd")" -v target="$4" 'BEGIN {
        printf "%-45s %9.1f", name, rate
        print target == "" ? "" : sprintf(" %20d  %s", target, rate >= target ? "met" : "MISSED")
        exit rate < target + 0
    }' || missed=1
}

echo 'Full frames a second, simulated, with USB and repair included'
echo 'driver                          module    kHz  frames/s  limit  share target'
for module in kd2040 gdm2004d generic; do
    ours 'icelcd 8bit, tuned' 8bit $module 270 96 '--osc-khz 270'
    ours 'icelcd 4bit, tuned' 4bit $module 270 92 '--osc-khz 270'
    for khz in 190 270 350; do ours 'icelcd 8bit-rw' 8bit-rw $module $khz 88; done
    for khz in 190 270 350; do ours 'icelcd 4bit-rw' 4bit-rw $module $khz 82; done
done
ours 'icelcd 4bit, default settings' 4bit generic 270 ''
ours 'icelcd backpack' backpack generic 270 90

# A byte takes three port writes from its first rise of E to its last fall, and the controller is then
# busy, by default for as long as it would be at 190 kHz.
mcp23008='--wiring backpack --backpack adafruit --i2c-khz 400'
icelcd-sim $mcp23008 --osc-khz 190 --trace "$scratch/ours.vcd" -- icelcd bench --frames 300 >/dev/null
row 'icelcd MCP23008 at 400 kHz' generic 190 "$(rate_in "$scratch/ours.vcd")" \
    "$(awk 'BEGIN { print 1e6 / (80 * (3 * 22.5 + 43 * 270 / 190)) }')" 95
echo
other '40x4, 8bit, tuned, kd2040' '--size 40x4 --wiring 8bit --module kd2040' '--osc-khz 270' 250
other 'MCP23008 at 400 kHz, kd2040' "$mcp23008 --module kd2040" '' ''
other 'MCP23008 at 400 kHz, tuned' "$mcp23008" '--osc-khz 270' ''
echo
if [ -n "${CAPTURES-}" ]; then
    for trace in "$CAPTURES"/peer-*.vcd; do
        row "$(basename "$trace" .vcd)" kd2040 270 "$(rate_in "$trace" --module kd2040)" \
            "$(limit kd2040 270)"
    done
else
    echo "(Other drivers' traces are left out; CAPTURES names their folder.)"
fi
exit $missed
