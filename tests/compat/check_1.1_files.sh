#!/bin/sh
# The files that release 1.1 wrote keep opening, whole.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/interface.sh"

settings_of() { "$1/bin/icelcd" config | awk '$3 != "default" { print $1, $2 }'; }

test_a_settings_file_is_read_and_keeps_its_lines_through_a_change() {
    cp "$root/tests/settings/release-1.1.conf" icelcd.conf
    export ICELCD_CONFIG=$PWD/icelcd.conf
    "$old/bin/icelcd" config set i2c-khz 100
    settings_of "$old" >released
    holds released 'device FT4#12'
    settings_of "$new" | diff released -
    cp icelcd.conf released
    "$new/bin/icelcd" config set hold-ns 50
    cp icelcd.conf today
    all_kept lines
}

# saved_by_the_release FLAGS SCRIPT
saved_by_the_release() {
    XDG_STATE_HOME=$PWD session "$old" "$old" "$1 --flash chip" "$2; icelcd save --programmer iceprog" >out
    session "$old" "$old" "$1 --flash chip --run-ms 400" true >released
}

test_a_flash_file_with_nothing_saved_still_holds_the_engine() {
    session "$old" "$old" '--flash chip' 'icelcd print hi' >released
    session "$new" "$new" '--flash chip' 'icelcd print hi' | diff released -
}

test_a_flash_file_starts_with_its_screen_and_keeps_its_other_bytes() {
    saved_by_the_release '--size 40x4' "icelcd print one two three 'four €'"
    holds released three
    { cat chip && seq 100; } >longer && cp longer chip
    session "$new" "$new" '--size 40x4 --flash chip --run-ms 400' true | diff released -
    cmp --ignore-initial=131072 longer chip
}

test_a_saved_scrolling_field_outlasts_flashing_and_goes_on_beside_new_text() {
    saved_by_the_release '' 'icelcd print --at 0,0 --width 4 --scroll ABCDEFGH'
    rows_are released BCDE
    head -c 131072 /dev/zero | dd of=chip conv=notrunc 2>/dev/null
    session "$new" "$new" '--flash chip' 'icelcd flash --programmer iceprog' >out
    session "$new" "$new" '--flash chip --run-ms 400' true | diff released -
    session "$new" "$new" '--flash chip --run-ms 1500' 'icelcd print --at 1,0 beside' >out
    holds out beside
    head -n 1 out | grep -q '^[B-H]' || fail "the field has stopped: $(cat out)"
}

run_tests
