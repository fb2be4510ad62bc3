#!/bin/sh
# The settings files and icelcd config.
. "$(dirname "$0")/../support/check.sh"

sample=$root/tests/settings/release-1.1.conf
export ICELCD_CONFIG=conf

# With no board to be found, so that a real one is never opened.
config() {
    env -u ICELCD_SIM_SOCKET LD_LIBRARY_PATH="$build/lib/icelcd" icelcd config "$@"
}

# setting_is NAME VALUE SOURCE, in the file `out`.
setting_is() { tr -s ' ' <out | grep -qxF -- "$*" || fail "no '$*' in: $(cat out)"; }

values() { config | awk '$3 != "default" { print $1, $2 }' | xargs; }

test_the_file_of_the_first_release_with_files_reads_as_it_did() {
    cp "$sample" conf
    [ "$(values)" = 'module kd2040 wiring backpack size 16x2 rom a02 osc-khz 150 device FT4#12 repair-ms off i2c-address 0x3F data-us 60 backpack mjkdz wait-ms 20000' ]
}

test_it_reads_the_same_however_it_was_saved() {
    cp "$sample" conf
    wanted=$(values)
    for change in 'sed 1s/^/\xEF\xBB\xBF/' 'sed s/$/\r/' 'tr \n \r' 'iconv -t UTF-16' \
        'iconv -t UTF-16BE' 'sed /device/!y/abcdefgiklmorswxz-/ABCDEFGIKLMORSWXZ_/' \
        'sed -E s/=.([a-z0-9]+)$/="\1"/' "sed -E s/=.([a-zA-Z0-9]+)/=\t'\1'/" \
        'sed s/=./=\xC2\xA0/' 'sed s/=.16/=１６/' 'sed s/kd2040/&./' 'head -c -1'; do
        (set -f && $change <"$sample" >conf)
        ! cmp -s conf "$sample" || fail "$change changes nothing"
        [ "$(values 2>&1)" = "$wanted" ] || fail "after $change: $(values 2>&1)"
    done
}

test_a_flag_beats_a_variable_which_beats_the_file_which_beats_the_board() {
    printf '\nrepair-ms = 100\ncycle-ns = 1500\nosc-khz = 170\n' >conf
    exits 0 icelcd-sim --size 16x2 -- sh -c 'icelcd --osc-khz 150 clear; unset ICELCD_SIZE
        ICELCD_REPAIR_MS=200 ICELCD_CYCLE_NS=1600 icelcd config --repair-ms 300'
    setting_is repair-ms 300 flag
    setting_is cycle-ns 1600 ICELCD_CYCLE_NS
    setting_is osc-khz 170 conf:4
    setting_is size 16x2 board
    setting_is wait-ms 5000 default
}

test_the_users_file_is_in_their_home_and_the_virtual_board_ignores_it() {
    unset ICELCD_CONFIG
    export HOME="$PWD/my home"
    mkdir "$HOME"
    config set osc-khz 125
    exits 0 config
    setting_is osc-khz 125 "$HOME/.config/icelcd.conf:1"
    exits 0 icelcd-sim -- icelcd config
    setting_is osc-khz 190 default
    exits 1 icelcd-sim -- icelcd config set size 16x2
    holds err 'run this outside icelcd-sim'
    exits 1 env ICELCD_CONFIG=. icelcd config set size 16x2
    holds err 'not a plain file'
}

test_the_users_file_beats_the_systems() {
    unset ICELCD_CONFIG
    unshare -rm mount -t tmpfs none /etc 2>/dev/null || skip 'no private /etc can be had here'
    HOME=$PWD LD_LIBRARY_PATH=$build/lib/icelcd exits 0 unshare -rm sh -ec '
        mount -t tmpfs none /etc
        icelcd config set --system size 16x2
        icelcd config set --system rom a02
        icelcd config set size 8x2
        icelcd config'
    setting_is size 8x2 "$PWD/.config/icelcd.conf:1"
    setting_is rom a02 /etc/icelcd.conf:2
}

test_a_bad_line_is_refused_with_its_place_and_can_be_mended() {
    printf '# mine\nsize = 16x3\n' >conf
    exits 2 icelcd-sim -- icelcd print hi
    holds err "conf:2: size '16x3'"
    holds err 'icelcd is ready'
    config set size 16x2
    exits 0 config
    echo 'size 16x2' >>conf
    exits 2 config
    holds err "conf:3: write 'name = value'"
}

test_what_is_no_settings_file_is_refused() {
    ICELCD_CONFIG=/dev/zero exits 2 config
    holds err 'over 65536 bytes'
    ICELCD_CONFIG=. exits 2 config
    holds err 'cannot read .'
    printf 'size\0\0\0' >conf
    exits 2 config
    holds err 'not text'
    ICELCD_CONFIG=misspelt exits 0 config
    holds err 'misspelt, which is not there'
}

test_an_unknown_name_gets_a_warning_from_the_command_alone() {
    printf 'con\033trast = 7\nosc-khz = 150\n' >conf
    exits 0 icelcd-sim -- icelcd print hi
    holds err "conf:1: the unknown setting 'con?trast'"
    exits 0 icelcd-sim -- sh -c "$build/examples/hello && icelcd status 2>/dev/null"
    lacks err unknown
    setting_is osc-khz 150
}

test_set_and_unset_keep_comments_line_ends_links_and_modes() {
    printf '# top\r\nSIZE = 8x2  # why\r\nrom = a02 ; note\r\nlater = 1\r\nsize=8x1\r\ntypo = 2' >real
    chmod 640 real
    ln -s real conf
    config set Size 16X2
    config unset rom
    config unset typo
    config set osc_khz 125
    printf '# top\r\nsize = 16x2  # why\r\n; note\r\nlater = 1\r\nosc-khz = 125\r\n' | cmp - real
    [ -L conf ]
    [ "$(stat -c %a real)" = 640 ]
}

test_a_refused_change_leaves_the_file_alone() {
    cp "$sample" conf
    exits 2 config set size 99x9
    exits 2 config set colour red
    exits 2 config unset colour
    exits 2 config set device "$(printf 'a\nwiring = 8bit-rw')"
    exits 2 config set size
    (trap '' XFSZ && ulimit -f 0 && ! config set size 20x4 2>/dev/null) || fail 'a full disk passed'
    cmp conf "$sample"
    [ "$(echo conf*)" = conf ]
}

test_changes_at_the_same_time_are_all_kept() {
    for name in setup-ns hold-ns pulse-ns data-setup-ns read-delay-ns data-us clear-us wait-ms; do
        config set $name 500 &
    done
    wait
    [ "$(grep -c '= 500$' conf)" -eq 8 ]
}

test_a_change_fails_if_it_never_gets_the_lock() {
    cp "$sample" conf
    exec 3<.
    flock 3
    exits 1 config set size 8x2 3<&-
    holds err 'locked for 10 seconds'
    cmp conf "$sample"
}

run_tests
