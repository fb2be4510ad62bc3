#!/bin/sh
# What a program with no settings takes from the board. EVERY=yes tries each size on each wiring.
. "$(dirname "$0")/../support/check.sh"

# `bare` runs a command as cron would, but for what keeps it on the virtual board.
prelude='bare() {
    env -i LD_LIBRARY_PATH="$LD_LIBRARY_PATH" ICELCD_SIM_SOCKET="$ICELCD_SIM_SOCKET" \
        ICELCD_CONFIG=/dev/null "$(command -v icelcd)" "$@"
}
'
every_command='icelcd print first
    $run print --at 0,1 --width 3 é; $run backlight 40; $run cursor on --at 0,2; $run status
    $run bar --at 0,0 --width 4 55; $run spark --at 0,4 1 2; $run glyph 7 31 --at 0,7
    [ "${ICELCD_SIZE#*x1}" != "$ICELCD_SIZE" ] || $run digits 7
    $run chart; $run demo cube --frames 1; $run play dot.y4m; $run bench --frames 1
    [ -z "${EVERY-}" ] || { $run doctor; $run idle 99 gone; $run print --width 3 --scroll long; }
    $run config; $run clear; $run print --align right end'

displays() {
    if [ "${EVERY-}" ]; then
        for wiring in 4bit 8bit 4bit-rw 8bit-rw backpack; do
            for size in 20x4 8x1 8x2 16x1 16x1-split 16x2 16x4 20x2 24x2 40x2 40x4 12x2 40x1; do
                echo "--wiring $wiring --size $size"
            done
        done
    else
        printf -- '--wiring %s --size %s\n' 4bit 16x1-split 8bit 16x4 4bit-rw 8x1 8bit-rw 40x4 \
            backpack 16x2
    fi
}

test_every_command_moves_the_pins_just_as_it_does_with_its_settings() {
    printf 'YUV4MPEG2 W1 H1 F100:1 Cmono\nFRAME\n\0' >dot.y4m
    displays | while read -r display; do
        for run in icelcd bare; do
            run=$run exits 0 icelcd-sim $display --rom a02 --trace $run.vcd --screen screen -- \
                sh -ec "$prelude$every_command" </dev/null
        done
        cmp icelcd.vcd bare.vcd || fail "$display"
        head -n 1 screen | grep -qx ' *end' || fail "$display: $(cat screen)"
    done
}

test_term_and_serve_show_the_right_picture() {
    displays | while read -r display; do
        exits 0 icelcd-sim $display --screen screen -- sh -ec "$prelude"'
            icelcd print first
            bare serve --link port &
            until [ -c port ]; do sleep 0.02; done
            printf served >port
            pkill -P $! && wait
            [ "${ICELCD_SIZE#*x1}" != "$ICELCD_SIZE" ] || echo term | bare term --rows 1' </dev/null
        case $display in *x1*) rows_are screen served ;; *) rows_are screen served term ;; esac
    done
}

# after 'FIRST FLAGS' 'LATER FLAGS' [SIM OPTION...]: `out` lists what came from the board.
after() {
    first=$1 later=$2
    shift 2
    exits 0 icelcd-sim "$@" -- sh -ec "${prelude}icelcd $first clear; bare $later config"
    awk '$3 == "board" { print $1, $2 }' out | xargs >taken
}

test_only_what_is_slower_than_the_default_is_taken() {
    after '--osc-khz 150 --repair-ms 100 --data-us 80' ''
    rows_are taken 'osc-khz 150 data-us 80'
    after '--osc-khz 270 --pulse-ns 300' '' --module gdm2004d
    rows_are taken 'module gdm2004d'
}

test_a_backpacks_layout_and_address_go_with_its_wiring() {
    after '--i2c-address 0x27' '' --wiring backpack --backpack mjkdz
    rows_are taken 'wiring backpack i2c-address 0x27 backpack mjkdz'
    after '--i2c-address 0x27' '--wiring 4bit' --wiring backpack --backpack mjkdz
    rows_are taken ''
}

test_a_figure_that_cannot_go_with_a_flag_is_dropped_and_the_rest_stay() {
    after '--cycle-ns 2000' '--pulse-ns 3000' --size 16x2
    rows_are taken 'size 16x2'
}

test_the_greeting_gives_nothing() {
    exits 0 icelcd-sim -- sh -c "${prelude}bare config"
    lacks out board
}

test_only_a_terminal_hears_what_came_from_the_board() {
    echo "${prelude}icelcd clear; bare backlight on" >job
    exits 0 icelcd-sim --size 16x2 -- sh job
    lacks err 'from the board'
    exits 0 icelcd-sim --size 16x2 -- script -qec 'sh job' /dev/null </dev/null
    [ "$(grep -c 'using size 16x2 from the board' out)" -eq 1 ]
}

run_tests
