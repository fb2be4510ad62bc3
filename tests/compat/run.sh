#!/bin/sh
# Check each of $RELEASES, built under $BUILD, against today's build. An argument picks scripts by name.
# A script named check_old_* is for every release, and one named check_1.1_* for that one alone.
set -eu
status=0
for VERSION in $RELEASES; do
    RELEASE=$BUILD/release-$VERSION
    scripts=$(ls tests/compat/check_old_*.sh tests/compat/check_"$VERSION"_*.sh | grep -F -- "${1-}") || continue
    if [ -e "$RELEASE/built" ]; then
        echo "Release $VERSION"
        VERSION=$VERSION tests/support/run.sh $scripts || status=1
    else
        echo "Release $VERSION is skipped: $(cat "$RELEASE/skipped")."
    fi
    is_chosen=yes
done
[ "${is_chosen-}" ] || { echo "No check's name holds '$1'." >&2 && exit 2; }
exit $status
