#!/bin/sh
# build_release.sh COMMIT FOLDER GOAL..., run by mk/compat.mk: build that commit's goals in FOLDER/build.
set -eu
commit=$1 folder=$2
shift 2

skip() {
    echo "$1" >"$folder/skipped"
    exit 0
}

rm -f "$folder/skipped"
if [ ! -e "$folder/Makefile" ]; then
    git archive -o "$folder.tar" "$commit" 2>/dev/null || skip "it is not in this copy's git history"
    tar -xf "$folder.tar" -C "$folder"
    rm "$folder.tar"
fi
$MAKE -s -C "$folder" BUILD=build "$@" >"$folder.log" 2>&1 ||
    skip "it does not build with this system's tools; see $folder.log"
touch "$folder/built"
