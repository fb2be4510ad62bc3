#!/bin/sh
# Many commands on one board. ROUNDS=50 makes the crowds last longer.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/commands/tools.sh"

# A loaded machine must not fail the quick form; the long one keeps the default.
[ "${ROUNDS-}" ] || export ICELCD_WAIT_MS=60000
export crowd="$root/tests/sharing/crowd.sh ${ROUNDS:-2}"

# on_board STATUS SCRIPT [SIM_OPTION...]. In it, `shown TEXT` waits for the top row to hold TEXT.
on_board() {
    status=$1 script=$2
    shift 2
    build_tool sharing/top_row
    exits "$status" timeout 550 icelcd-sim --screen screen "$@" -- sh -ec '
        shown() { until ../top_row | grep -aqF "$1"; do sleep 0.02; done; }
        '"$script"
}

test_twenty_writers_at_once_all_land_though_some_are_killed() {
    on_board 0 'icelcd clear; $crowd'
    grep rounds out
}

test_so_they_do_beside_a_flooded_term() {
    on_board 0 'icelcd clear
        { until [ -e done ]; do seq 3000; sleep 0.005; done; printf "a\nb\nc\n"; } |
            icelcd term --rows 1-3 &
        $crowd || status=$?
        touch done
        wait $!
        exit ${status-0}'
    rows_are screen "$(head -n 1 screen | tr -cd 'A-Z ' | sed 's/ *$//')" a b c
    grep rounds out
}

test_each_writers_special_characters_survive_the_others_updates() {
    on_board 0 'icelcd clear; mkfifo log
        icelcd term --rows 0-1 <log &
        exec 3>log
        echo "1 ąćęł" >&3; shown 1
        icelcd print --at 3,0 "ńśźż"
        printf "\f2 łęćąó" >&3; shown 2
        icelcd print --at 2,0 Ж
        printf "\r3" >&3
        exec 3>&-
        wait $!' --png shared.png
    head -n 1 screen | grep -q '^3 '
    # Ten letters want the eight slots. Those that do without are plain letters, never a '?'.
    lacks screen '?'
    grep -oP '(*UTF8)[⓪-⓿①-⑦]' screen | sort -u >slots
    [ "$(wc -l <slots)" -eq 8 ] || fail "$(cat screen)"
}

test_serve_keeps_to_its_rows_and_to_the_light_that_another_set() {
    on_board 0 'icelcd print old old title
        icelcd serve --link port --rows 0-1 &
        until [ -c port ]; do sleep 0.02; done
        printf "\376F\fone" >port; shown one
        icelcd backlight 100; icelcd status >/dev/null; icelcd print --at 3,0 foot
        printf "\376Xtwo\nthree" >port
        kill $!; wait $!' --png served.png
    rows_are screen two three title foot
    exits 0 icelcd-sim --png plain.png -- icelcd print two three title foot
    cmp served.png plain.png
}

test_a_command_gives_up_after_wait_ms_and_term_outlasts_a_long_holder() {
    on_board 0 'mkfifo log
        icelcd term --wait-ms 50 <log &
        term=$!
        exec 3>log
        # It cannot wait long for its first turn, which is over once its reader has started.
        until [ $(ls /proc/$term/task | wc -l) -gt 1 ]; do sleep 0.02; done
        echo before >&3; shown before
        icelcd demo cube 3>&- &
        echo $! >holder
        until icelcd status --wait-ms 1000 2>&1 | tee refusal | grep -q demo; do :; done
        printf "\fafter" >&3; sleep 0.3
        kill $!; shown after
        exec 3>&-; wait $term'
    holds refusal "in use by another program, 'icelcd demo' with process ID $(cat holder);"
    holds refusal '--wait-ms'
}

test_a_command_waits_on_the_boards_own_node_and_locks_nothing_else() {
    on_board 0 'icelcd demo cube &
        holder=$!
        until icelcd status --wait-ms 1 2>&1 | grep -q "in use"; do :; done
        icelcd print next &
        until grep -H OFDLCK /proc/$!/fdinfo/* >locks 2>/dev/null; do sleep 0.02; done
        for file in $(cut -d : -f 1 locks | sed s/fdinfo/fd/); do
            [ "$file" -ef "$ICELCD_SIM_NODE" ] || { readlink "$file"; status=1; }
        done
        kill $holder; wait $!
        exit ${status-0}'
    rows_are screen next
}

test_terms_rows_come_back_when_another_writer_is_first_after_a_reset() {
    on_board 0 'mkfifo log
        icelcd term --rows 0 <log &
        exec 3>log
        echo log >&3; shown log
        kill -STOP $!
        until icelcd status --wait-ms 200 >/dev/null; do kill -CONT $!; sleep 0.1; kill -STOP $!; done
        until icelcd status --json | grep -q "greeting.: true"; do :; done
        icelcd print --at 1,0 cron
        kill -CONT $!; shown log
        kill $!; wait $!' --fault fpga-reset@500
    rows_are screen log cron
}

test_a_commands_first_frame_replaces_what_was_left_waiting() {
    cat >hold.c <<'END'
#include <icelcd.h>
int main(void)
{
    struct icelcd *lcd = icelcd_new();

    return icelcd_open(lcd) || icelcd_queue(lcd, ICELCD_MAX_HOLD_US) || icelcd_queue(lcd, 1);
}
END
    cc -I"$root/host/include" hold.c -L"$build/lib" -licelcd -Wl,-rpath,"$build/lib" -o hold
    printf 'YUV4MPEG2 W1 H1 F100:1 Cmono\nFRAME\n\0' >dot.y4m
    on_board 0 'for command in "bench --frames 1" "demo cube --frames 1" "play dot.y4m" \
        "term -- echo hi" "backlight 50" "print end"; do ./hold; timeout 60 icelcd $command; done'
    rows_are screen end
}

test_rows_must_be_on_the_screen() {
    for rows in 2-4 2-1 -1 a 1- ''; do
        exits 2 icelcd-sim -- icelcd term --rows "$rows" </dev/null
        holds err 'from 0 to 3'
    done
}

run_tests
