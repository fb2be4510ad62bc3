#!/bin/sh
# Logic cells and block RAMs on the UP5K, as nextpnr counts them.
set -eu
missed=0

# row NAME LOG MOST-CELLS MOST-RAMS
row() {
    awk -v name="$1" -v most_cells="$3" -v most_rams="$4" '
        /ICESTORM_LC: +[0-9]+\// { cells = $3 + 0 }
        /ICESTORM_RAM: +[0-9]+\// { rams = $3 + 0 }
        /Max frequency/ { mhz = $7 " MHz"; is_slow = /FAIL/ }
        END {
            met = cells > 0 && cells <= most_cells && rams <= most_rams && !is_slow
            printf "%-31s %5d %5d %10s %7d %3d  %s\n", name, cells, rams, mhz, most_cells, most_rams,
                met ? "met" : "MISSED"
            exit !met
        }' "$2" || missed=1
}

echo 'design                          cells  RAMs     closes    target'
row 'the bitstream' "$BUILD/fpga/routing.log" 4500 30
row "engine, with 1.0's ports" "$BUILD/fpga/sizes/engine.txt" 2800 30
row icelcd_text "$BUILD/fpga/sizes/icelcd_text.txt" 700 3
row 'icelcd_text, 16x2 at 48 MHz' "$BUILD/fpga/sizes/fast_text.txt" 700 3
exit $missed
