#!/bin/sh
# The whole way from a command line to the glass, and icelcd-sim's own promises.
. "$(dirname "$0")/../support/check.sh"

# hello SIM OPTIONS...
hello() {
    exits 0 icelcd-sim "$@" --screen 'the screen.txt' --trace t.vcd -- \
        icelcd print 'Hello, world!' two three four
    printf '%-20s\n' 'Hello, world!' two three four | diff - 'the screen.txt'
}

test_hello_on_both_write_only_wirings_at_three_oscillators() {
    for wiring in 4bit 8bit; do
        for khz in 190 270 350; do hello --wiring $wiring --osc-khz $khz; done
    done
}

test_two_runs_give_the_same_trace() {
    hello
    mv t.vcd first.vcd
    hello
    cmp first.vcd t.vcd
}

test_a_second_print_keeps_the_rest_and_does_not_restart_the_display() {
    hello
    icelcd-check --log t.vcd | grep ' ms  ' >first.log
    exits 0 icelcd-sim --screen screen --trace t.vcd -- \
        sh -c "icelcd print 'Hello, world!' two three four && icelcd print --at 1,0 x"
    rows_are screen 'Hello, world!' xwo three four
    icelcd-check --log t.vcd | grep ' ms  ' | tail -n +$(($(wc -l <first.log) + 1)) >added
    [ "$(wc -l <added)" -eq 2 ] || fail "more than an address and a write: $(cat added)"
}

test_all_80_bytes_are_rewritten_at_least_once_a_second() {
    exits 0 icelcd-sim --run-ms 2100 --trace t.vcd -- icelcd print still
    icelcd-check --log t.vcd | awk '
        function record(address, now_ms) {
            late += now_ms - last_ms[address] > 1000
            last_ms[address] = now_ms
        }
        / write DDRAM / { record($6, $1) }
        END { for (address in last_ms) { record(address, 2200); count++ }; exit late || count != 80 }'
}

test_a_host_that_is_too_fast_for_the_display_makes_the_run_exit_3() {
    exits 3 icelcd-sim --osc-khz 190 -- icelcd --osc-khz 270 print hi
    holds err 'access while busy'
}

test_the_commands_own_status_and_output_pass_through() {
    exits 7 icelcd-sim -- sh -c 'echo mine; exit 7'
    [ "$(cat out)" = mine ]
    holds err '|icelcd is ready     |'
    holds err 'no violations'
}

test_a_flag_beats_a_variable_which_beats_the_default() {
    exits 0 icelcd-sim --size 16x2 --wiring 8bit -- sh -c \
        'export ICELCD_REPAIR_MS=300 ICELCD_OSC_KHZ=150; icelcd --osc-khz 160 clear; icelcd status --json'
    for line in '"size": "16x2"' '"wiring": "8bit"' '"repair_ms": 300' '"osc_khz": 160' '"rom": "a00"'; do
        holds out "$line"
    done
}

test_clear_cursor_and_backlight_change_only_their_own_part() {
    exits 0 icelcd-sim --trace t.vcd --screen screen -- sh -c \
        'icelcd print gone && icelcd clear && icelcd print --at 1,1 kept &&
         icelcd cursor both --at 1,3 && icelcd backlight 10'
    rows_are screen '' ' kept'
    exits 0 icelcd-check t.vcd
    holds out 'cursor on, blink on, 4 bits, 2 lines, address DDRAM 43'
}

test_status_shows_the_counters_and_leaves_the_greeting_up() {
    exits 0 icelcd-sim -- icelcd status
    grep -q '^greeting  *yes' out
    holds err 'icelcd is ready'
    # Where the engine reads, repair needs a longer gap than grey frames leave, and makes one late.
    exits 0 icelcd-sim --wiring 8bit-rw --fault corrupt-ram@400 --fault spi-noise=0.001@0 -- \
        sh -c 'icelcd demo --no-grey --frames 30 cube && icelcd status --json'
    holds out '"late_frames": 0'
    grep -q '"frames_shown": [1-9]' out
    grep -q '"link_errors": [1-9]' out
    holds out '"repair_rounds": 1,'
    grep -q '"repaired_bytes": [1-9]' out
}

test_list_names_each_ft2232h() {
    exits 0 icelcd-sim --board crowded -- icelcd list
    holds out "$(printf 'i:0x0403:0x6010:0\tDual RS232-HS (not an iCEBreaker')"
    holds out "$(printf 'virtual\tiCEBreaker V1.0e')"
}

test_violations_from_an_injected_fault_are_kept_apart() {
    exits 0 icelcd-sim --fault lcd-power@130+1 --run-ms 800 -- icelcd bench --frames 10
    holds err 'caused by injected faults'
}

test_a_long_running_command_reconnects_by_itself() {
    demo='icelcd demo cube --frames 30 --no-grey'
    exits 0 icelcd-sim --screen undisturbed -- $demo
    for fault in usb-unplug fpga-reset; do
        exits 0 icelcd-sim --fault $fault@200 --screen screen -- $demo
        cmp undisturbed screen
    done
}

test_a_killed_program_leaves_the_board_to_the_next() {
    exits 0 icelcd-sim --screen screen -- sh -c '
        timeout -s KILL 0.5 icelcd bench --frames 1000000
        [ $? -eq 137 ] && icelcd print next'
    rows_are screen next '' '' ''
}

run_tests
