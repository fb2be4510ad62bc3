#!/bin/sh
# run.sh BENCHMARK...: one at a time, so that none disturbs another.
export ICELCD_CONFIG=/dev/null
status=0
for benchmark in "$@"; do
    "$benchmark" || status=1
    echo
done
[ $status -eq 0 ] || echo 'A target was missed.'
exit $status
