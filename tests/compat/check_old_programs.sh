#!/bin/sh
# Programs built against release 1.0 with today's shared library, and its top with today's engine.
. "$(dirname "$0")/sides.sh"
header=host/include/icelcd.h

# build_old SOURCE: make ./program as a user of release 1.0 did.
build_old() { cc -I"$old_source/host/include" "$1" -L"$old/lib" -licelcd -o program; }

# all_kept WHAT: each line of the file `released` is still in `today`.
all_kept() {
    [ -s released ] || fail "found no $1"
    ! grep -vxFf today released || fail "the $1 above are lost or changed"
}

exports() { nm -D --defined-only "$1/lib/libicelcd.so.1" | cut -d' ' -f3; }

test_the_soname_and_every_symbol_are_kept() {
    objdump -p "$new/lib/libicelcd.so" | grep -q 'SONAME *libicelcd.so.1$' || fail "a new soname"
    exports "$old" >released
    exports "$new" >today
    all_kept symbols
}

prototypes() {
    CCACHE_DISABLE=1 gcc -fsyntax-only -aux-info declared -x c "$1/$header"
    sed -n '/icelcd_/s/^.*\*\/ //p' declared
}

test_every_prototype_is_kept() {
    prototypes "$old_source" >released
    prototypes "$root" >today
    all_kept prototypes
}

# The library fills in as much of a structure as its caller has, so members may be appended.
test_every_constant_and_member_is_kept() {
    awk 'BEGIN { print "#include <icelcd.h>\n#include <stdio.h>"
                 print "#define SHOW(x) printf(\"%s %lld\\n\", #x, (long long)(x));\nint main(void) {" }
         /^#define ICELCD_[A-Z_]* [0-9]/ { print "SHOW(" $2 ")" }
         /^    ICELCD_[A-Z_]* = / { print "SHOW(" $1 ")" }
         /^struct .* {/ { type = "struct " $2; next }
         /^}/ { type = "" }
         type && match($0, /[a-z_]*;/) {
             member = substr($0, RSTART, RLENGTH - 1)
             print "SHOW(offsetof(" type ", " member ")) SHOW(sizeof((" type " *)0)->" member ")" }
         END { print "}" }' "$old_source/$header" >layout.c
    cc -I"$old_source/host/include" layout.c -o layout && ./layout >released
    cc -I"$root/host/include" layout.c -o layout && ./layout >today
    holds released 'offsetof(struct icelcd_report, backpack_missing) 50'
    all_kept 'constants and members'
}

test_every_function_gives_what_it_gave() {
    build_old "$root/tests/compat/every_function.c"
    exports "$old" >released
    nm -u program | awk '{ print $2 }' >today
    all_kept 'calls in every_function.c'
    LD_LIBRARY_PATH=$new/lib ldd program | grep -qF "$new/lib/libicelcd.so.1" || fail "wrong library"
    same_as_release "$new" "$new" '--wiring 8bit-rw' ./program
    session "$new" "$old" '--wiring 8bit-rw' ./program | diff released -
}

test_the_examples_run() {
    build_old "$old_source/host/examples/hello.c"
    same_as_release "$new" "$new" '' ./program
    holds mixed 'Hello, world!'
    build_old "$old_source/host/examples/backpack_demo.c"
    same_as_release "$new" "$new" '--wiring backpack' 'echo typed é | ./program'
    holds mixed typed
}

# A design written for release 1.0 leaves a new port open, which only an output can bear.
test_the_released_top_elaborates_with_todays_engine() {
    exits 0 verilator --lint-only --top-module icebreaker -I"$root/rtl" -F "$root/rtl/icelcd.f" \
        "$old_source/rtl/icebreaker.v"
    ports "$old_source" >released
    ports "$root" >today
    all_kept ports
    ! grep -vxFf released today | grep -v '^output' || fail "the inputs above are new"
}

ports() {
    sed -n '/^module engine\b/,/^);/p' "$1/rtl/engine.v" | sed 's|//.*||; s/\b\(wire\|reg\)\b//' |
        awk '$1 ~ /^(input|output|inout)$/ { $1 = $1; sub(/,$/, ""); print }'
}

pins() { sed 's/#.*//' "$1/constraints/icebreaker.pcf" | awk '$1 == "set_io" { print $(NF - 1), $NF }'; }

test_every_pin_keeps_its_job() {
    pins "$old_source" >released
    pins "$root" >today
    all_kept pins
}

run_tests
