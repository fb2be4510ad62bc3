#!/bin/sh
# Each thing that can be wrong gets its own message, with the cure.
. "$(dirname "$0")/../support/check.sh"

# says STATUS 'SIM OPTIONS' 'COMMAND LINE' TEXT...
says() {
    exits "$1" icelcd-sim $2 -- icelcd $3
    shift 3
    for text in "$@"; do holds err "$text"; done
}

test_no_board() { says 1 '--board absent' 'print hi' 'no board found' 'plug in'; }
test_no_permission() { says 1 '--board locked' 'print hi' 'no permission' 60-icelcd.rules; }
test_an_empty_fpga() { says 1 '--board blank' 'print hi' 'not configured' 'icelcd flash'; }
test_another_design() { says 1 '--board other-design' 'print hi' 'another design' 'icelcd flash'; }
test_a_board_of_another_name() { says 1 '--board unnamed' 'print hi' 'left it alone' --device; }
test_two_boards() { says 1 '--board twins' 'print hi' '2 boards match' --device; }
test_an_unknown_setting() { says 2 '' '--colour red print hi' "unknown option '--colour'"; }
test_an_unknown_value() { says 2 '' '--wiring 5bit print hi' 5bit '4bit, 8bit'; }
test_an_impossible_size_is_refused_with_the_reason() {
    says 2 '' '--size 41x2 print hi' 41x2 '40 cells each'
}
test_an_unplug_in_mid_run() { says 1 '--fault usb-unplug@150' bench unplugged; }

test_impossible_timing() {
    says 2 '' '--cycle-ns 100 print hi' 'cycle-ns 100 is impossible' 'icelcd is ready'
    says 2 '' '--pulse-ns 0 print hi' pulse-ns '1 to 20000'
    says 2 '' '--osc-khz 5 print hi' osc-khz '100 to 1000'
}

test_a_missing_backpack() {
    says 1 '' '--wiring backpack print hi' 'no backpack answers at any' SDA
    says 1 '--wiring backpack' '--i2c-address 0x3F print hi' 'at I2C address 0x3F' auto
}

test_a_busy_flag_that_never_falls_is_named_and_the_text_still_shows() {
    says 0 '--wiring 4bit-rw --fault stuck-busy@0' 'print hi' 'busy flag' '|hi '
}

test_a_bad_variable_is_named() {
    exits 2 icelcd-sim -- env ICELCD_OSC_KHZ=fast icelcd print hi
    holds err ICELCD_OSC_KHZ
}

test_a_message_quotes_no_escape() {
    exits 2 icelcd "$(printf 'x\033[2J%%s%%n')"
    holds err 'x?[2J%s%n'
}

test_the_virtual_board_names_its_own_bad_input() {
    exits 2 icelcd-sim --fault gremlins@5 -- true
    holds err gremlins
    exits 2 icelcd-sim --fault stuck-low=d9@5 -- true
    holds err d9
    exits 2 icelcd-sim --size 41x2 -- true
    holds err 41x2
    exits 1 icelcd-sim --trace no/such/folder -- true
    holds err 'cannot create'
}

run_tests
