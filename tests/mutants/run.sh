#!/bin/sh
# run.sh [WORD]: plant each fault of mutants.txt, or those whose test holds WORD, in a copy of the tree.
set -u
list=$PWD/tests/mutants/mutants.txt
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -a Makefile constraints docs host mk packaging rtl scripts sim tests "$copy" &&
    cp -a "$BUILD" "$copy/build" || exit 1
cd "$copy" || exit 1
export BUILD=build ICELCD_CONFIG=/dev/null
# A planted fault may well draw a warning, which must not stop its build.
unset MAKEFLAGS WERROR

stop() {
    tail -n 20 log
    echo "$*" >&2
    exit 1
}

# passes TEST [CASE]. A mutant that does not build shows nothing, so that stops the run.
passes() {
    case $1 in
    proofs/*) program=tests/$1 goals= ;;
    *.sh) program=tests/$1 goals='host-programs sim-programs' ;;
    *) program=build/tests/$1 goals=$program ;;
    esac
    [ -z "$goals" ] || make -j"$(nproc)" $goals >log 2>&1 || stop "$goals does not build"
    timeout 600 "$program" ${2-} >log 2>&1 </dev/null
}

plant() {
    [ "$(grep -cF -- "$old" "$file")" -eq 1 ] || stop "'$old' is not just once in $file"
    cp "$file" original
    OLD=$old NEW=$new awk '(at = index($0, ENVIRON["OLD"])) {
        $0 = substr($0, 1, at - 1) ENVIRON["NEW"] substr($0, at + length(ENVIRON["OLD"])) } 1' \
        original >"$file"
}

grep -v -e '^#' -e '^$' "$list" >mutants
awk 'NR % 4 == 1' mutants | grep -F -- "${1-}" | sort -u >chosen
while read -r test; do
    passes $test || stop "$test fails even with no fault"
done <chosen

caught=0 survived=0
while read -r test && read -r file && read -r old && read -r new; do
    grep -qxF "$test" chosen || continue
    plant
    if passes $test; then
        verdict=SURVIVED survived=$((survived + 1))
    else
        verdict=caught caught=$((caught + 1))
    fi
    printf '%-8s %s: %s\n' $verdict "$file" "$new"
    cat original >"$file"
done <mutants
echo "$caught caught, $survived survived"
[ $survived -eq 0 ] && [ $caught -gt 0 ]
