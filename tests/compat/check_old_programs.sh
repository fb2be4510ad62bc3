#!/bin/sh
# Programs built against a release with today's shared library, and its top with today's engine.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/interface.sh"
header=host/include/icelcd.h

# build_old SOURCE PROGRAM: as a user of the release did.
build_old() { cc -I"$old_source/host/include" "$1" -L"$old/lib" -licelcd -o "$2"; }

test_the_soname_and_every_symbol_are_kept() { symbols_are_kept libicelcd; }
test_every_prototype_is_kept() { prototypes_are_kept $header; }

test_every_constant_and_member_is_kept() {
    constants_are_kept $header
    holds released 'offsetof(struct icelcd_report, backpack_missing) 50'
}

test_every_function_gives_what_it_gave() {
    for added_in in $RELEASES; do
        build_old "$root/tests/compat/every_function_$added_in.c" "program-$added_in"
        [ "$added_in" != "$VERSION" ] || break
    done
    calls_every_function libicelcd program-*
    for program in ./program-*; do
        LD_LIBRARY_PATH=$new/lib ldd "$program" | grep -qF "$new/lib/libicelcd.so.1" || fail "wrong library"
        same_as_release "$new" "$new" '--wiring 8bit-rw' "$program"
        session "$new" "$old" '--wiring 8bit-rw' "$program" | diff released -
    done
}

test_the_examples_run() {
    build_old "$old_source/host/examples/hello.c" program
    same_as_release "$new" "$new" '' ./program
    holds mixed 'Hello, world!'
    build_old "$old_source/host/examples/backpack_demo.c" program
    same_as_release "$new" "$new" '--wiring backpack' 'echo typed é | ./program'
    holds mixed typed
}

test_the_released_top_elaborates_with_todays_engine() {
    top=$(find "$old_source/rtl" -name icebreaker.v -o -name icelcd_startup.v)
    exits 0 verilator --lint-only $verilator_warnings --top-module icebreaker -I"$root/rtl" \
        -F "$root/rtl/icelcd.f" $top
    for module in engine icelcd_engine icelcd_text; do
        [ ! -e "$old_source/rtl/$module.v" ] || ports_are_kept rtl/$module.v
    done
}

pins() { sed 's/#.*//' "$1/constraints/icebreaker.pcf" | awk '$1 == "set_io" { print $(NF - 1), $NF }'; }

test_every_pin_keeps_its_job() {
    pins "$old_source" >released
    pins "$root" >today
    all_kept pins
}

run_tests
