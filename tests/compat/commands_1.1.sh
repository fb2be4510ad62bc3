# What release 1.1's command added, for a mixed pair. Set $host and $engine first.
same() { same_as_release "$host" "$engine" "$@"; }
after() { session "$host" "$engine" "--run-ms $1" "$2"; }

test_drives_the_newer_displays() {
    same '--size 40x4' "icelcd print one 'two é' three 'four Ж'; icelcd print --at 3,35 kept"
    holds mixed kept
    same '--module ws0010 --wiring 8bit --size 16x2 --rom ws0010-2' 'icelcd print Привет'
    for layout in lcm1602 mjkdz 'adafruit --i2c-khz 400'; do
        same "--wiring backpack --backpack $layout" 'icelcd print packed'
        holds mixed packed
    done
}

test_draws_in_boxes() {
    same '' 'icelcd print --at 0,0 --width 12 --align right Привет; icelcd bar --at 1,0 --width 12 42
        icelcd print --at 2,0 --wrap word "between the words it breaks"'
    same '' 'icelcd glyph 7 0 10 31 31 31 14 4 0 --at 3,19; icelcd spark --at 0,0 1 5 - 9'
    same '' 'icelcd print top; seq 6 | icelcd term --rows 2-3'
}

# When the text starts to move is not promised, only that it does.
test_scrolls_beside_other_text_until_it_is_drawn_over() {
    scroll='icelcd print --at 0,0 --width 6 --scroll ABCDEFGHIJKLMNOP; icelcd print --at 1,0 beside'
    after 1500 "$scroll" >moved
    holds moved beside
    case BCDEFGHIJKLMNOP in
    *"$(sed -n '1s/^\([A-Z]\{6\}\) *$/\1/p' moved | grep . || echo none)"*) ;;
    *) fail "the text has not moved: $(cat moved)" ;;
    esac
    same '--run-ms 1500' "$scroll; icelcd print --at 0,0 --width 6 still"
    rows_are mixed still beside
}

test_plays_a_loop_until_something_is_drawn() {
    printf 'YUV4MPEG2 W2 H1 F5:1 Cmono\nFRAME\n0\377FRAME\n\3770' >clip.y4m
    play='icelcd play --loop --detach --fit stretch clip.y4m'
    same '--run-ms 300' "$play"
    mv mixed second
    same '--run-ms 500' "$play"
    ! cmp mixed second || fail "the loop stands still"
    same '--run-ms 300' "$play; icelcd print --at 0,0 stopped"
}

# Each scan of the glass, 11.8 ms, has its own glyphs.
test_leaves_a_grey_still_on_the_glass() {
    printf 'YUV4MPEG2 W4 H1 F5:1 Cmono\nFRAME\n0`\220\300' >still.y4m
    for time_ms in 100 112 124; do
        after $time_ms 'icelcd play --grey --fit stretch still.y4m 2>/dev/null' | cksum
    done | sort -u >scans
    [ "$(wc -l <scans)" -gt 1 ] || fail "every scan is the same"
}

test_idles_and_wakes_on_a_key() {
    idle='icelcd print awake; icelcd idle 1 --keys asleep'
    same '--run-ms 1200' "$idle"
    rows_are mixed asleep
    same '--press enter@1400 --run-ms 1400' "$idle"
    rows_are mixed awake
}

test_reads_the_keys() {
    same '--press up@300 --press escape@450' 'icelcd keys --count 2'
    rows_are mixed up escape
}

# `save` writes the host's own design, so that is what starts afterwards. The engine's virtual board
# takes it for another, and `save` then says that nothing answers.
test_saves_the_screen() {
    XDG_STATE_HOME=$PWD session "$host" "$engine" '--flash chip' \
        "icelcd print 'Saved é'; icelcd save --programmer iceprog 2>err || grep -q 'does not answer' err" >out
    session "$host" "$host" '--flash chip --run-ms 100' true >started
    session "$old" "$old" '' "icelcd print 'Saved é'" | head -n 4 >released
    head -n 4 started | diff released -
}
