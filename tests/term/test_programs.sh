#!/bin/sh
# Real programs' output gives the screen that tmux shows for the same bytes.
. "$(dirname "$0")/../support/check.sh"

export LC_ALL=C.UTF-8

# as_in_tmux TEXT COMMAND: under each TERM, COMMAND must also have shown TEXT.
as_in_tmux() {
    for TERM in xterm-256color linux screen; do
        mkdir $TERM
        (cd $TERM && TERM=$TERM compare "$@") &
        jobs="${jobs-} $!"
    done
    for job in $jobs; do wait "$job"; done
}

compare() {
    HOME=$PWD SHELL=/bin/sh script -qc "stty rows 4 cols 20; $2" /dev/null </dev/null >whole
    # A program that ends leaves its screen, so compare what it showed just before that too.
    sed -z 's/\(.*\)\x1b\[[45];1H.*/\1/' whole >shown
    for bytes in whole shown; do
        SHELL=/bin/sh tmux -S socket.$bytes -f /dev/null set -g status off \; new -d -x 20 -y 4 \
            "stty raw -echo; cat $bytes; printf '\\033[5n'; head -c 4 >/dev/null; touch $bytes.done; sleep 60"
        timeout 60 sh -c "until [ -e $bytes.done ]; do sleep 0.02; done"
        tmux -S socket.$bytes capture-pane -p \; kill-server >$bytes.tmux
        exits 0 icelcd-sim --rom a02 --screen screen -- icelcd term <$bytes
        sed 's/ *$//' screen | diff $bytes.tmux - || fail "TERM=$TERM: $(od -c $bytes)"
    done
    holds shown.tmux "$1"
}

test_watch() {
    cat >frames <<'END'
n=$(cat count 2>/dev/null || echo 0)
echo $((n + 1)) >count
case $n in
0) printf 'T=100.5 C and more\nfirst line of the log\n----------------' ;;
1) printf 'T=99.5 C and more\nfirst line of the log\n================' ;;
2) printf 'alpha alpha alpha a\nbeta beta beta beta\ngamma gamma gamma g\ndelta delta delta de' ;;
3) printf 'beta beta beta beta\ngamma gamma gamma g\ndelta delta delta de\nT=9 21°C ........' ;;
*) kill -INT "$(cat pid)"; sleep 5 ;;
esac
END
    as_in_tmux 'T=9 21°C' 'echo $$ >pid; exec watch -t -n 0.1 sh ../frames'
}

test_top() { as_in_tmux 'top - ' 'top -n 2 -d 0.1'; }

test_tput() {
    cat >script <<'END'
tput clear; echo junk; echo more junk; tput home; tput ed
printf 12345678901234567890; tput el; tput cup 0 2; tput dch 3; tput ich 1; tput bold; printf x
tput sgr0; tput cup 1 0; printf 'one\ntwo\nthree'; tput csr 1 3; tput cup 3 0; tput ind
tput csr 0 3; tput cup 1 0; tput il1; tput setaf 2; printf new; tput sc; tput hpa 10; printf far
tput rc; tput smir; printf '!'; tput rmir; tput cuu1; tput cub 2; tput el1; tput vpa 2; tput ht
printf tab; tput civis; tput cup 3 18; printf ab; tput cup 3 19; printf c; tput cup 3 0; tput cnorm
END
    as_in_tmux 'new!' 'sh ../script'
}

run_tests
