# Sourced by shell tests. Each function named test_* is one test: `run_tests` runs it under `set -e`
# in an empty folder of its own, with the built programs on PATH. A script's argument picks the tests
# whose name holds it.
root=$(cd "$(dirname "$0")/../.." && pwd)
build=$(cd "$root" && cd "${BUILD:-build}" && pwd)
PATH=$build/bin:$PATH
export ICELCD_CONFIG=/dev/null ICELCD_STRICT=1
skipped_status=77
chosen_word=${1-}

# Flags for a test that runs a compiler or Verilator: warnings fail it only under `make WERROR=yes`.
if [ "${WERROR-}" = yes ]; then
    c_warnings='-Wall -Wextra -Wpedantic -Werror' verilator_warnings=
else
    c_warnings='-Wall -Wextra -Wpedantic' verilator_warnings=-Wno-fatal
fi

fail() {
    printf '%s\n' "$*" >&2
    exit 1
}

skip() {
    printf '%s\n' "$*"
    exit $skipped_status
}

# exits STATUS COMMAND...: run it, leaving its output in the files `out` and `err`.
exits() {
    wanted=$1
    shift
    got=0
    "$@" >out 2>err || got=$?
    [ "$got" -eq "$wanted" ] || fail "exit status $got, not $wanted, from: $*
$(cat out err)"
}

# holds FILE TEXT and lacks FILE TEXT look for fixed text.
holds() { grep -qF -- "$2" "$1" || fail "no '$2' in $1: $(head -n 40 "$1")"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "unwanted '$2' in $1: $(head -n 40 "$1")"; }

# rows_are FILE ROW...: the file starts with these rows, trailing spaces aside.
rows_are() {
    file=$1
    shift
    printf '%s\n' "$@" >wanted-rows
    head -n $# "$file" | sed 's/ *$//' | diff wanted-rows - || fail "wrong rows in $file"
}

# run_tests [FILE...]: also those of files that the script has sourced.
run_tests() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    failures=0
    for name in $(sed -n 's/^\(test_[a-z0-9_]*\)() *{.*/\1/p' "$@" "$0" | grep -F -- "$chosen_word"); do
        mkdir "$scratch/$name"
        (set -e; cd "$scratch/$name"; "$name") >"$scratch/log" 2>&1
        case $? in
        0) echo "ok - $name" ;;
        "$skipped_status") echo "ok - $name # SKIP $(tail -n 1 "$scratch/log")" ;;
        *)
            echo "not ok - $name"
            sed 's/^/# /' "$scratch/log"
            failures=$((failures + 1))
            ;;
        esac
    done
    [ $failures -eq 0 ]
}
