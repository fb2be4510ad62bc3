#!/bin/sh
# What release 1.0's engine cannot do, today's command refuses, and it names the cure.
. "$(dirname "$0")/sides.sh"
host=$new
engine=$old

test_what_is_new_in_the_host_alone_needs_no_flashing() {
    script='icelcd print --at 0,0 --width 12 --align right Привет
        icelcd bar --at 1,0 --width 12 42; icelcd glyph 7 0 10 31 31 31 14 4 0'
    session "$host" "$host" '--size 16x2' "$script" >flashed
    session "$host" "$engine" '--size 16x2' "$script" | diff flashed -
    session "$host" "$engine" '--size 16x2' 'icelcd --size 12x2 --rom 0t print 0123456789ABwraps' >out
    rows_are out 0123456789AB wraps
}

# needs_flash BOARD_FLAGS ARGUMENT...: that command says so, and the display keeps its picture.
needs_flash() {
    flags=$1
    shift
    session "$host" "$engine" "$flags" "icelcd print kept
        timeout 60 icelcd $* 2>err && exit 1 || [ \$? -eq 1 ]" >out
    holds err 'icelcd flash'
    rows_are out kept
}

test_a_newer_display_says_to_flash() {
    needs_flash '' --size 40x4 print x
    needs_flash '' --module ws0010 print x
    for layout in lcm1602 mjkdz lcdproc adafruit; do
        needs_flash '--wiring backpack' --backpack $layout print x
    done
    needs_flash '--wiring backpack' --i2c-khz 400 print x
}

test_running_by_itself_says_to_flash() {
    printf 'YUV4MPEG2 W2 H1 F5:1 Cmono\nFRAME\n0~FRAME\n~0' >clip.y4m
    needs_flash '' print --at 1,0 --width 5 --scroll too-long-to-fit
    needs_flash '' play --loop --detach clip.y4m
    needs_flash '' demo cube --frames 4 --detach
    needs_flash '' idle 10 --backlight 5
    needs_flash '' keys --count 1
    needs_flash '' serve --keys --link port
}

run_tests
