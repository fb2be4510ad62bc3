#!/bin/sh
# Run test programs side by side and add up their results, which they print as TAP lines.
set -u
logs=$BUILD/test-logs
deadline_seconds=600

log_of() { printf '%s/%s.log' "$logs" "$(echo "${1#*tests/}" | tr / -)"; }

if [ "${1-}" = --one ]; then
    log=$(log_of "$2")
    started=$(date +%s)
    CMOCKA_MESSAGE_OUTPUT=TAP timeout -k 5 $deadline_seconds ${EMULATOR-} "$2" >"$log" 2>&1 </dev/null
    status=$?
    if ! grep -q '^not ok [0-9-]' "$log" && { [ $status -ne 0 ] || ! grep -q '^ok ' "$log"; }; then
        echo "not ok - ended with status $status and no verdict" >>"$log"
    fi
    if grep -q '^not ok [0-9-]' "$log"; then
        printf 'FAIL %s\n%s\n' "$2" "$(grep -v '^ok ' "$log" | sed 's/^/     /')"
    else
        printf 'ok   %-46s %3d tests %4d s\n' "$2" "$(grep -c '^ok ' "$log")" $(($(date +%s) - started))
        sed -n 's/^ok - \(.*\) # SKIP \(.*\)/     skipped \1: \2/p' "$log"
    fi
    exit 0
fi

# The caller's own display settings must not reach the tests.
for variable in $(env | sed -n 's/^\(ICELCD_[A-Z0-9_]*\)=.*/\1/p'); do unset "$variable"; done
export ICELCD_CONFIG=/dev/null

rm -rf "$logs" && mkdir -p "$logs"
# One more than there are cores, since the programmers' tests mostly sleep.
printf '%s\n' "$@" | xargs -r -n 1 -P $(($(nproc) + 1)) "$0" --one
cat "$logs"/*.log | awk '
    /^ok .*# SKIP/ { skipped++; next }
    /^ok /         { passed++ }
    /^not ok [0-9-]/ { failed++ }
    END {
        if (skipped) print skipped " tests were skipped"
        printf "%d passed, %d failed\n", passed, failed
        exit (failed > 0 || passed == 0)
    }'
