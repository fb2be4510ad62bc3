# Sourced by the compatibility checks. A side is a build: $old is that of the release $VERSION, $new is today's.
. "$(dirname "$0")/../support/check.sh"
old_source=$(cd "$root" && cd "$build/release-$VERSION" && pwd)
old=$old_source/build
new=$build

# What the display holds at the end of pins.vcd. Glyphs are given by their dots, since
# their slots are not promised, and the address matters only under a cursor.
glass() {
    "$new/bin/icelcd-check" pins.vcd >report || fail "$(cat report)"
    sed -n 's/^glyph \([0-7]\): \(.*\)/s|@\1|[\2]|g/p' report >glyphs.sed
    sed '/^signals:/,$d; /^glyph/d; /cursor off, blink off/s/, address [^,]*//' report |
        sed 's/⓪/@0/g; s/①/@1/g; s/②/@2/g; s/③/@3/g; s/④/@4/g; s/⑤/@5/g; s/⑥/@6/g; s/⑦/@7/g' |
        sed -f glyphs.sed
}

# on_board HOST ENGINE ARGUMENT...: ENGINE's icelcd-sim, with HOST's command and library.
on_board() (
    export PATH="$1/bin:$PATH" LD_LIBRARY_PATH="$1/lib"
    [ "$2" = "$new" ] || export LD_PRELOAD="$new/tests/compat/pollfds.so"
    simulator=$2/bin/icelcd-sim
    shift 2
    exec "$simulator" "$@"
)

# session HOST ENGINE FLAGS SCRIPT: run SCRIPT with HOST's command and library on ENGINE's virtual
# board, and print its output and the glass. FLAGS are the board's.
session() {
    on_board "$1" "$2" --trace pins.vcd --run-ms 20 $3 -- \
        sh -ec "$4" </dev/null || fail "exit status $? with the host in $1 and the engine in $2"
    glass
}

# same_as_release HOST ENGINE FLAGS SCRIPT: that pair does just what the release does alone.
same_as_release() {
    session "$old" "$old" "$3" "$4" >released
    session "$@" >mixed
    diff released mixed || fail "release $VERSION (<) and this pair (>) differ, with: $3"
}
