#!/bin/sh
# The example crontab and systemd unit do what they say.
. "$(dirname "$0")/../support/check.sh"

test_the_crontabs_jobs_fill_the_screen_when_they_run_together() {
    sed -nE 's/^([0-9*]+ +){5}//p' "$root/host/examples/crontab" >jobs
    ! grep -q '[^\\]%' jobs || fail 'cron would cut a job at its %'
    sed 's/\\%/%/g; s/.*/{ & || touch failed; } \&/' jobs >script
    exits 0 icelcd-sim --screen screen -- sh -c 'printf %080d 0 | tr 0 @ | icelcd print; . ./script; wait'
    lacks screen @
    [ ! -e failed ] || fail "$(cat err)"
    tr '\n' '|' <screen | grep -qE ' [0-9]{2}:[0-9]{2}\|Load [0-9].*\|Disk .*\|up ' || fail "$(cat screen)"
}

test_the_units_commands_make_the_port_and_wait_for_it() {
    sed -nE 's|/run/icelcd/||; s/^ExecStart=(.*)/\1 \&/p; s/^ExecStartPost=//p' \
        "$root/host/examples/icelcd-serve.service" >script
    exits 0 icelcd-sim --screen screen -- sh -ec '. ./script; printf unit >lcd; kill $!; wait $!'
    rows_are screen unit
}

run_tests
