#!/bin/sh
# The real programmers write the virtual board's flash. Scripts play the ones that misbehave.
. "$(dirname "$0")/../support/check.sh"

bitstream=$build/share/icelcd/icelcd.bin

# flashes BOARD OPTIONS
flashes() {
    exits 0 icelcd-sim --board "$1" --screen screen -- sh -c "icelcd flash $2 && icelcd print hi"
    holds out 'and the engine answers'
    rows_are screen hi
}

# refuses BOARD MESSAGE COMMAND...: and the FPGA is not even reset.
refuses() {
    board=$1 message=$2
    shift 2
    exits 1 icelcd-sim --board "$board" -- "$@"
    holds err "$message"
    holds err 'no violations'
    lacks err CRESET
}

# only_programmer NAME SCRIPT: makes the folder `only`, to be all of PATH.
only_programmer() {
    mkdir only
    ln -s "$build/bin/icelcd" only/
    printf '#!/bin/sh\nPATH=/usr/bin:/bin\n%s\n' "$2" >"only/$1"
    chmod +x "only/$1"
}

test_openfpgaloader_is_the_default_and_fills_a_blank_board() {
    flashes blank ''
    holds out 'with openFPGALoader'
}

test_iceprog_replaces_another_design() {
    flashes other-design '--programmer iceprog'
    holds out 'with iceprog'
}

test_openfpgaloader_leaves_the_first_ft2232h_alone() { flashes crowded '--programmer openfpgaloader'; }
test_iceprog_leaves_the_first_ft2232h_alone() { flashes crowded '--programmer iceprog'; }

test_of_two_icebreakers_neither_is_guessed_at() {
    refuses twins 'choose one with --device' icelcd flash
}

test_the_variable_chooses_between_two_icebreakers() {
    exits 0 icelcd-sim --board twins -- env ICELCD_DEVICE=virtual icelcd flash --programmer iceprog
}

test_a_board_of_another_name_is_written_only_on_request() {
    refuses unnamed 'left it alone' icelcd flash
    exits 0 icelcd-sim --board unnamed -- icelcd flash --device virtual --programmer iceprog
}

test_a_missing_board_is_named() { refuses absent 'no board found' icelcd flash; }
test_an_unknown_id_is_named() { refuses ready "ID 'nonesuch'" icelcd flash --device nonesuch; }
test_missing_permission_is_named() { refuses locked 60-icelcd.rules icelcd flash; }

test_a_board_in_use_is_left_to_its_user() {
    refuses ready 'in use' sh -c '
        icelcd bench --frames 1000000 &
        for try in $(seq 100); do icelcd --wait-ms off status 2>/dev/null || break; sleep 0.1; done
        icelcd --wait-ms 50 flash
        status=$?
        kill $! && wait
        exit $status'
}

test_a_running_term_lets_the_programmer_in_and_then_restores_its_picture() {
    exits 0 icelcd-sim --screen screen -- icelcd term -- sh -c '
        echo before; icelcd flash --programmer iceprog >/dev/null && echo after'
    rows_are screen before after
}

test_a_programmer_that_finds_the_board_taken_is_run_again() {
    only_programmer iceprog '[ -e tried ] && exec iceprog "$@"
        touch tried; echo "Can'\''t find iCE FTDI USB device"; exit 2'
    exits 0 icelcd-sim --board blank -- env PATH="$PWD/only" icelcd flash --wait-ms 60000
    rm tried
    refuses blank 'iceprog failed' env PATH="$PWD/only" icelcd flash --wait-ms off
}

test_missing_programmers_are_named_with_their_packages() {
    refuses ready 'openfpgaloader or fpga-icestorm' env PATH="$build/bin" icelcd flash
    refuses ready 'package fpga-icestorm' env PATH="$build/bin" icelcd flash --programmer iceprog
}

test_no_other_program_can_be_the_programmer() {
    exits 2 icelcd-sim -- icelcd flash --programmer true
    holds err 'openFPGALoader or iceprog'
}

test_iceprog_is_used_when_it_is_the_only_one() {
    only_programmer iceprog 'exec iceprog "$@"'
    exits 0 icelcd-sim --board blank -- env PATH="$PWD/only" icelcd flash
}

test_a_failing_programmer_is_quoted_harmlessly() {
    only_programmer iceprog 'printf "no \033[2Jluck\n"; exit 2'
    refuses ready 'iceprog: no ?[2Jluck' env PATH="$PWD/only" icelcd flash
    holds err 'iceprog failed'
}

test_a_programmer_that_hangs_is_stopped() {
    only_programmer iceprog 'exec sleep 60'
    refuses ready 'stopped after 100 ms' env PATH="$PWD/only" icelcd flash --timeout-ms 100
}

test_a_failed_verification_is_reported_though_openfpgaloader_exits_with_0() {
    exits 1 icelcd-sim --fault spi-noise=0.00001@100 -- icelcd flash
    holds err 'openFPGALoader: Verification failed'
}

# The stand-in reads as openFPGALoader does when it fails, and marks any attempt to write.
test_a_short_read_is_a_failure_and_nothing_is_written() {
    for bytes in 0 100; do
        rm -rf only
        only_programmer openFPGALoader "case \$* in
            *--dump-flash*) head -c $bytes /dev/zero >\"\$5\" ;;
            *) touch written ;;
            esac"
        refuses ready "read only $bytes of 8192 bytes" env PATH="$PWD/only" icelcd flash
        [ ! -e written ] || fail "the flash was written"
    done
}

test_each_step_is_announced_before_it_starts() {
    only_programmer iceprog 'tail -n 1 out >>announced; exec iceprog "$@"'
    exits 0 icelcd-sim --board blank -- env PATH="$PWD/only" icelcd flash
    cut -d ' ' -f 1 announced out >steps
    rows_are steps Looking Writing Looking Writing Checking The
}

test_success_needs_the_engine_to_answer() {
    only_programmer iceprog '[ "$1" != -o ] || head -c "$4" /dev/zero >"$7"'
    refuses blank 'loads no design' env PATH="$PWD/only" icelcd flash
    refuses other-design 'marked CS' env PATH="$PWD/only" icelcd flash
}

test_flashing_again_cures_a_write_that_was_cut_short() {
    head -c 50000 "$bitstream" >half.bin
    exits 0 icelcd-sim --screen screen -- sh -c 'iceprog half.bin && ! icelcd status &&
        icelcd flash --programmer iceprog && icelcd print hi'
    rows_are screen hi
}

test_the_flash_chip_only_clears_bits_unless_it_is_erased() {
    printf '\017\377' >first.bin
    printf '\363\125' >second.bin
    exits 0 icelcd-sim --board blank -- sh -c 'iceprog first.bin; iceprog -n second.bin
        iceprog -R 3 both.bin; iceprog second.bin; iceprog -R 3 erased.bin'
    [ "$(od -An -tx1 both.bin erased.bin)" = ' 03 55 ff f3 55 ff' ] || fail "wrong contents"
}

run_tests
