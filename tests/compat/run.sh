#!/bin/sh
# Check release 1.0, built in $RELEASE, against today's build. An argument picks scripts by name.
set -eu
if [ ! -e "$RELEASE/built" ]; then
    echo "The compatibility check is skipped: release 1.0 is not in this copy's git history."
    echo "0 passed, 0 failed"
    exit 0
fi
exec tests/support/run.sh tests/compat/check_*"${1-}"*.sh
