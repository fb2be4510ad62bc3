#!/bin/sh
# Unbounded proofs by abc. A cover is written as its negation, which bmc3 must refute.
. "$(dirname "$0")/../support/check.sh"

# model TOP DEFINES [YOSYS COMMANDS]: write model.aig. RAMs are taken out, so they may read anything.
model() {
    ln -sfn "$root/rtl" rtl
    ln -sfn "$root/tests/proofs" proofs
    yosys -p "read_verilog -defer -formal -Irtl -Iproofs $2 ${sources:-$(find rtl/ -name '*.v' | sort | xargs)};
        hierarchy -top $1; proc; flatten; memory_collect; delete t:\$mem_v2; ${3-};
        setundef -undriven -anyseq; async2sync; delete -output; opt -fast -keepdc; techmap;
        opt -fast -keepdc; dffunmap; setundef -anyseq; aigmap; opt_clean;
        write_aiger -I -B -zinit model.aig" >yosys.log 2>&1 || fail "$(tail -n 5 yosys.log)"
}

# abc_says TEXT COMMANDS: abc exits 0 whatever it finds.
abc_says() {
    yosys-abc -c "read model.aig; fold; strash; $2" >abc.log 2>&1
    grep -Eq "$1" abc.log
}

# Induction suits counters, given lemmas; pdr suits control, and finds its own.
by_induction() {
    abc_says 'No output asserted in 12 frames|Explored all reachable' 'bmc3 -F 12 -T 200' &&
        abc_says 'Networks are equivalent' 'orpos; ind -F 10'
}
by_pdr() { abc_says 'Property proved' 'scleanup; pdr -nc -T 200'; }

# prove METHOD TOP DEFINES [YOSYS COMMANDS]
prove() {
    model "$2" "$3" "${4-}"
    $1 || fail "not proved: $(tail -n 5 abc.log)"
    model "$2" "$3 -DCOVERS" "${4-}"
    abc_says 'All [0-9]+ outputs are found to be SAT' 'bmc3 -a -x -T 200' ||
        fail "a cover was not reached: $(tail -n 5 abc.log)"
}

# These wires may take any value on any clock. That only adds behaviour, and spares the solver the
# counting of bits, bytes and milliseconds.
free_wires=$(printf 'w:%s ' link.spi.selected_o link.spi.bit_valid_o link.spi.ends_byte_o \
    link.requests.residue link.requests.length_q link.requests.bits_q \
    link.requests.payload_at_o link.requests.sequence_step_q \
    'link.replies.*_o' settings.copy_at_q frames.clock.left.count_q frames.idle_timer.waited_s_q \
    frames.writer.copy_at_o frames.writer.run_index_q frames.head.at_o keys.pressed_o \
    frames.memory_port.at_o frames.composed frames.step_due frames.steps_have_room \
    frames.tracks_fetch frames.tracks_access frames.tracks_write \
    'driver.refresher.plan.*_o' 'driver.refresher.cells.*counter*' driver.refresher.cells.index_o \
    driver.refresher.script.step_at_o driver.refresher.modes.leftward_cells_q \
    'driver.bus.*_cycles_q' 'driver.bus.*.count_q' driver.bus.since_sent_cycles_o \
    'driver.backpack.*_o' 'ticks.*_o')

test_bus_timing_holds_and_the_lines_are_never_contended() {
    prove by_induction icelcd_strobe -DICELCD_PROVE_STROBE
}

test_a_false_property_is_refuted() {
    model icelcd_strobe '-DICELCD_PROVE_STROBE -DFALSE_PROPERTY'
    for method in by_induction by_pdr; do
        ! $method || fail "a false property was proved $method"
        holds abc.log 'was asserted in frame'
    done
}

test_rw_stays_low_on_write_only_wirings_and_until_a_host_has_spoken() {
    prove by_pdr icelcd_engine '-DICELCD_PROVE_ENGINE -DICELCD_PROVE_WRITE_ONLY' "cutpoint $free_wires"
}

test_a_packet_with_a_bad_crc_is_never_committed() {
    prove by_induction icelcd_requests -DICELCD_PROVE_REQUESTS
}

test_nothing_takes_effect_without_a_commit() {
    prove by_pdr icelcd_engine '-DICELCD_PROVE_ENGINE -DICELCD_PROVE_COMMITS' "cutpoint $free_wires"
}

test_no_write_meets_the_frame_being_shown_or_its_tracks() {
    # Of all that is beyond the frames, only the order of the dispatcher's jobs matters.
    more_wires=$(printf 'w:%s ' 'driver.refresher.*_busy' 'driver.bus.*_o' driver.probing fetch \
        has_settings settings_pending settings_changed frames.hold_is_over frames.idle_timer.ms_q)
    prove by_pdr icelcd_engine '-DICELCD_PROVE_ENGINE -DICELCD_PROVE_FRAMES' \
        "cutpoint $free_wires $more_wires"
}

test_tracks_write_only_the_engines_own_memory() {
    prove by_pdr icelcd_tracks -DICELCD_PROVE_TRACKS
}

test_miso_is_driven_only_while_selected() {
    # All that is inside the pads may do anything.
    sources=rtl/board/icebreaker.v
    as_output='delete -input w:spi_miso; delete t:icelcd_*'
    prove by_pdr icebreaker "-DICELCD_PROVE_PADS -DFLOATS_TO=1'b0" "$as_output; setundef -zero"
    prove by_pdr icebreaker "-DICELCD_PROVE_PADS -DFLOATS_TO=1'b1" "$as_output; setundef -one"
}

run_tests
