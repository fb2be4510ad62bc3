# Sourced by tests that need a small program of their own.

# Built once, in the folder above each test's own.
build_tool() {
    [ -e "../${1#*/}" ] || cc -I"$root/host/include" "$root/tests/$1.c" -L"$build/lib" -licelcd \
        -Wl,-rpath,"$build/lib" -o "../${1#*/}"
}
