#!/bin/sh
# icelcd play and icelcd demo as a user runs them, on the virtual board.
. "$(dirname "$0")/../support/check.sh"

# clip RATE PIXELS...: a clip two pixels wide and one high. '!' is dark and '~' is light.
clip() {
    printf 'YUV4MPEG2 W2 H1 F%s:1 Cmono XCOLORRANGE=LIMITED\n' "$1"
    shift
    printf 'FRAME\n%s' "$@" | tr '~' '\353'
}

frames_shown() { sed -n 's/.*"frames_shown": \([0-9]*\).*/\1/p' out; }

left_half=██████████
right_half='          ██████████'

test_a_clip_plays_from_a_pipe_and_says_nothing() {
    clip 25 '~!' '!~' >clip
    exits 0 icelcd-sim --screen screen -- sh -c 'cat clip | icelcd play --fit stretch - 2>said'
    rows_are screen $left_half $left_half $left_half $left_half
    [ ! -s said ] || fail "it said: $(cat said)"
}

test_invert_lights_the_bright_half() {
    clip 25 '!~' >'a clip.png'
    exits 0 icelcd-sim --screen screen -- icelcd play --fit cover --invert 'a clip.png'
    rows_are screen "$right_half"
}

test_the_threshold_moves_the_edge_of_dark() {
    clip 25 '!0' >clip
    exits 0 icelcd-sim --screen screen -- icelcd play --fit stretch --threshold 30 clip
    rows_are screen $left_half
}

test_the_size_may_come_from_the_environment() {
    clip 25 '!~' >clip
    exits 0 icelcd-sim --size 8x2 --screen screen -- icelcd play --fit stretch clip
    rows_are screen ████ ████
}

test_fps_replaces_the_rate_and_dropping_is_reported_once() {
    clip 1 '!~' '~!' '!~' '~!' >clip
    exits 0 icelcd-sim --screen screen -- sh -c \
        'icelcd play --fit stretch --fps 1000 clip && icelcd status --json'
    [ "$(grep -c dropped err)" -eq 1 ] || fail "$(cat err)"
    holds err "dropped $((4 - $(frames_shown))) of 4 frames"
    rows_are screen "$right_half"
}

test_a_bad_file_leaves_the_display_alone() {
    echo 'just text' >text
    clip 25 '!' >short
    exits 0 icelcd-sim --screen greeting -- true
    exits 0 icelcd-sim --screen screen -- sh -c \
        'for file in text short missing .; do icelcd play $file; [ $? -eq 1 ] || exit 9; done'
    cmp greeting screen
    grep -q 'text: .*ffmpeg' err || fail "$(cat err)"
    holds err 'short: the YUV4MPEG2 data is cut off before its first picture'
    holds err 'missing: cannot be opened'
    holds err '.: cannot be read'
}

test_a_cut_off_clip_fails_and_keeps_its_last_picture() {
    clip 25 '~!' '!~' '~' >clip
    exits 1 icelcd-sim --screen screen -- icelcd play --fit stretch clip
    holds err 'cut off after frame 2'
    rows_are screen $left_half
}

test_a_pipe_loops_until_a_signal_stops_it_tidily() {
    clip 50 '!~' '~!' >clip
    exits 0 icelcd-sim -- sh -c \
        'cat clip | timeout --preserve-status 3 icelcd play --loop - && icelcd status --json'
    holds out '"frames_waiting": 0'
    [ "$(frames_shown)" -gt 4 ] || fail "$(cat out)"
}

test_looping_a_single_picture_returns() {
    clip 25 '!~' >clip
    exits 0 icelcd-sim -- timeout 60 icelcd play --loop clip
}

test_memory_does_not_grow_with_the_clip() {
    { clip 1000000 '!~' && yes '!~FRAME' | sed '1s/^..//' | head -n 20000 && printf '!~'; } >clip
    exits 0 icelcd-sim -- sh -c 'ulimit -d 8000 && icelcd play clip'
    holds err 'of 20001 frames'
}

test_a_terminal_gets_progress() {
    command -v script >/dev/null || skip 'no script command'
    clip 25 '!~' '~!' >clip
    exits 0 icelcd-sim -- script -qec 'icelcd play clip' terminal
    holds terminal '0:00  '
    holds terminal '%  frame 1  0 dropped'
}

test_wrong_usage_is_named() {
    exits 2 icelcd play
    exits 2 icelcd play --fps 0 clip
    holds err '--fps takes a number'
    exits 2 icelcd play --threshold 256 clip
    exits 2 icelcd play --fit squash clip
    holds err 'contain, cover or stretch'
    exits 2 icelcd demo --frames 0
    exits 2 icelcd play --tone 2 clip
    holds err '--tone needs --grey'
    exits 2 icelcd play --grey --dither clip
    exits 2 icelcd play --grey --levels 200,100 clip
    exits 2 icelcd play --detach clip
    exits 2 icelcd demo --detach
    exits 2 icelcd demo dashboard --detach
}

test_an_unknown_demo_lists_the_five() {
    exits 2 icelcd demo nonsense
    for name in banner plasma cube spectrum dashboard; do holds err "  $name "; done
}

test_a_demo_shows_as_many_frames_as_asked() {
    exits 0 icelcd-sim --screen screen -- sh -c \
        'icelcd demo cube --no-grey --frames 12 --fps 60 && icelcd status --json'
    holds out '"frames_shown": 13,' # the first is sent, and then queued
    holds screen 'Text and'
}

test_a_demo_repeats_exactly() {
    for run in 1 2; do
        exits 0 icelcd-sim --trace trace$run -- icelcd demo plasma --frames 6 --no-grey
    done
    cmp trace1 trace2
}

test_the_tour_ends_on_the_dashboard_even_through_a_backpack() {
    exits 0 icelcd-sim --wiring backpack --screen screen -- icelcd demo --frames 21 --fps 200
    holds screen CPU
    holds err dropped
}

test_a_pale_logo_shows_a_disc_with_no_option() {
    exits 0 icelcd-sim --screen screen -- icelcd play "$root/tests/pictures/inputs/pale-logo.png"
    holds err 'using --threshold'
    holds screen '██'
    [ "$(cut -c 1-6 screen | sort -u)" = '      ' ] || fail "$(cat screen)"
}

test_a_40x4_shows_a_clip_on_both_halves() {
    clip 25 '!~' >clip
    exits 0 icelcd-sim --size 40x4 --screen screen -- icelcd play --fit stretch clip
    half=$left_half$left_half
    rows_are screen $half $half $half $half
}

test_a_detached_clip_plays_on_without_its_program() {
    clip 2 '!~' '~!' >clip
    set -- icelcd play --fit stretch --loop --detach clip
    exits 0 icelcd-sim --run-ms 700 --screen screen -- "$@"
    rows_are screen "$right_half"
    exits 0 icelcd-sim --run-ms 1200 --screen screen -- "$@"
    rows_are screen $left_half
}

test_a_loop_that_is_too_long_is_refused_with_what_would_fit() {
    { clip 25 '!~' && yes '!~FRAME' | sed '1s/^..//' | head -n 450 && printf '!~'; } >clip
    exits 0 icelcd-sim --screen screen -- sh -c \
        'icelcd print kept; ! icelcd play --loop --detach clip && ! icelcd demo cube --detach --frames 200'
    holds err 'its first 400 frames would fit'
    holds err 'its first 150 frames would fit in grey'
    rows_are screen kept
}

test_every_animation_can_be_left_with_the_board() {
    exits 0 icelcd-sim -- sh -ec \
        'for name in banner spectrum; do icelcd demo $name --detach; done; icelcd demo banner --detach --no-grey'
}

test_a_grey_clip_that_is_shorter_than_a_scan_is_left_as_a_still() {
    exits 0 icelcd-sim -- icelcd demo cube --detach --fps 1000 --frames 3
    holds err 'Text and'
}

test_grey_is_refused_where_it_cannot_work_and_demos_do_without() {
    clip 25 '!~' >clip
    exits 2 icelcd-sim --wiring backpack -- icelcd play --grey clip
    holds err 'grey needs a frame every 12 ms'
    exits 2 icelcd-sim --module ws0010 -- icelcd play --grey clip
    holds err 'an OLED would flicker'
    exits 0 icelcd-sim --module ws0010 --screen screen -- icelcd demo cube --frames 2
    holds screen 'Text and'
}

run_tests
