# Sourced by the compatibility checks. A side is a build: $old is release 1.0's, $new is today's.
. "$(dirname "$0")/../support/check.sh"
old_source=$(cd "$root" && cd "${RELEASE:-$build/release-1.0}" && pwd)
old=$old_source/build
new=$build
export ICELCD_CONFIG=/dev/null

# glass SIDE: what the display holds at the end of pins.vcd. Glyphs are given by their dots, since
# their slots are not promised, and the address matters only under a cursor.
glass() {
    "$1/bin/icelcd-check" pins.vcd >report || fail "$(cat report)"
    sed -n 's/^glyph \([0-7]\): \(.*\)/s|@\1|[\2]|g/p' report >glyphs.sed
    sed '/^signals:/,$d; /^glyph/d; /cursor off, blink off/s/, address [^,]*//' report |
        sed 's/⓪/@0/g; s/①/@1/g; s/②/@2/g; s/③/@3/g; s/④/@4/g; s/⑤/@5/g; s/⑥/@6/g; s/⑦/@7/g' |
        sed -f glyphs.sed
}

# session HOST ENGINE FLAGS SCRIPT: run SCRIPT with HOST's command and library on ENGINE's virtual
# board, and print its output and the glass. FLAGS are the board's.
session() {
    PATH=$1/bin:$PATH LD_LIBRARY_PATH=$1/lib "$2/bin/icelcd-sim" --trace pins.vcd --run-ms 20 $3 -- \
        sh -ec "$4" </dev/null || fail "exit status $? with the host in $1 and the engine in $2"
    glass "$2"
}

# same_as_release HOST ENGINE FLAGS SCRIPT: that pair does just what release 1.0 does alone.
same_as_release() {
    session "$old" "$old" "$3" "$4" >released
    session "$@" >mixed
    diff released mixed || fail "release 1.0 (<) and this pair (>) differ, with: $3"
}
