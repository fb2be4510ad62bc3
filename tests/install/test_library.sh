#!/bin/sh
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/install/installing.sh"

# exports_just HEADER NM_OPTION LIBRARY
exports_just() {
    declared_functions "$1" >wanted
    holds wanted _new
    nm --defined-only "$2" "$build/lib/$3" | awk 'NF == 3 { print $3 }' | sort | diff wanted -
}

# example_runs COMPILER FILE LIBRARY_FLAG PKG_CONFIG_OPTIONS
example_runs() {
    install_here install
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
    awk '/^```/ && inside { exit } inside; /^```c$/ { inside = 1 }' "$root/README.md" >"$2"
    cmp "$2" "$root/host/examples/hello.c"
    # pkg-config escapes the space in the prefix, for a shell to read.
    eval "$1 $c_warnings $2 -o hello \
        $(pkg-config $4 --cflags --libs icelcd | sed "s/-licelcd/$3/")"
    exits 0 icelcd-sim --screen screen -- ./hello
    rows_are screen 'Hello, world!' '21.5°C'
}

shared_example_runs() {
    export LD_LIBRARY_PATH="$PWD/my prefix/lib"
    example_runs "$1" "$2" -licelcd ''
    objdump -p hello | grep -q 'NEEDED *libicelcd\.so\.1$' || fail "not linked to the soname"
}

static_example_runs() {
    example_runs "$1" "$2" -l:libicelcd.a --static
    ! objdump -p hello | grep -q libicelcd || fail "linked to the shared library"
}

test_the_shared_libraries_export_just_their_headers() {
    exports_just host/include/icelcd.h --dynamic libicelcd.so
    exports_just sim/model/icelcd_model.h --dynamic libicelcd-model.so
}

test_the_static_libraries_export_just_their_headers() {
    exports_just host/include/icelcd.h --extern-only libicelcd.a
    exports_just sim/model/icelcd_model.h --extern-only libicelcd-model.a
}

test_the_readme_example_runs_as_c() { shared_example_runs cc hello.c; }
test_the_readme_example_runs_as_cpp() { shared_example_runs c++ hello.cpp; }
test_the_readme_example_runs_as_static_c() { static_example_runs cc hello.c; }
test_the_readme_example_runs_as_static_cpp() { static_example_runs c++ hello.cpp; }

run_tests
