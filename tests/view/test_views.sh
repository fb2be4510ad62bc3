#!/bin/sh
# The views through icelcd-sim, the live one inside tmux.
. "$(dirname "$0")/../support/check.sh"

braille=$(printf '\342[\240-\243]')
escape=$(printf '\033')

terminal() { tmux -u -f /dev/null -S "$PWD/tmux" "$@"; }

# in_terminal COLUMNS LINES SCRIPT
in_terminal() {
    command -v tmux >/dev/null || skip 'tmux is not installed'
    trap 'terminal kill-server' EXIT
    terminal new-session -d -x "$1" -y "$2" sh -c "trap : INT; $3; echo \"ended \$?\"; exec sleep 100"
}

# Wait for this text, and leave the terminal's contents in the file `pane`.
appears() {
    for _ in $(seq 600); do
        terminal capture-pane -p >pane
        ! grep -qF -- "$1" pane || return 0
        sleep 0.1
    done
    fail "no '$1' in the terminal: $(cat pane)"
}

has_dots() { LC_ALL=C grep -q "$braille" pane || fail "no dots in the terminal: $(cat pane)"; }

test_output_scrolls_above_the_live_picture_and_ctrl_c_restores_the_terminal() {
    in_terminal 80 24 "icelcd-sim --view -- sh -c 'icelcd print live; seq 50; echo printed; exec sleep 100'"
    appears printed
    appears ' 0 violations'
    has_dots
    sed -n 24p pane | grep -q 'frames/s, 0 violations'
    [ "$(head -n 12 pane | tr '\n' ' ')" = "$(seq 40 50 | tr '\n' ' ')printed " ] || fail "$(cat pane)"
    terminal send-keys C-c
    appears ended
    has_dots
    [ "$(grep -c frames/s pane)" -eq 1 ]
    [ "$(terminal display -p '#{scroll_region_upper} #{scroll_region_lower} #{cursor_flag}')" = '0 23 1' ]
}

test_the_view_is_coloured_unless_no_color_is_set() {
    in_terminal 80 40 'NO_COLOR= icelcd-sim --view -- true; echo plain; NO_COLOR=1 icelcd-sim --view -- true'
    appears 'ended 0'
    terminal capture-pane -p -e -S - >pane
    sed '/plain/,$d' pane | grep -qF "${escape}[48;"
    sed -i '1,/plain/d' pane
    lacks pane "${escape}["
    has_dots
}

test_the_keyboard_is_commands_until_a_program_asks_for_keys() {
    in_terminal 80 24 "stty -g >before; icelcd-sim --view -- sh -c 'echo type; read -r word; echo \"got \$word\"
        icelcd keys --count 5 >keys' && stty -g >after"
    appears type
    terminal send-keys text Enter
    appears 'got text'
    for _ in $(seq 600); do
        [ "$(stty -g -F "$(terminal display -p '#{pane_tty}')")" = "$(cat before)" ] || break
        sleep 0.1
    done
    terminal send-keys Up Up Left x C-Down Enter Escape
    appears 'ended 0'
    rows_are keys up up down enter escape
    cmp before after
}

test_a_board_that_cannot_keep_up_says_so() {
    in_terminal 80 24 "icelcd-sim --view -- sh -c 'kill -STOP \$PPID; sleep 1.2; kill -CONT \$PPID'"
    appears 'ended 0'
    holds pane '% of true speed'
}

test_a_dumb_terminal_gets_text() {
    in_terminal 80 24 'TERM=dumb icelcd-sim --view -- icelcd print dumb'
    appears 'ended 0'
    holds pane '|dumb                |'
}

test_a_small_terminal_gets_text() {
    in_terminal 40 10 'icelcd-sim --view -- icelcd print small'
    appears 'ended 0'
    holds pane '|small               |'
}

test_a_pipe_gets_each_new_screen_once_as_text_and_then_the_last() {
    exits 0 icelcd-sim --view --run-ms 2200 -- icelcd print piped
    [ ! -s out ]
    [ "$(grep -c '^|piped               |$' err)" -eq 2 ]
    holds err '0 violations'
    lacks err "$escape"
}

test_png_and_gif_are_written_and_lag_changes_them() {
    exits 0 icelcd-sim --png 'at once.png' --gif 'at once.gif' -- icelcd print picture
    exits 0 icelcd-sim --png lagged.png --gif lagged.gif --lag-ms 200 -- icelcd print picture
    [ "$(head -c 4 'at once.png' | tail -c 3)$(head -c 6 'at once.gif')" = PNGGIF89a ]
    exits 1 cmp 'at once.png' lagged.png
    exits 1 cmp 'at once.gif' lagged.gif
    exits 0 icelcd-sim --png grey.png --grey -- icelcd print picture
    exits 1 cmp grey.png lagged.png
}

test_a_picture_that_cannot_be_created_stops_the_run_before_it_starts() {
    exits 1 icelcd-sim --gif absent/x.gif -- touch started
    holds err "cannot create 'absent/x.gif'"
    [ ! -e started ]
}

run_tests
