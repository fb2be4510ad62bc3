# Sourced after sides.sh: compare a library's or a Verilog module's interface with the release's.

# all_kept WHAT: each line of the file `released` is still in `today`.
all_kept() {
    [ -s released ] || fail "found no $1"
    ! grep -vxFf today released || fail "the $1 above are lost or changed"
}

# exports SIDE LIBRARY
exports() { nm -D --defined-only "$1/lib/$2.so.1" | cut -d' ' -f3; }

# symbols_are_kept LIBRARY
symbols_are_kept() {
    objdump -p "$new/lib/$1.so" | grep -q "SONAME *$1.so.1\$" || fail "a new soname"
    exports "$old" "$1" >released
    exports "$new" "$1" >today
    all_kept symbols
}

# calls_every_function LIBRARY PROGRAM...
calls_every_function() {
    exports "$old" "$1" >released
    shift
    nm -u "$@" | awk '{ print $2 }' >today
    all_kept calls
}

prototypes() {
    CCACHE_DISABLE=1 gcc -fsyntax-only -aux-info declared -x c "$1"
    sed -n '/icelcd_/s/^.*\*\/ //p' declared
}

# prototypes_are_kept HEADER
prototypes_are_kept() {
    prototypes "$old_source/$1" >released
    prototypes "$root/$1" >today
    all_kept prototypes
}

# constants_are_kept HEADER: a limit may grow, unless it is the size of a caller's buffer. The library
# fills in as much of a structure as its caller has, so members may be appended.
constants_are_kept() {
    awk 'BEGIN { print "#include HEADER\n#include <stddef.h>\n#include <stdio.h>"
                 print "#define SHOW(x) printf(\"%s %lld\\n\", #x, (long long)(x));\nint main(void) {" }
         /^#define ICELCD_[A-Z0-9_]* [0-9U]/ { print "SHOW(" $2 ")" }
         /^    ICELCD_[A-Z_]* = / { print "SHOW(" $1 ")" }
         /^struct .* {/ { type = "struct " $2; next }
         /^}/ { type = "" }
         type && match($0, /[a-z_]*;/) {
             member = substr($0, RSTART, RLENGTH - 1)
             print "SHOW(offsetof(" type ", " member ")) SHOW(sizeof((" type " *)0)->" member ")" }
         END { print "}" }' "$old_source/$1" >layout.c
    cc -DHEADER="\"$old_source/$1\"" layout.c -o layout && ./layout >released
    cc -DHEADER="\"$root/$1\"" layout.c -o layout
    ./layout | paste released - | awk '
        /^ICELCD_MAX_/ && $1 != "ICELCD_MAX_STARTUP_BYTES" && $4 > $2 { print $1, $2; next }
        { sub(/.*\t/, ""); print }' >today
    all_kept 'constants and members'
}

ports() {
    sed -n '/^module /,/^);/p' "$1" | sed 's|//.*||; s/\b\(wire\|reg\)\b//' |
        awk '$1 ~ /^(input|output|inout)$/ { $1 = $1; sub(/,$/, ""); print }'
}

# ports_are_kept FILE: a design written for the release leaves a new port open, which only an output
# can bear.
ports_are_kept() {
    ports "$old_source/$1" >released
    ports "$root/$1" >today
    all_kept "ports of $1"
    ! grep -vxFf released today | grep -v '^output' || fail "the inputs above are new in $1"
}
