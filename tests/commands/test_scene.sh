#!/bin/sh
# Commands that build one scene: scrolling, pages, pictures in boxes and the idle rule.
. "$(dirname "$0")/../support/check.sh"
. "$root/tests/commands/tools.sh"

export ICELCD_WAIT_MS=60000 letters=abcdefghijklmnopqrstuvwxyz logo="$root/host/examples/logo.png"

# on_board SCRIPT [SIM_OPTION...]. In it, `at MS` lets the board's clock run to that time.
on_board() {
    script=$1
    shift
    build_tool commands/board_time
    exits 0 timeout 300 icelcd-sim --screen screen --png got.png "$@" -- sh -ec '
        at() { ../board_time "$1" >/dev/null; }
        '"$script"
}

# looks_like SCRIPT [SIM_OPTION...]: the glass is as that script leaves it.
looks_like() {
    mv got.png first.png
    mv screen first
    on_board "$@"
    cmp first.png got.png || fail "$(cat first screen)"
}

test_a_field_rests_and_then_moves_at_its_own_pace() {
    scroll='at 200; icelcd print --width 4 --scroll'
    on_board "$scroll \$letters" --run-ms 1100
    rows_are screen abcd
    on_board "$scroll \$letters" --run-ms 1650
    rows_are screen cdef
    on_board "$scroll --step-ms 100 --pause-ms 300 \$letters" --run-ms 850
    rows_are screen fghi
}

test_a_title_that_is_printed_again_and_again_shows_its_end() {
    for at in '' '--at 0,0'; do
        on_board "for ms in 200 700 1200; do
                at \$ms; icelcd print $at --scroll --step-ms 200 --pause-ms 0 \$letters
            done; at 1520"
        rows_are screen ghijklmnopqrstuvwxyz
    done
}

test_two_long_fields_each_move_as_they_would_alone() {
    long='at 200; icelcd print --at 0,0 --scroll --step-ms 100 --pause-ms 0 "$(seq -s "" 10 64)"'
    short='at 400; icelcd print --at 1,0 --scroll --step-ms 100 --pause-ms 0 "$(seq -s "" 10 44)"'
    on_board "icelcd clear; $long; at 470" --run-ms 9000
    head -n 1 screen >alone
    on_board "icelcd clear; $short; at 470" --run-ms 9000
    sed -n 2p screen >>alone
    on_board "icelcd clear; $long; $short; at 470" --run-ms 9000
    head -n 2 screen | diff alone -
    lacks screen 10111213
}

test_updates_beside_a_field_of_a_40x4_keep_its_beat() {
    scroll='icelcd clear; at 300; icelcd print --at 2,0 --width 9 --scroll --step-ms 200 --pause-ms 0 $letters'
    on_board "$scroll; for n in \$(seq 12); do icelcd print --at 3,0 \$n; done; at 1420" --size 40x4
    rows_are screen '' '' fghijklmn 12
}

test_an_update_beside_moving_parts_costs_at_most_twice_as_much() {
    on_board 'span() { before=$(../board_time); "$@"; echo $(($(../board_time) - before)); }
        cost() { echo $(($(span icelcd "$@") - $(span true))); }
        icelcd print still
        print_us=$(cost print --at 3,10 1) light_us=$(cost backlight 50)
        icelcd print --scroll "$(seq -s " " 100 189)"
        [ "$(cost print --at 3,10 2)" -le $((2 * print_us)) ]
        icelcd play --grey "$logo"
        [ "$(cost backlight 20)" -le $((2 * light_us)) ]'
}

test_letters_take_their_glyph_slots_from_another_programs_picture() {
    on_board 'icelcd play --dither --fit stretch "$logo"; icelcd print --at 0,0 Жбдя'
    lacks err approximated
    head -n 1 screen | grep -qP '(*UTF8)^[⓪①-⑦]{4}' || fail "$(cat screen)"
}

test_a_command_warns_only_of_its_own_text() {
    on_board 'icelcd print ЖбдяЮФШЩЦЪ 2>crowded; icelcd print --at 1,0 plain; icelcd bar --at 2,0 0
        echo log | icelcd term --rows 3'
    holds crowded approximated
    lacks err approximated
}

test_tall_text_turns_pages_and_new_figures_keep_the_page() {
    pages='icelcd print --at 1,2 --height 2 --page-ms 400'
    on_board "icelcd print top '' '' foot; at 200; $pages a1 b1 c1 d1 e1; at 700; $pages a2 b2 c2 d2 e2"
    rows_are screen top '  c2' '  d2' foot
    on_board "icelcd print top '' '' foot; at 200; $pages a1 b1 c1 d1 e1; at 700; $pages a2 b2 c2 d2 e2; at 1060"
    rows_are screen top '  e2' '' foot
}

test_a_long_line_wraps_onto_its_pages() {
    on_board 'icelcd print --page-ms 200 $letters' --size 8x2 --run-ms 300
    rows_are screen qrstuvwx yz
    on_board 'icelcd print --page-ms 200 --width 5 $letters' --size 8x2 --run-ms 300
    rows_are screen klmno pqrst
    on_board 'icelcd print --page-ms 200 --wrap word --align right "one two three four five"' --size 8x2 --run-ms 300
    rows_are screen '    four' '    five'
    lacks err warning
}

test_a_height_is_filled_and_cut_to_without_a_warning() {
    on_board 'icelcd print 1 2 3 4; icelcd print --at 0,0 --height 2 a; icelcd print --at 2,0 --height 1 b c'
    rows_are screen a '' b 4
    lacks err warning
}

test_a_picture_keeps_to_its_box_and_moves_beside_text_until_it_is_drawn_over() {
    printf 'YUV4MPEG2 W1 H1 F2:1 Cmono\nFRAME\n\0FRAME\n\377' >blink
    scene='printf %040d 0 | icelcd print; at 200
        icelcd play --at 1,2 --width 3 --height 2 --fit stretch --loop --detach blink
        icelcd print --at 1,6 text'
    on_board "$scene; at 450" --size 10x4
    rows_are screen 0000000000 00███0text 00███00000 0000000000
    on_board "$scene; at 950" --size 10x4
    rows_are screen 0000000000 '00   0text' '00   00000' 0000000000
    on_board "$scene; icelcd print --at 2,4 x; icelcd status --json" --size 10x4
    holds out '"looping": false'
}

test_term_follows_a_new_size_and_leaves_what_others_drew() {
    build_tool sharing/top_row
    ICELCD_CONFIG=$PWD/conf on_board 'unset ICELCD_SIZE; mkfifo log
        shown() { until ../top_row | grep -q "$1"; do sleep 0.05; done; }
        icelcd config set size 20x4
        icelcd term -- sh -c "echo first; read line <log; stty size; : >told; read line <log" &
        shown first
        icelcd config set size 16x2
        icelcd print --at 0,11 clock
        shown "first.*clock"
        echo >log; until [ -e told ]; do sleep 0.02; done; echo >log; wait $!
        icelcd status' --size 16x2
    rows_are screen 'first      clock' '2 16'
    grep -q '^size  *16x2' out
}

test_keys_and_serve_follow_the_board_unless_their_flags_say_otherwise() {
    on_board 'unset ICELCD_SIZE ICELCD_ROM
        icelcd serve --link port &
        server=$!
        until [ -c port ]; do sleep 0.02; done
        icelcd print --size 16x2 --rom a02 x
        printf "\f$letters" >port
        kill $server; wait $server
        icelcd status >followed
        icelcd keys --rom a00 &
        until icelcd status | grep -q "^rom  *a00"; do sleep 0.02; done
        icelcd backlight --rom a02 on
        until icelcd status | grep -q "^rom  *a00"; do sleep 0.02; done
        kill $!; wait $!' --size 16x2
    grep -q '^size  *16x2' followed
    grep -q '^rom  *a02' followed
}

test_the_watchdog_is_armed_again_after_a_reset() {
    on_board 'icelcd print alive; icelcd idle 2 silent
        icelcd keys --count 1; icelcd status' --fault fpga-reset@500 --press up@1200 --run-ms 2100
    grep -q '^idle seconds  *2' out
    rows_are screen silent
}

test_backlight_on_wakes_an_idle_board_over_a_loop() {
    on_board 'icelcd demo banner --detach; icelcd idle 1; at 1700; icelcd status --json >asleep
        icelcd backlight on; icelcd status --json'
    holds asleep '"idle": true'
    holds out '"idle": false'
    holds out '"looping": true'
}

test_since_key_the_light_goes_off_under_a_ticking_clock() {
    clock='icelcd idle 1 --since key; for ms in 400 800 1200 1400; do at $ms; icelcd print $ms; done'
    on_board "$clock; icelcd status --json"
    for member in '"idle_seconds": 1' '"idle_since": "key"' '"idle_backlight": 0'; do holds out "$member"; done
    looks_like 'icelcd print 1400; icelcd backlight off'
    on_board "$clock; icelcd keys --count 1" --press up@1600 --press down@1700
    rows_are out down
    looks_like 'icelcd print 1400'
}

test_fresh_keys_drops_earlier_presses() {
    on_board 'icelcd idle off --keys; until [ "$(../board_time)" -gt 350000 ]; do :; done
        icelcd keys --fresh --count 1' --press up@200 --press down@280 --press enter@600
    rows_are out enter
}

test_the_dashboard_example_shows_all_its_parts() {
    on_board "'$root/host/examples/dashboard.sh' 1; icelcd status --json"
    lacks err warning
    holds out '"looping": true'
    grep -qE '[0-9]{2}:[0-9]{2}:[0-9]{2}' screen
    holds screen █████████████
}

test_wrong_usage_is_named_and_keeps_the_picture() {
    cat >cases <<'END'
print --step-ms 100 x|need --scroll
print --scroll --step-ms 49 x|from 50 to 60000
print --scroll --page-ms 500 x|one of them
print --page-ms 0 x|from 50 to 60000
print --height 5 x|from 1 to 4
print --at 3,0 --height 2 x|off the 20x4 screen
print --at 3,0 --height 2 --page-ms 500 x|do not fit
play --at 0,18 --width 6 logo|do not fit
play --at 4,0 logo|off the 20x4 screen
idle 5 --since noon|frame or key
END
    cp "$logo" logo
    on_board 'icelcd print kept
        while IFS="|" read -r command words; do
            icelcd $command 2>said </dev/null && exit 1 || [ $? -eq 2 ]
            grep -qF -- "$words" said || { echo "$command: $(cat said)"; exit 1; }
        done <cases'
    rows_are screen kept ''
}

run_tests
