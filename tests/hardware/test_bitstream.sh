#!/bin/sh
# The file that `make flash` writes, unpacked and wired up by the real pin constraints.
. "$(dirname "$0")/../support/check.sh"

# prints_as_the_rtl_does WIRING: to the nanosecond, on every pin.
prints_as_the_rtl_does() {
    exits 0 "$build/netlist-shipped/icelcd-sim" --wiring "$1" --screen screen --trace bitstream.vcd -- \
        icelcd print 'Hello, world!' 'two €' three four
    rows_are screen 'Hello, world!' 'two ⓪' three four
    exits 0 icelcd-sim --wiring "$1" --trace rtl.vcd -- icelcd print 'Hello, world!' 'two €' three four
    cmp rtl.vcd bitstream.vcd
}

test_the_bitstream_prints_on_four_lines() { prints_as_the_rtl_does 4bit; }
test_the_bitstream_prints_on_eight_lines_by_the_busy_flag() { prints_as_the_rtl_does 8bit-rw; }
test_the_bitstream_prints_through_a_backpack() { prints_as_the_rtl_does backpack; }

test_the_synthesised_design_plays_a_track_from_its_large_ram() {
    for sim in "$build/netlist-synthesised/icelcd-sim" icelcd-sim; do
        exits 0 "$sim" --size 40x4 --run-ms 60 --screen screen --trace "${#sim}.vcd" -- \
            icelcd print --at 3,0 --width 3 --scroll --step-ms 50 --pause-ms 0 abcd
        rows_are screen '' '' '' bcd
    done
    cmp ./*.vcd
}

test_the_bitstream_has_just_the_constrained_pins() {
    sed -n 's/^module icebreaker (\([^)]*\)).*/\1/p' "$build/netlist-shipped/chip.v" | tr -d , | xargs -n 1 |
        sort >ports
    awk '/^set_io/ { sub(/ -pullup yes/, ""); sub(/\[.*/, "", $2); print $2 }' \
        "$root/constraints/icebreaker.pcf" | sort -u | diff - ports
}

# pulled_up PIN...: those whose pull-up is on in the unpacked bitstream. A set REN bit turns it off.
pulled_up() {
    /usr/bin/python3 - "$(dirname "$(realpath "$(command -v icebox_vlog)")")" "$build/netlist-shipped/unpacked.asc" "$@" <<'END'
import sys
sys.path.insert(0, sys.argv[1])
import icebox
chip = icebox.iceconfig()
chip.read_file(sys.argv[2])
for pin, *site in chip.pinloc_db("sg48"):
    if pin in sys.argv[3:]:
        x, y, cell = next(row[3:] for row in chip.ieren_db() if list(row[:3]) == site)
        off = next(row[0] for row in chip.tile_db(x, y) if row[1:3] == ["IoCtrl", f"REN_{cell}"])
        if not icebox.tileconfig(chip.tile(x, y)).match(off):
            print(pin)
END
}

test_just_the_pins_that_ask_for_a_pull_up_have_one_in_the_bitstream() {
    sed -n 's/ *#.*//; /^set_io/p' "$root/constraints/icebreaker.pcf" >constraints
    holds constraints '-pullup yes spi_miso'
    holds constraints '-pullup yes i2c_scl'
    awk '$2 == "-pullup" { print $NF }' constraints | sort -n >wanted
    pulled_up $(awk '{ print $NF }' constraints) | sort -n | diff wanted -
}

test_the_frames_are_in_ram() {
    grep -q 'mapping memory icebreaker.core.frames.arbiter.store.ring via $__ICE40_RAM4K_' \
        "$build/fpga/synthesis.log"
    grep -Eq 'ICESTORM_SPRAM: +4/' "$build/fpga/routing.log"
}

test_the_counter_example_builds_to_a_bitstream() {
    iceunpack "$build/fpga/counter/counter.bin" counter.asc
    grep 'Max frequency for clock' "$build/fpga/counter/routing.log" | tail -n 1 >routed
    holds routed 'PASS at 24.00 MHz'
}

test_the_design_closes_timing_at_twice_its_clock() {
    grep 'Max frequency for clock' "$build/fpga/routing.log" | tail -n 1 >routed
    holds routed 'PASS at 24.00 MHz'
}

run_tests
