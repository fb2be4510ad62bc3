#!/bin/sh
# Traces of other displays than a 20x4 HD44780 with the usual backpack.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/check/traces.sh"

ok='d4 dF d4 dB'
adafruit='rs=2 e=4 data=8 register=9'

with_e2() { trace "$@" | sed 's/^$upscope/$var wire 1 2 e2 $end &/; s/^#0$/#0 02/' >t.vcd; }

test_a_second_e_makes_a_40x4_whose_halves_execute_side_by_side() {
    with_e2 'e=!2' $init 'e=!' d4 d8 gap=2000 e=2 d4 dF gap=100000 d4 dB 'e=!' d6 d9
    shows Hi --log
    rows_are out Hi '' OK ''
    [ "$(head -n 1 out | wc -c)" -eq 41 ]
    holds out 'state on e2: display on'
    holds out "4F  e2  write DDRAM 00: 'O'"
    shows Hi --size 40x2
    lacks out OK
}

test_each_half_of_a_40x4_has_its_own_oscillator() {
    with_e2 'e=!2' $init 'e=!' $hi e=2 gap=50000 $ok
    shows Hi --osc-khz 190 --osc2-khz 270
    exits 3 icelcd-check --osc2-khz 190 t.vcd
    grep -q '^  first at .* on e2' out
}

test_a_40x4_needs_its_second_e_and_an_idle_one_makes_none() {
    trace $init $hi >t.vcd
    exits 1 icelcd-check --size 40x4 t.vcd
    holds err 'found no signal for e2'
    with_e2 $init $hi
    shows Hi
    [ "$(head -n 1 out | wc -c)" -eq 21 ]
}

test_each_half_may_start_mid_stream_in_its_own_phase() {
    with_e2 i8 i0 $hi e=2 d1 i8 i0 $ok
    shows Hi
    rows_are out Hi '' OK ''
}

test_any_size_and_rom() {
    trace $init dA d8 d7 d0 dB d8 dB d3 d6 d5 dB dF iC i0 dB d2 >t.vcd
    shows Пpивeт --size 12x2 --rom 0t
    exits 0 icelcd-check --size 12x2 --rom 0b t.vcd
    [ "$(sed -n 2p out)" = '°           ' ]
}

test_a_backpacks_layout_is_named_or_found_from_its_traffic() {
    cp "$inputs/backpack-other-layout.vcd" t.vcd
    shows 'Hi there' --backpack mjkdz
    shows 'Hi there' --backpack pcf8574:db4,db5,db6,db7,e,rw,rs,light-low
    shows 'Hi there'
    holds out '--backpack mjkdz'
    exits 3 icelcd-check --backpack ywrobot t.vcd
    backpack_trace 0x20 5000 rs=16 e=64 data=1 $init $hi >t.vcd
    shows Hi
    holds out '--backpack lcdproc'
}

test_an_mcp23008_must_be_set_up_unless_the_trace_starts_mid_stream() {
    for steps in "5,32 0,0 $init" 'i8 i0'; do
        backpack_trace 0x20 1300 $adafruit $steps $hi >t.vcd
        shows Hi
        holds out '--backpack adafruit'
    done
    backpack_trace 0x20 1300 $adafruit 5,32 $init $hi >t.vcd
    exits 1 icelcd-check t.vcd
    holds err 'made outputs'
}

test_a_40x4_through_a_rewired_backpack() {
    backpack_trace 0x27 5000 e=6 $init e=4 $hi e=2 $ok >t.vcd
    shows Hi --size 40x4
    rows_are out Hi '' OK ''
}

test_a_backpack_may_be_chosen_by_its_address() {
    backpack_trace 0x26 5000 $init $hi >t.vcd
    shows Hi --i2c-address 26
    exits 1 icelcd-check --i2c-address 27 t.vcd
    holds err 'at 27'
}

test_a_ws0010_has_its_own_start_and_a_slow_clear() {
    start='gap=1000000 i0 i0 i0 i0 i0 i2 i2 iA i1 i7 i0 i1'
    trace $start gap=7000000 i0 i6 i0 iC dA d8 >t.vcd
    shows П --module ws0010 --log
    holds out 'character mode, power on, font table 2'
    holds out '17  character mode, power on'
    trace $start gap=2000000 i0 i6 i0 iC dA d8 >t.vcd
    exits 3 icelcd-check --module ws0010 t.vcd
}

test_eight_lines_in_a_trace_allow_the_font_tables_that_need_them() {
    sed 's/^b111000 /b111011 /; s/^b1 /b10111 /' "$inputs/first-pulse-from-x.vcd" >t.vcd
    shows A --module ws0010 --rom ws0010-3
    holds out 'font table 3'
}

run_tests
