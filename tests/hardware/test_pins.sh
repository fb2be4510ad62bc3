#!/bin/sh
# The constraints against the iCEBreaker's own pins, and the wiring page against the constraints.
. "$(dirname "$0")/../support/check.sh"

# Each port, its name on the wiring page, and where on the board it belongs.
ports() {
    cat <<'END'
clk_12mhz     -     oscillator
spi_sck       -     ADBUS0
spi_mosi      -     ADBUS1
spi_miso      -     ADBUS2
spi_cs_n      -     ADBUS3
lcd_db[0]     DB0   1A-1
lcd_db[1]     DB1   1A-2
lcd_db[2]     DB2   1A-3
lcd_db[3]     DB3   1A-4
lcd_db[4]     DB4   1A-7
lcd_db[5]     DB5   1A-8
lcd_db[6]     DB6   1A-9
lcd_db[7]     DB7   1A-10
lcd_e         E     1B-1
lcd_rs        RS    1B-2
lcd_rw        R/W   1B-3
lcd_dir       DIR   1B-4
lcd_backlight Light 1B-7
i2c_scl       SCL   1B-8
i2c_sda       SDA   1B-9
lcd_e2        E2    1B-10
key_up        -     BTN1
key_down      -     BTN2
key_enter     -     BTN3
key_escape_n  -     uButton
END
}

# Each place on the board and its FPGA pin, from the iCEBreaker's schematic.
board_pins() {
    printf '%s %s\n' \
        oscillator 35 ADBUS0 15 ADBUS1 14 ADBUS2 17 ADBUS3 11 \
        1A-1 4 1A-2 2 1A-3 47 1A-4 45 1A-7 3 1A-8 48 1A-9 46 1A-10 44 \
        1B-1 43 1B-2 38 1B-3 34 1B-4 31 1B-7 42 1B-8 36 1B-9 32 1B-10 28 \
        BTN1 20 BTN2 19 BTN3 18 uButton 10
}

# The green LED (on v1.1a also the PSRAM's enable), and the flash's chip select, WP and HOLD.
forbidden_pins='37 16 12 13'

# Prints "PORT FPGA-PIN" for each constraint.
constraints() {
    sed 's/#.*//' "$root/constraints/icebreaker.pcf" | awk '$1 == "set_io" { print $(NF - 1), $NF }' | sort
}

# Prints "NAME PMOD-PIN FPGA-PIN" for each table row or SVG label that names a PMOD pin.
labels() {
    sed 's/<[^>]*>//g; s/FPGA//' "$@" | awk '
        /^\|/ { split($0, cell, "|"); $0 = cell[2] cell[3] cell[4] }
        /1[AB]-[0-9]/ { $1 = $1; print }' | sort -u
}

# Prints the tables' rows from the picture named $1 to the next heading.
table_under() {
    sed -n "/(pictures\/$1)/,/^## /p" "$root/docs/wiring.md" | grep '^|'
}

test_each_signal_is_constrained_to_its_pin_on_the_board() {
    board_pins >pins
    ports | awk 'NR == FNR { pin[$1] = $2; next } { print $1, pin[$3] }' pins - | sort >wanted
    constraints | diff wanted -
}

test_no_constraint_uses_the_green_led_or_the_flash_controls() {
    constraints >constrained
    [ -s constrained ] || fail "found no constraints"
    for pin in $forbidden_pins; do
        ! grep " $pin\$" constrained || fail "pin $pin must stay unused"
    done
}

test_each_port_of_the_board_top_is_constrained() {
    yosys -qq -p 'hierarchy -top icebreaker; proc; splitnets -ports' \
        -p 'tee -q -o listed select -list x:*' "$root/rtl/board/icebreaker.v"
    sed 's|^icebreaker/||' listed | sort >wanted
    constraints | cut -d ' ' -f 1 | sort | diff wanted -
}

test_the_pin_tables_equal_the_constraints() {
    constraints >constrained
    {
        ports | awk 'NR == FNR { pin[$1] = $2; next } $2 != "-" { print $2, $3, pin[$1] }' constrained -
        printf '%s\n' 'GND 1B-5' '3.3V 1B-6'
    } | sort >wanted
    grep '^|' "$root/docs/wiring.md" | labels | diff wanted -
}

test_each_diagram_labels_the_pins_of_its_table() {
    for picture in "$root"/docs/pictures/wiring-*.svg; do
        table_under "${picture##*/}" | labels >wanted
        [ -s wanted ] || fail "no pin table under ${picture##*/}"
        labels "$picture" | diff wanted - || fail "${picture##*/} differs from its table"
    done
}

run_tests
