#!/bin/sh
# rtl/ as part of someone else's design.
. "$(dirname "$0")/../support/check.sh"

portable() { grep '\.v$' "$root/rtl/icelcd.f" | sed "s|^|$root/rtl/|"; }
elaborates() { verilator --lint-only -I"$root/rtl" -F "$root/rtl/icelcd.f" "$@"; }
lints() { elaborates -Wall $verilator_warnings "$@"; }

# icarus ARGUMENTS: elaborate the list first, so that the user's files come after it.
icarus() {
    "$root/scripts/rtl_list.sh" "$root/rtl" >icelcd.f
    iverilog -g2005 -c icelcd.f -o bench "$@"
}

test_the_list_has_every_source_but_the_boards_and_the_example() {
    find "$root/rtl" -name '*.v' ! -path '*/rtl/board/*' ! -path '*/rtl/examples/*' | sort >wanted
    portable | sort | diff wanted -
}

test_every_name_but_engine_has_the_prefix() {
    find "$root/rtl" -name '*.v*' ! -name icebreaker.v ! -name counter.v -exec \
        awk '$1 == "module" || $1 == "`define" { print $2 }' {} + >names
    holds names icelcd_bus
    [ "$(grep -iv '^icelcd_' names)" = engine ] || fail "$(grep -iv '^icelcd_' names)"
}

test_a_design_with_clashing_names_and_implicit_nets_follows_any_file() {
    for file in $(portable); do
        [ "$(tail -n 1 "$file")" = '`default_nettype wire' ] || fail "$file"
    done
    printf '%s\n' '`define OP_FRAME 1' 'module bus; endmodule module crc32; endmodule' \
        'module counters; assign implicit = 1; endmodule' >mine.v
    exits 0 icarus mine.v
    [ ! -s err ] || fail "$(cat err)"
}

test_a_clock_out_of_range_stops_elaboration() {
    for mhz in 12 48; do exits 0 lints --top-module engine -GCLOCK_MHZ=$mhz; done
    for mhz in 11 100; do
        exits 1 elaborates --top-module engine -GCLOCK_MHZ=$mhz
        holds err CLOCK_MHZ_must_be_12_to_48
    done
    exits 1 elaborates --top-module icelcd_text -GCLOCK_MHZ=101
    holds err CLOCK_MHZ_must_be_2_to_100
    exits 1 elaborates --top-module icelcd_text -GCOLUMNS=40
    holds err at_most_80_cells
    ! icarus -s engine -Pengine.CLOCK_MHZ=100 2>err || fail "Icarus built it"
    holds err CLOCK_MHZ_must_be_12_to_48
}

# text_shows COLUMNS ROWS EIGHT_BIT ROW...: in Icarus, where a flop that is not reset stays unknown.
text_shows() {
    icarus -s text_bench -Ptext_bench.COLUMNS="$1" -Ptext_bench.ROWS="$2" \
        -Ptext_bench.EIGHT_BIT="$3" "$root/tests/hardware/text_bench.v"
    vvp -n bench >log
    size=$1x$2 wiring=$(($3 * 4 + 4))bit
    shift 3
    printf '%s\n' "$@" >wanted
    exits 0 icelcd-check --size "$size" --wiring $wiring --osc-khz 190 --power-on --expect wanted pins.vcd
}

test_the_text_top_puts_each_address_in_its_cell() {
    text_shows 6 4 0 ⓪bcdef ghijkl mnopqr stuvwx
    text_shows 8 2 1 ⓪bcdefgh ijklmnop
}

run_tests
