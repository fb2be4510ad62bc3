#!/bin/sh
# Programs and benches written for release 1.1's model, with today's.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/interface.sh"
header=sim/model/icelcd_model.h
module=sim/model/verilog/icelcd_model.sv
examples=$old_source/sim/model/examples

build_old() { cc -I"$old_source/sim/model" "$@" -L"$old/lib" -licelcd-model -o program; }

gives_what_it_gave() {
    LD_LIBRARY_PATH=$old/lib ./program >released
    LD_LIBRARY_PATH=$new/lib ./program >today || fail "$(cat today)"
    diff released today
}

# passes_under_icarus MODULE BENCH
passes_under_icarus() {
    iverilog -L "$new/lib/icelcd" -m icelcd_model -l "$1" "$2" -o bench
    exits 0 vvp bench
    holds out passed
}

# passes_under_verilator MODULE ARGUMENT...
passes_under_verilator() {
    exits 0 env -u MAKELEVEL MAKEFLAGS='OPT_FAST=-O0 OPT_GLOBAL=-O0' \
        verilator --binary $verilator_warnings --timescale 1ns/1ps --top-module bench \
        -LDFLAGS "-Wl,-rpath,$new/lib,$new/lib/libicelcd-model.so" -v "$@"
    exits 0 obj_dir/Vbench
    holds out passed
}

test_the_soname_and_every_symbol_are_kept() { symbols_are_kept libicelcd-model; }
test_every_prototype_is_kept() { prototypes_are_kept $header; }
test_every_constant_is_kept() { constants_are_kept $header; }

test_every_function_gives_what_it_gave() {
    build_old "$root/tests/compat/every_model_function.c"
    calls_every_function libicelcd-model program
    gives_what_it_gave
}

test_the_firmware_example_passes() {
    build_old "$examples"/firmware/*.c
    gives_what_it_gave
    holds today 'the firmware'
}

# A project may also have kept its own copy of the module.
test_benches_pass_under_icarus_with_either_module() {
    printf '1\n\n°\n' >wide.txt
    for source in "$root" "$old_source"; do
        passes_under_icarus "$source/$module" "$examples/icarus/bench.v"
        passes_under_icarus "$source/$module" "$old_source/tests/model/bench.v"
        exits 1 vvp bench +fault=hasty
    done
}

test_the_verilator_example_passes_with_todays_module_and_core() {
    passes_under_verilator "$root/$module" "$examples/verilator/bench.sv" -I"$root/rtl" \
        -F "$root/rtl/icelcd.f" "$old_source/rtl/examples/counter.v"
}

test_the_released_module_passes_under_verilator_with_todays_library() {
    passes_under_verilator "$old_source/$module" "$examples/icarus/bench.v"
}

run_tests
